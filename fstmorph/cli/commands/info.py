"""Show what an archive holds and what it was compiled from."""

from __future__ import annotations

import argparse

import fstmorph
from fstmorph.cli import options
from fstmorph.cli.readings import aligned
from fstmorph.formats import layout


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FAR", nargs="?", help="the same as --archive")
    options.add_archive_option(parser)


def run(args: argparse.Namespace) -> int:
    lexicon = fstmorph.load(args.file or args.archive)._dictionary.compiled
    archive = lexicon.archive
    is_compiled = type(lexicon.analyzer).__module__.endswith("._walker")
    facts = [
        ("archive", archive.name),
        ("format version", str(archive.manifest["format"])),
        ("size", f"{sum(archive.sizes().values()) / 1e6:.1f} MB"),
        ("lemmas", str(archive.manifest.get("lemmas"))),
        ("records", str(archive.manifest.get("records"))),
        ("lexical tags", str(len(lexicon.lexicals))),
        ("codes", str(len(lexicon.codes))),
        ("walker", "compiled" if is_compiled else "pure Python"),
    ]
    for key in (layout.RELATION, layout.ANALYZER, layout.GENERATOR, layout.GUESSER):
        if key in archive:
            facts.append((key, f"{len(archive.automaton(key))} states"))
    print(aligned(facts))
    print("sources, with SHA-256:")
    print(aligned([("", *source) for source in archive.sources().items()]), end="")
    return 0
