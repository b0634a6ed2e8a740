"""Print a DELAF line for every form of the given lexicons, or of the whole archive."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable

import fstmorph
from fstmorph.cli import options
from fstmorph.compiling import checked_sources
from fstmorph.extras import is_archive


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="lexicons or archives")
    options.add_output_option(parser)
    options.add_source_options(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> int:
    groups: list[Iterable[object]] = []
    if lexicons := [path for path in args.files if not is_archive(path)]:
        sources = checked_sources(lexicons, args.grammar, args.kind, args.encoding)
        sources.require_clean(args.strict)
        for warning in sources.faults:
            print(warning, file=sys.stderr)
        groups.append(sources.expand())
    groups += [fstmorph.load(path)._dictionary.records() for path in args.files if is_archive(path)]
    if not args.files:
        groups.append(options.load(args)._dictionary.records())
    elif args.archive or args.extra:
        raise fstmorph.UsageError("expand either files or --archive and --extra, not both")
    with options.output(args.output) as file:
        for records in groups:
            file.writelines(f"{record}\n".encode("utf-8", "replace") for record in records)
    return 0
