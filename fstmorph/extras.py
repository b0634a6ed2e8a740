"""Put a user's own lexicons on top of an archive, without compiling anything."""

from __future__ import annotations

import itertools
import os
import warnings
from collections.abc import Sequence

from fstmorph.formats.far import FAR_MAGIC
from fstmorph.formats.weight_files import Weights
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.loading import load_grammar, parse_grammar
from fstmorph.grammar.sources import Path, read_sources
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary


def archive_grammar(archive: Archive) -> Grammar:
    """The grammar that an archive was compiled with, or the bundled one if it needed none."""
    files = archive.grammar_files
    return parse_grammar(files, archive.name, lazily=True) if files else load_grammar()


def is_archive(path: Path) -> bool:
    if os.fspath(path).lower().endswith(".far"):
        return True
    # A pipe cannot be peeked at, and an unreadable file is reported by whoever reads it.
    if not os.path.isfile(path) or not os.access(path, os.R_OK):
        return False
    with open(path, "rb") as file:
        return file.read(len(FAR_MAGIC)) == FAR_MAGIC


def dictionary_with_extras(
    archive: Archive, paths: Sequence[Path], encoding: str | None
) -> Dictionary:
    archives = [Archive(path) for path in paths if is_archive(path)]
    lexicons = [path for path in paths if not is_archive(path)]
    if not lexicons:
        return Dictionary(archive, archives)
    grammar = archive_grammar(archive) if archive.grammar_files else None
    sources = read_sources(lexicons, grammar, load_grammar, encoding=encoding)
    sources.require_clean()
    # A dictionary that is still to be filled is no mistake here.
    sources.faults = [fault for fault in sources.faults if fault.line]
    sources.warn(stacklevel=4)
    if sources.weights != Weights():
        warnings.warn("weights rank readings only once they are compiled", stacklevel=4)
    inflected = sources.grammar.inflect_all(sources.entries) if sources.grammar else ()
    listed = ((*record, 0.0) for record in sources.records)
    return Dictionary(archive, archives, itertools.chain(inflected, listed))
