"""The routes."""

from __future__ import annotations

import json
import mimetypes
import threading
from collections.abc import Callable
from functools import partial

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException

from fstmorph.errors import DataError, Error
from fstmorph.services import CALLS, Workspace, overview
from fstmorph.web import guards
from fstmorph.web.arguments import read_arguments

API = "/api/v1/"


def create_app(workspace: Workspace) -> Flask:
    # Windows may have another type on record, and browsers then refuse the page's modules.
    mimetypes.add_type("text/javascript", ".js")
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = guards.MAX_REQUEST_BYTES
    app.before_request(guards.refuse_foreign_requests)
    app.after_request(guards.add_headers)
    app.register_error_handler(Error, _our_error)
    app.register_error_handler(HTTPException, _http_error)
    # One call at a time, so that two saves cannot start from the same text.
    lock = threading.Lock()

    def answer(function: Callable[..., object]) -> Response:
        arguments = read_arguments(guards.json_body(), function) if request.method == "POST" else {}
        with lock:
            workspace.refresh()
            return _json(function(workspace, **arguments))

    app.add_url_rule("/", "page", partial(app.send_static_file, "index.html"))
    app.add_url_rule(f"{API}info", "info", partial(answer, overview))
    for name, function in CALLS.items():
        app.add_url_rule(API + name, name, partial(answer, function), methods=["POST"])
    return app


def _our_error(error: Error) -> Response:
    if not isinstance(error, DataError):
        return _json({"error": str(error)}, 400)
    faults = [{"file": one.file, "line": one.line, "cause": one.cause} for one in error.faults]
    return _json({"error": str(error), "faults": faults}, 422)


def _http_error(error: HTTPException) -> Response:
    return _json({"error": error.description}, error.code or 500)


def _json(value: object, status: int = 200) -> Response:
    # A file's name need not be valid Unicode.
    body = json.dumps(value, ensure_ascii=False).encode("utf-8", "replace")
    return Response(body + b"\n", status, mimetype="application/json")
