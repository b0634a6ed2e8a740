"""Print a DELAF line for every form of the given lexicons, or of the whole archive."""

from __future__ import annotations

import argparse
import itertools
from collections.abc import Iterable

from fstmorph import UsageError
from fstmorph.cli import BAD_DATA, options
from fstmorph.cli.commands.check import print_fault
from fstmorph.services import (
    BUNDLED,
    Tally,
    Toolkit,
    checked_sources,
    is_archive,
    refuse_overwriting,
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="lexicons or archives")
    parser.add_argument(
        "--keep-going",
        action="store_true",
        help="print the good entries of a faulty lexicon, and then fail",
    )
    options.add_output_option(parser)
    options.add_source_options(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.files and (args.archive or args.extra):
        raise UsageError("expand either files or --archive and --extra, not both")
    if args.grammar and not args.files:
        raise UsageError("--grammar is for lexicon files; an archive has its own")
    groups: list[Iterable[object]] = []
    is_faulty = False
    inputs = [*args.files, *args.extra, args.archive or BUNDLED]
    if lexicons := [path for path in args.files if not is_archive(path)]:
        tally = Tally(print_fault, args.strict)
        sources = checked_sources(lexicons, args.grammar, args.kind, args.encoding, tally.add)
        is_faulty = bool(tally.errors)
        if is_faulty and not args.keep_going:
            return BAD_DATA
        groups.append(sources.expand())
        inputs += sources.paths
    groups += [Toolkit(path, (), None, None).records() for path in args.files if is_archive(path)]
    if not args.files:
        groups.append(options.load(args).records())
    refuse_overwriting(args.output, inputs)
    options.write_lines(args.output, itertools.chain(*groups))
    return BAD_DATA if is_faulty else 0
