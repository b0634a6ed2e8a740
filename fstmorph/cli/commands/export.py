"""Write the whole dictionary for another tool.

att            the transducer as AT&T text, for HFST
att-foma       the same for foma, which spells a space differently
elasticsearch  `form => lemma` rules for the stemmer_override filter
solr           the same rules for StemmerOverrideFilterFactory
"""

from __future__ import annotations

import argparse

from fstmorph import UsageError
from fstmorph.cli import options
from fstmorph.formats import att, overrides
from fstmorph.formats.atomic import refuse_overwriting
from fstmorph.integrations.exports import att_lines, best_lemmas


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=(*att.SPACES, *overrides.WRITERS), required=True)
    parser.add_argument(
        "--keep-case",
        action="store_true",
        help="keep capitals in the rules, for a search engine that does not lower-case first",
    )
    options.add_output_option(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.keep_case and args.format in att.SPACES:
        raise UsageError("--keep-case is for elasticsearch and solr; AT&T text always keeps it")
    dictionary = options.load(args)._dictionary
    refuse_overwriting(args.output, [dictionary.archive.path, *args.extra])
    if args.format in att.SPACES:
        lines = att_lines(dictionary, args.format)
    else:
        write = overrides.WRITERS[args.format]
        lines = filter(None, (write(*pair) for pair in best_lemmas(dictionary, args.keep_case)))
    with options.output(args.output) as file:
        file.writelines(line.encode("utf-8", "replace") for line in lines)
    return 0
