"""Write the whole dictionary for another tool.

att            the transducer as AT&T text, for HFST
att-foma       the same for foma, which spells a space differently
unitex         a DELAF that Unitex compresses whole
elasticsearch  `form => lemma` rules for the stemmer_override filter
solr           the same rules for StemmerOverrideFilterFactory
"""

from __future__ import annotations

import argparse

from fstmorph.cli import options
from fstmorph.integrations.exports import FORMATS, exported_lines
from fstmorph.services import BUNDLED, refuse_overwriting


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=FORMATS, required=True)
    parser.add_argument(
        "--keep-case",
        action="store_true",
        help="keep capitals in the rules, for a search engine that does not lower-case first",
    )
    options.add_output_option(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    lines = exported_lines(options.load(args), args.format, args.keep_case)
    refuse_overwriting(args.output, [args.archive or BUNDLED, *args.extra])
    options.write_lines(args.output, lines, end="")
