"""Estimate from plain text the weights that put readings best first.

Pass the result to `compile` beside the lexicon, as a file whose name ends in .weights.
"""

from __future__ import annotations

import argparse

from fstmorph.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="running text")
    options.add_output_option(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    options.spare_inputs(args, *args.files)
    options.write_lines(args.output, options.load(args).weights(args.files))
