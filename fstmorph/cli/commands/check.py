"""Report every fault in lexicons and their grammar, as `file:line: cause`.

With `--grammar` and no file, the grammar alone is checked.
"""

from __future__ import annotations

import argparse
import sys

from fstmorph import UsageError, services
from fstmorph.cli import BAD_DATA, options
from fstmorph.services import checked_grammar, checked_sources


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="lexicons, or folders of them")
    options.add_source_options(parser)
    options.add_encoding_option(parser)


def run(args: argparse.Namespace) -> int:
    if args.files:
        sources = checked_sources(args.files, args.grammar, args.kind, args.encoding)
    elif args.grammar:
        sources = checked_grammar(args.grammar, args.encoding)
    else:
        raise UsageError("name a lexicon file, or a grammar with --grammar")
    errors = report(sources, args.strict)
    if sources.lacking_types:
        print("types that the grammar lacks:", *sorted(sources.lacking_types))
    print(
        f"entries: {len(sources.entries)}, records: {len(sources.records)}, "
        f"errors: {errors}, warnings: {len(sources.faults) - errors}"
    )
    return BAD_DATA if errors else 0


def report(sources: services.Sources, strict: bool) -> int:
    """Print every fault, and return how many of them are errors."""
    faults = [fault._replace(warning=False) if strict else fault for fault in sources.faults]
    sys.stderr.write("".join(f"{fault}\n" for fault in faults))
    return sum(not fault.warning for fault in faults)
