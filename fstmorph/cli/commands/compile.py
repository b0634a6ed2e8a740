"""Compile lexicons into one .far archive.

A folder stands for its .dic and .weights files. The output is replaced only when it is whole.
A warning that repeats is counted after its first few lines; `fstmorph check` lists them all.
"""

from __future__ import annotations

import argparse
import sys

from fstmorph.cli import BAD_DATA, options
from fstmorph.cli.commands.check import print_fault
from fstmorph.cli.progress import Progress
from fstmorph.errors import Fault
from fstmorph.services import Tally, checked_sources, collector_paused, list_files, write_archive

_MOST_ALIKE = 5


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="DELAS, DELAC, DELAF or DELACF")
    parser.add_argument("-o", "--output", metavar="OUT.far", required=True)
    options.add_source_options(parser)
    options.add_encoding_option(parser)


@collector_paused()
def run(args: argparse.Namespace) -> int:
    paths = [path for path, _ in list_files(args.files)]
    with Progress(paths, dash_is_input=False) as progress:

        def report(fault: Fault) -> None:
            progress.erase()
            print_fault(fault)

        tally = Tally(report, args.strict, _MOST_ALIKE)
        sources = checked_sources(
            args.files, args.grammar, args.kind, args.encoding, tally.add, progress.open
        )
        progress.erase()
        for first, count in tally.held_back():
            print(
                f"warning: {count:,} more like {first._replace(warning=False)}; "
                "`fstmorph check` lists them all",
                file=sys.stderr,
            )
        if tally.errors:
            return BAD_DATA
        write_archive(sources, args.output, progress.announce)
    return 0
