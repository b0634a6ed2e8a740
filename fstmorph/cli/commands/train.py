"""Build a tagging model from annotated CoNLL-U, for `--model`."""

from __future__ import annotations

import argparse

from fstmorph.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="CoNLL-U; - is standard input")
    parser.add_argument("-o", "--output", metavar="MODEL", required=True, help="the file to write")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    options.spare_inputs(args, *args.files)
    toolkit = options.load(args)
    # Opened first, so that a path that cannot be written is found before the work is done.
    with options.output(args.output) as file:
        file.write(toolkit.trained_model(args.files).encode())
