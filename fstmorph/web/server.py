"""Listen on loopback, and nowhere else."""

from __future__ import annotations

import os
import socket

from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from fstmorph.errors import Error
from fstmorph.services import Workspace
from fstmorph.web.app import create_app

HOST = "127.0.0.1"


class _Handler(WSGIRequestHandler):
    # Browsers open connections that they never use.
    timeout = 60

    def log(self, type: str, message: str, *args: object) -> None:
        """Say nothing of single requests. Flask reports those that fail unexpectedly."""


def listen(workspace: Workspace, port: int) -> BaseWSGIServer:
    """A server that is ready for `serve_forever`. Port 0 stands for any free one."""
    try:
        # Bound here, since Werkzeug exits the process when it cannot bind.
        listener = socket.create_server((HOST, port))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise Error(f"cannot listen on port {port}: {cause}; choose another with --port") from None
    with listener:
        app = create_app(workspace)
        return make_server(
            HOST, port, app, threaded=True, request_handler=_Handler, fd=listener.fileno()
        )
