"""Put everything that an archive holds together, and write it."""

from __future__ import annotations

import functools
import json
import math
import os
from collections.abc import Callable

from fstmorph.compiler import guesser, number_transducer, verb_transducers
from fstmorph.compiler.acceptors import compact
from fstmorph.compiler.jobs import Job, Parts, run_jobs
from fstmorph.compiler.labels import Labels
from fstmorph.compiler.relation import Relation
from fstmorph.compiler.stems import StemLexicon
from fstmorph.formats import layout
from fstmorph.formats.atomic import atomic_write
from fstmorph.formats.dela import Entry
from fstmorph.formats.type_index import TYPE_INDEX, format_index
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.guesser_classes import guesser_classes
from fstmorph.grammar.sources import Sources
from fstmorph.rules.book import RuleBook

# Fewer stems than this are done in a moment, and not worth a process.
_LEAST_STEMS_TO_SHARE = 5000
# Told of each stage as it begins, and of the share of the stages that is done.
Announce = Callable[[str, float], None]


def write_archive(sources: Sources, output: str | os.PathLike[str], announce: Announce) -> None:
    """Compile checked sources. The same sources always give the same bytes."""
    # Opened first, so that a bad path is reported before the work and not after it.
    with atomic_write(output) as file:
        announce("finding stems and endings", 0.0)
        lexicon = StemLexicon(sources)
        announce("joining the stems", 0.15)
        jobs = _jobs(sources, lexicon)
        entries = run_jobs(
            jobs,
            is_worth_sharing=len(lexicon.stems) >= _LEAST_STEMS_TO_SHARE,
            awaiting=lambda at: announce(f"building {jobs[at].name}", 0.3 + 0.7 * at / len(jobs)),
        )
        announce("writing the archive", 1.0)
        file.write(layout.seal(entries))


def _jobs(sources: Sources, lexicon: StemLexicon) -> list[Job]:
    """The work that is independent, longest first."""
    numbered = Labels()
    relation = Relation(lexicon, numbered)
    relation.number_labels()
    jobs = [
        Job("the analyser", lambda: {layout.ANALYZER: relation.analyzer()}),
        Job("the generator", lambda: {layout.GENERATOR: relation.generator()}),
        Job("the relation", lambda: {layout.RELATION: compact(relation.transducer())}),
        Job("the tables and the guesser", lambda: _tables(sources, lexicon, numbered)),
    ]
    if grammar := sources.grammar:
        book = RuleBook(grammar.files)
        files = {layout.GRAMMAR_FOLDER + path: text for path, text in grammar.files.items()}
        jobs += [
            Job("the verb groups", lambda: verb_transducers.build(book)),
            Job("the index of types", lambda: _type_index(sources.entries, grammar)),
            Job("the numbers", lambda: number_transducer.build(book)),
            Job("the grammar's files", lambda: files),
        ]
    return jobs


def _tables(sources: Sources, lexicon: StemLexicon, numbered: Labels) -> Parts:
    """All that numbers further labels is one job, which then has the whole tables to write."""
    multiwords = _multiword_table(lexicon, numbered)
    guessers: Parts = {}
    if sources.grammar:
        classes = guesser_classes(RuleBook(sources.grammar.files))
        guessers = guesser.build(lexicon, classes, sources.weights, numbered)
    manifest = _manifest(sources, lexicon)
    return {layout.MANIFEST: manifest, **multiwords, **guessers, **numbered.texts()}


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

    of_one_word = {None, *grammar.types}
    rows = [
        (entry.lemma, class_name(entry.pos, entry.type, entry.marks))
        for entry in entries
        if entry.type in of_one_word and " " not in entry.lemma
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
