"""Start the workbench: look up, conjugate, tag and add words in a browser.

It listens on this machine only, and writes to no file but those that are named here.
"""

from __future__ import annotations

import argparse
import importlib.util

from fstmorph import Error
from fstmorph.cli import options

_DEFAULT_PORT = 8359
_HIGHEST_PORT = 65535


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lexicon", metavar="FILE", help="your DELAS: loaded, and saved to")
    parser.add_argument("--types", metavar="FILE", help="the .morph file to save edited types to")
    parser.add_argument("--templates", metavar="FILE", help="the file to save verb templates to")
    parser.add_argument(
        "--port", type=_port, default=_DEFAULT_PORT, help="%(default)s unless given; 0 for any"
    )
    parser.add_argument("--open", action="store_true", help="open the page in your browser")
    parser.add_argument("--model", metavar="FILE", help="tag with a model from `fstmorph train`")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    if importlib.util.find_spec("flask") is None:
        raise Error(
            "the workbench needs Flask: run `pip install flask`, or install the extra `web`"
        )
    import webbrowser

    from fstmorph.services import Workspace
    from fstmorph.web.server import HOST, listen

    workspace = Workspace(
        args.archive,
        extra=args.extra,
        model=args.model,
        encoding=args.encoding,
        lexicon=args.lexicon,
        types=args.types,
        templates=args.templates,
    )
    if args.model:
        # A faulty model is better reported now than at the first text.
        list(workspace.morphology.tag(""))
    server = listen(workspace, args.port)
    address = f"http://{HOST}:{server.port}/"
    print(f"The workbench is at {address} (Ctrl-C stops it)", flush=True)
    if args.open:
        webbrowser.open(address)
    server.serve_forever()


def _port(value: str) -> int:
    if not (value.isascii() and value.isdigit() and int(value) <= _HIGHEST_PORT):
        raise argparse.ArgumentTypeError(f"expected a number from 0 to {_HIGHEST_PORT}")
    return int(value)
