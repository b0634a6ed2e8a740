"""Put everything that an archive holds together, and write it."""

from __future__ import annotations

import json
import os

import pynini
import pywrapfst

from fstmorph.compiler import guesser, type_table, verb_groups
from fstmorph.compiler.relation import Relation
from fstmorph.compiler.stems import StemLexicon
from fstmorph.compiler.tables import Tables
from fstmorph.formats import layout
from fstmorph.formats.atomic import atomic_write
from fstmorph.formats.far import pack_text
from fstmorph.grammar.guesser_classes import guesser_classes
from fstmorph.grammar.sources import Sources


def write_archive(sources: Sources, output: str | os.PathLike[str]) -> None:
    """Compile checked sources. The same sources always give the same bytes."""
    # Opened first, so that a bad path is reported before the work and not after it.
    with atomic_write(output) as file:
        file.write(layout.seal({key: _serialized(part) for key, part in _parts(sources).items()}))


def _parts(sources: Sources) -> dict[str, pynini.Fst | str]:
    lexicon, tables = StemLexicon(sources), Tables()
    relation = Relation(lexicon, tables)
    parts = {
        layout.RELATION: relation.transducer(),
        layout.ANALYZER: relation.analyzer(),
        layout.GENERATOR: relation.generator(),
        layout.MANIFEST: _manifest(sources, lexicon),
    }
    if grammar := sources.grammar:
        parts |= guesser.build(lexicon, guesser_classes(grammar.files), sources.weights, tables)
        parts |= type_table.build(sources)
        parts |= verb_groups.build(grammar.files)
        parts |= {layout.GRAMMAR_FOLDER + path: text for path, text in grammar.files.items()}
    return parts | tables.texts()


def _manifest(sources: Sources, lexicon: StemLexicon) -> str:
    grammar = sources.grammar
    lemmas = {stem.text + lexicon.ending_sets[stem.ending_set].tail for stem in lexicon.stems}
    manifest = {
        "format": layout.FORMAT_VERSION,
        "lemmas": len(lemmas),
        "records": sum(len(lexicon.ending_sets[stem.ending_set].endings) for stem in lexicon.stems),
        "sources": sources.checksums(),
        "features": list(grammar.features.letters.values()) if grammar else None,
        "cells": {name: pos.cells for name, pos in grammar.parts_of_speech.items()}
        if grammar
        else {},
    }
    return json.dumps(manifest, ensure_ascii=False)


def _serialized(part: pynini.Fst | str) -> bytes:
    if isinstance(part, str):
        return pack_text(part)
    bare = part.set_input_symbols(None).set_output_symbols(None).arcsort("ilabel")
    return bytes(pywrapfst.convert(bare, "const").write_to_string())
