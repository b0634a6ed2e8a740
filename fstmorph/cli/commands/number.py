"""Write a number in words, or one that is given in words in digits.

A number in words stays in words if a noun, --ordinal or --features is given. With `-` for the
number, each line of standard input gives a line.
"""

from __future__ import annotations

import argparse

from fstmorph import Error, UsageError, services
from fstmorph.cli import options
from fstmorph.services import Toolkit


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("number", metavar="NUMBER", type=options.text_argument)
    parser.add_argument("noun", metavar="NOUN", nargs="?", type=options.text_argument)
    parser.add_argument("--ordinal", action="store_true", help="the ordinal: first, second")
    parser.add_argument("--features", help="of the number word, such as f or sfd")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    toolkit = options.load(args)
    if args.number != options.PIPED:
        print(_converted(toolkit, args.number, args))
        return
    for line, text in enumerate(options.given_or_piped(args.number, args.encoding), 1):
        try:
            print(text and _converted(toolkit, text, args))
        except UsageError as error:
            raise Error(f"<stdin>:{line}: {error}") from None


def _converted(toolkit: Toolkit, text: str, args: argparse.Namespace) -> str:
    value = toolkit.number_in(text)
    if any(map(str.isalpha, text)) and not (args.noun or args.ordinal or args.features):
        return services.in_digits(value)
    return toolkit.spell_number(value, args.noun, ordinal=args.ordinal, features=args.features)
