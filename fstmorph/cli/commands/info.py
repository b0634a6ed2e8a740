"""Show what an archive holds and what it was compiled from."""

from __future__ import annotations

import argparse

from fstmorph.cli import options
from fstmorph.cli.readings import aligned
from fstmorph.services import Toolkit


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FAR", nargs="?", help="the same as --archive")
    options.add_archive_option(parser)


def run(args: argparse.Namespace) -> None:
    facts, sources = Toolkit(args.file or args.archive, (), None, None).contents()
    print(aligned([(name, str(value)) for name, value in facts.items()]))
    print("sources, with SHA-256:")
    print(aligned([("", *source) for source in sources.items()]), end="")
