"""Print every reading of each word, best first.

Words are arguments, or lines of standard input. A guess is marked `guessed`, and a word with no
reading gets the tag `?`.
"""

from __future__ import annotations

import argparse
import sys

from fstmorph.cli import options
from fstmorph.cli.readings import FORMATS, formatted, unread_delaf


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", metavar="WORD", nargs="*", type=options.text_argument)
    parser.add_argument("--no-guess", dest="guess", action="store_false", help="only listed words")
    parser.add_argument("--format", choices=FORMATS, default="delaf")
    parser.add_argument("--tagset", choices=options.TAGSETS, help="add the tags of this tagset")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    morphology = options.load(args)
    for words in options.word_batches(args.words, args.encoding):
        if args.format == "delaf" and not args.tagset:
            lines = morphology.delaf(words, args.guess, unread_delaf)
        else:
            lines = "".join(
                formatted(word, morphology.analyze(word, args.guess), args.format, args.tagset)
                for word in words
            ).encode("utf-8", "replace")
        sys.stdout.buffer.write(lines)
        sys.stdout.buffer.flush()
