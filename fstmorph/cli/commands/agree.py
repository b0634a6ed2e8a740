"""Print the form that a noun or a noun phrase takes after a number in digits.

With `-` for the word, each line of standard input gives a line.
"""

from __future__ import annotations

import argparse

from fstmorph import services
from fstmorph.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("count", metavar="COUNT", type=options.text_argument)
    parser.add_argument("word", metavar="WORD", type=options.text_argument)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    count = float(services.parse_number(args.count))
    morphology = options.load(args)
    for word in options.given_or_piped(args.word, args.encoding):
        print(morphology.agree(count, word))
