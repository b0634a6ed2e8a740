"""Report every fault in lexicons and their grammar, as `file:line: cause`.

With `--grammar` and no file, the grammar alone is checked.
"""

from __future__ import annotations

import argparse
import sys

from fstmorph import UsageError
from fstmorph.cli import BAD_DATA, options
from fstmorph.errors import Fault
from fstmorph.services import Tally, checked_grammar, checked_sources


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="lexicons, or folders of them")
    options.add_source_options(parser)
    options.add_encoding_option(parser)


def run(args: argparse.Namespace) -> int:
    tally = Tally(print_fault, args.strict)
    if args.files:
        sources = checked_sources(args.files, args.grammar, args.kind, args.encoding, tally.add)
    elif args.grammar:
        sources = checked_grammar(args.grammar, args.encoding)
        for fault in sources.faults:
            tally.add(fault)
    else:
        raise UsageError("name a lexicon file, or a grammar with --grammar")
    if sources.lacking_types:
        print("types that the grammar lacks:", *sorted(sources.lacking_types))
    print(
        f"entries: {len(sources.entries)}, records: {len(sources.records)}, "
        f"errors: {tally.errors}, warnings: {tally.warnings}"
    )
    return BAD_DATA if tally.errors else 0


def print_fault(fault: Fault) -> None:
    sys.stderr.write(f"{fault}\n")
