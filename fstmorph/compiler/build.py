"""Put everything that an archive holds together, and write it."""

from __future__ import annotations

import functools
import json
import math
import os

import pynini
import pywrapfst

from fstmorph.compiler import guesser, number_transducer, verb_transducers
from fstmorph.compiler.acceptors import compact
from fstmorph.compiler.labels import Labels
from fstmorph.compiler.relation import Relation
from fstmorph.compiler.stems import StemLexicon
from fstmorph.formats import layout
from fstmorph.formats.atomic import atomic_write
from fstmorph.formats.dela import Entry
from fstmorph.formats.far import pack_text
from fstmorph.formats.type_index import TYPE_INDEX, format_index
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.guesser_classes import guesser_classes
from fstmorph.grammar.sources import Sources
from fstmorph.rules.book import RuleBook


def write_archive(sources: Sources, output: str | os.PathLike[str]) -> None:
    """Compile checked sources. The same sources always give the same bytes."""
    # Opened first, so that a bad path is reported before the work and not after it.
    with atomic_write(output) as file:
        parts = _parts(sources).items()
        file.write(layout.seal({key: _serialized(key, part) for key, part in parts}))


def _parts(sources: Sources) -> dict[str, pynini.Fst | str]:
    lexicon, numbered = StemLexicon(sources), Labels()
    relation = Relation(lexicon, numbered)
    parts = {
        layout.RELATION: compact(relation.transducer()),
        layout.ANALYZER: relation.analyzer(),
        layout.GENERATOR: relation.generator(),
        layout.MANIFEST: _manifest(sources, lexicon),
    }
    parts |= _multiword_table(lexicon, numbered)
    if grammar := sources.grammar:
        book = RuleBook(grammar.files)
        parts |= guesser.build(lexicon, guesser_classes(book), sources.weights, numbered)
        parts |= _type_index(sources.entries, grammar)
        parts |= verb_transducers.build(book) | number_transducer.build(book)
        parts |= {layout.GRAMMAR_FOLDER + path: text for path, text in grammar.files.items()}
    return parts | numbered.texts()


def _multiword_table(lexicon: StemLexicon, numbered: Labels) -> dict[str, str]:
    """The records with a space in the form or the lemma, which the two acceptors leave out."""
    weights: dict[str, float] = {}
    has_space = [
        any(" " in text for text in (of.prefix, of.tail, *(x.tail for x in of.endings)))
        for of in lexicon.ending_sets
    ]
    for text, number, stem_weight in lexicon.stems:
        prefix, lemma_tail, lexical, endings = lexicon.ending_sets[number]
        for tail, code, weight in endings if has_space[number] or " " in text else ():
            form, lemma = prefix + text + tail, text + lemma_tail
            if " " in form + lemma:
                # The runtime learns from these two tables which tags and codes are in use.
                _ = numbered.lexicals[lexical], numbered.codes[code]
                row = "\t".join((form, "" if lemma == form else lemma, lexical, code))
                weights[row] = min(stem_weight + weight, weights.get(row, math.inf))
    lines = (
        f"{row}\t{weights[row]:g}\n" for row in sorted(weights, key=lambda x: (layout.folded(x), x))
    )
    return {layout.MULTIWORDS: "".join(lines)} if weights else {}


def _type_index(entries: list[Entry], grammar: Grammar) -> dict[str, str]:
    """Each one-word lemma's type and marks, which the transducers lose and `suggest` needs."""

    @functools.cache
    def class_name(pos: str, type_name: str | None, marks: tuple[str, ...]) -> str:
        return str(Entry("", pos, type_name, marks)).removeprefix(",")

    rows = [
        (entry.lemma, class_name(entry.pos, entry.type, entry.marks))
        for entry in entries
        if (entry.type is None or entry.type in grammar.types) and " " not in entry.lemma
    ]
    return {TYPE_INDEX: format_index(rows)} if rows else {}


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


def _serialized(key: str, part: pynini.Fst | str) -> bytes:
    if isinstance(part, str):
        return pack_text(part, may_deflate=key not in layout.PLAIN_TEXTS)
    bare = part.set_input_symbols(None).set_output_symbols(None).arcsort("ilabel")
    return bytes(pywrapfst.convert(bare, "const").write_to_string())
