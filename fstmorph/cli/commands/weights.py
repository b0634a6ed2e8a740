"""Estimate from plain text the weights that put readings best first.

Pass the result to `compile` beside the lexicon, as a file whose name ends in .weights.
"""

from __future__ import annotations

import argparse

from fstmorph.cli import options
from fstmorph.formats.decoding import read_lines
from fstmorph.lexicography.estimation import estimate


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="running text")
    options.add_output_option(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> int:
    lines = (line for path in args.files for line in read_lines(path, args.encoding))
    weights = estimate(options.load(args)._dictionary, lines)
    with options.output(args.output) as file:
        file.writelines(f"{line}\n".encode() for line in weights.lines())
    return 0
