"""Compile lexicons into one .far archive.

A folder stands for its .dic and .weights files. The output is replaced only when it is whole.
"""

from __future__ import annotations

import argparse

from fstmorph.cli import BAD_DATA, options
from fstmorph.cli.commands.check import report
from fstmorph.services import checked_sources, write_archive


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="DELAS, DELAC, DELAF or DELACF")
    parser.add_argument("-o", "--output", metavar="OUT.far", required=True)
    options.add_source_options(parser)
    options.add_encoding_option(parser)


def run(args: argparse.Namespace) -> int:
    sources = checked_sources(args.files, args.grammar, args.kind, args.encoding)
    if report(sources, args.strict):
        return BAD_DATA
    write_archive(sources, args.output)
    return 0
