"""Change some features of a word or a noun phrase, and print the forms one a line.

The features are letters such as `pd`, or UD features such as `Number=Plur|Definite=Def`. With `-`
for the word, each line of standard input gives a line with its first form, or an empty one.
"""

from __future__ import annotations

import argparse
import sys

from fstmorph.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("word", metavar="WORD", type=options.text_argument)
    parser.add_argument("features", metavar="FEATURES", type=options.text_argument)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    morphology = options.load(args)
    for word in options.given_or_piped(args.word, args.encoding):
        forms = morphology.inflect(word, args.features)
        if word and not forms:
            print(f"{word} has no form {args.features}", file=sys.stderr)
        for form in (forms[:1] or [""]) if args.word == options.PIPED else forms:
            print(form)
