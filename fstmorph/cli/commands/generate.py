"""Print the forms of a lemma in one cell, one a line.

The cell is a code such as `pd`, or UD features such as `Number=Plur|Definite=Def`.
"""

from __future__ import annotations

import argparse
import sys

from fstmorph import Error
from fstmorph.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lemma", metavar="LEMMA", type=options.text_argument)
    parser.add_argument("code", metavar="CODE", type=options.text_argument)
    parser.add_argument("--guess", action="store_true", help="inflect an unlisted lemma too")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    morphology = options.load(args)
    forms = morphology.generate(args.lemma, args.code, args.guess)
    for form in forms:
        print(form)
    if not forms:
        if not morphology.paradigm(args.lemma, guess=args.guess):
            raise Error(options.no_such_lemma(morphology, args.lemma))
        print(f"{args.lemma} has no form {args.code}", file=sys.stderr)
