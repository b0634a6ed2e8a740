"""Turn a bare list of multiword names, one a line, into DELAC lines."""

from __future__ import annotations

import argparse
import itertools
import sys

from fstmorph.cli import BAD_DATA, options
from fstmorph.errors import Fault, LineError
from fstmorph.extras import archive_grammar
from fstmorph.formats.decoding import read_lines, source_name


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="lists; standard input if none")
    parser.add_argument(
        "--class",
        dest="semantic_class",
        metavar="CLASS",
        help="the class of all the names, such as GEO or PERS, instead of telling it by the head",
    )
    parser.add_argument(
        "--corpus",
        metavar="FILE",
        action="append",
        default=[],
        help="a text whose forms decide doubtful cases; may be repeated",
    )
    options.add_output_option(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> int:
    from fstmorph.lexicography.name_typer import NameTyper

    dictionary = options.load(args)._dictionary
    corpus = itertools.chain.from_iterable(read_lines(path, args.encoding) for path in args.corpus)
    typer = NameTyper(dictionary, archive_grammar(dictionary.archive), corpus)
    if args.semantic_class is not None:
        typer.check_class(args.semantic_class)
    status = 0
    with options.output(args.output) as output:
        for path in args.files or ["-"]:
            source = sys.stdin.buffer if path == "-" else path
            for number, line in enumerate(read_lines(source, args.encoding), 1):
                if not line.strip():
                    continue
                try:
                    output.write(f"{typer.entry(line, args.semantic_class)}\n".encode())
                except LineError as error:
                    print(Fault(source_name(source), number, str(error)), file=sys.stderr)
                    status = BAD_DATA
    return status
