"""Turn a bare list of multiword names, one a line, into DELAC lines."""

from __future__ import annotations

import argparse
import sys

from fstmorph.cli import BAD_DATA, options
from fstmorph.errors import Fault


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
    options.spare_inputs(args, *args.files, *args.corpus)
    toolkit, status = options.load(args), 0
    with options.output(args.output) as output:
        for line in toolkit.name_entries(args.files or ["-"], args.semantic_class, args.corpus):
            if isinstance(line, Fault):
                print(line, file=sys.stderr)
                status = BAD_DATA
            else:
                output.write(f"{line}\n".encode())
    return status
