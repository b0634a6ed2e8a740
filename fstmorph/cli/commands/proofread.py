"""Find errors of spelling and grammar, and suggest corrections.

Prints `file:line:column: message` for each, and exits with 1 if there are any. In Markdown, code
and addresses are skipped.
"""

from __future__ import annotations

import argparse
import os
import sys
from typing import TYPE_CHECKING

from fstmorph import DataError, UsageError
from fstmorph.cli import BAD_DATA, options
from fstmorph.services import json_line

if TYPE_CHECKING:
    from fstmorph.services import Placed

JSONL_VERSION = 1
_SHOWN_SUGGESTIONS = 3


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="the default is standard input")
    parser.add_argument("--format", choices=("text", "jsonl"), default="text")
    parser.add_argument(
        "--disable",
        metavar="RULE",
        action="append",
        default=[],
        help="turn a rule off; may be repeated, or have commas between rules",
    )
    parser.add_argument(
        "--fix", action="store_true", help="apply the certain corrections, and report the others"
    )
    parser.add_argument("--language", help="give messages in this language alone: bg or en")
    parser.add_argument(
        "--markdown", action="store_true", help="read Markdown, whatever the file is called"
    )
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> int:
    paths = args.files or [options.PIPED]
    if args.fix and options.PIPED in paths:
        raise UsageError("--fix changes files, so it cannot read standard input")
    off = [name.strip() for names in args.disable for name in names.split(",")]
    proofreader = options.load(args).file_proofreader(off, args.markdown)
    proofreader.require_language(args.language)
    is_faulty = False
    for path in paths:
        name = "<stdin>" if path == options.PIPED else path
        try:
            if args.fix and os.path.isfile(path):
                for placed in proofreader.fix(path):
                    print(f"{_place(name, placed)} fixed: {_change(placed, 1)}", file=sys.stderr)
            for placed in proofreader.check(path):
                is_faulty = True
                write = _as_json if args.format == "jsonl" else _as_text
                print(write(name, placed, args.language))
        except DataError as error:
            # The other files are still worth reading.
            is_faulty = True
            print(error, file=sys.stderr)
    return BAD_DATA if is_faulty else 0


def _place(name: str, placed: Placed) -> str:
    return f"{name}:{placed.line}:{placed.column}:"


def _change(placed: Placed, most: int) -> str:
    correction = placed.finding.correction
    text, suggestions = " ".join(correction.text.split()), correction.suggestions[:most]
    return f"{text} → {', '.join(suggestions)}" if suggestions else text


def _message(placed: Placed, language: str | None) -> str:
    correction, kind, _ = placed.finding
    return kind.messages.get(language or "", correction.message)


def _as_text(name: str, placed: Placed, language: str | None) -> str:
    change, message = _change(placed, _SHOWN_SUGGESTIONS), _message(placed, language)
    return f"{_place(name, placed)} {change}: {message} [{placed.finding.kind.name}]"


def _as_json(name: str, placed: Placed, language: str | None) -> str:
    place = {"file": name, "line": placed.line, "column": placed.column}
    record = place | placed.finding.as_json() | {"message": _message(placed, language)}
    return json_line({"version": JSONL_VERSION} | record)
