"""The `fstmorph` command. Each module in `commands` is one subcommand."""

from __future__ import annotations

import argparse
import errno
import importlib
import io
import os
import sys
import textwrap
import warnings
from collections.abc import Mapping, Sequence

from fstmorph import Error, UsageError, __version__

BAD_DATA, BAD_USAGE, INTERRUPTED = 1, 2, 130
# Every command, under the heading that it has in the help.
GROUPS = {
    "for developers who look up and inflect words": (
        "analyze generate paradigm inflect agree number conjugate"
    ),
    "for corpus linguists and editors": "tag proofread stats train evaluate",
    "for search engineers and users of other tools": "export stem",
    "for lexicographers and grammar writers": (
        "serve suggest type names check expand weights compile info"
    ),
}
_HELP_WIDTH = 79


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="surrogateescape", newline="\n")
    if sys.stdin is None:
        sys.stdin = io.TextIOWrapper(io.BytesIO())
    arguments = sys.argv[1:] if arguments is None else arguments
    args = _parser(arguments).parse_args(arguments)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            status: int = args.run(args) or 0
        sys.stdout.flush()
    except Error as error:
        print(error, file=sys.stderr)
        return BAD_USAGE if isinstance(error, UsageError) else BAD_DATA
    except OSError as error:
        _discard_output()
        if _is_closed_pipe(error):
            return 0
        print(f"{error.filename or 'fstmorph'}: {error.strerror or error}", file=sys.stderr)
        return BAD_DATA
    except KeyboardInterrupt:
        print("fstmorph: interrupted", file=sys.stderr)
        return INTERRUPTED
    return status


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fstmorph",
        usage="%(prog)s [-h] [--version] COMMAND ...",
        description="Analyse and generate Bulgarian words.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"fstmorph {__version__}")
    # argparse cannot group commands, so the epilog lists them in its place.
    commands = parser.add_subparsers(
        prog=parser.prog, metavar="COMMAND", required=True, help=argparse.SUPPRESS
    )
    names = sorted(" ".join(GROUPS.values()).split())
    summaries = {}
    # Only the command that was asked for is imported, so that it starts quickly.
    for name in arguments[:1] if arguments and arguments[0] in names else names:
        module = importlib.import_module(f"fstmorph.cli.commands.{name}")
        about = module.__doc__ or ""
        summaries[name] = about.partition("\n")[0]
        command = commands.add_parser(
            name,
            description=about,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        module.configure(command)
        command.set_defaults(run=module.run)
    if len(summaries) == len(names):
        parser.epilog = _grouped(summaries)
    return parser


def _grouped(summaries: Mapping[str, str]) -> str:
    column = max(map(len, summaries)) + 4
    lines = []
    for heading, names in GROUPS.items():
        lines.append(f"{heading}:")
        for name in names.split():
            first, rest = f"  {name}".ljust(column), " " * column
            lines += textwrap.wrap(
                summaries[name], _HELP_WIDTH, initial_indent=first, subsequent_indent=rest
            )
        lines.append("")
    return "\n".join([*lines, "Run `fstmorph COMMAND --help` for a command's options."])


def _show_warning(message: Warning | str, *args: object, **keywords: object) -> None:
    print(f"warning: {message}", file=sys.stderr)


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports a write to a closed pipe as an invalid argument."""
    is_invalid_write = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (is_invalid_write and sys.platform == "win32")


def _discard_output() -> None:
    """Otherwise the interpreter fails once more, noisily, when it flushes at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
