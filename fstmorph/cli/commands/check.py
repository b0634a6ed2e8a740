"""Report every fault in lexicons and their grammar, as `file:line: cause`."""

from __future__ import annotations

import argparse
import sys

from fstmorph.cli import BAD_DATA, options
from fstmorph.compiling import checked_sources


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="lexicons, or folders of them")
    options.add_source_options(parser)
    options.add_encoding_option(parser)


def run(args: argparse.Namespace) -> int:
    sources = checked_sources(args.files, args.grammar, args.kind, args.encoding)
    faults = [fault._replace(warning=False) if args.strict else fault for fault in sources.faults]
    for fault in faults:
        print(fault, file=sys.stderr)
    warnings = sum(fault.warning for fault in faults)
    print(
        f"entries: {len(sources.entries)}, records: {len(sources.records)}, "
        f"errors: {len(faults) - warnings}, warnings: {warnings}"
    )
    return BAD_DATA if len(faults) > warnings else 0
