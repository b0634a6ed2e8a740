"""Compile lexicons into one .far archive.

A folder stands for its .dic and .weights files. The output is replaced only when it is whole.
"""

from __future__ import annotations

import argparse

import fstmorph
from fstmorph.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="DELAS, DELAC, DELAF or DELACF")
    parser.add_argument("-o", "--output", metavar="OUT.far", required=True)
    options.add_source_options(parser)
    options.add_encoding_option(parser)


def run(args: argparse.Namespace) -> int:
    fstmorph.compile(
        args.files,
        args.output,
        grammar=args.grammar,
        kind=args.kind,
        encoding=args.encoding,
        strict=args.strict,
    )
    return 0
