"""Find every fault in lexicons and in each file of their grammar, without compiling anything."""

from __future__ import annotations

import contextlib
import functools
import gc
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from fstmorph.errors import DataError, Error, Fault
from fstmorph.formats import far, layout
from fstmorph.grammar import Grammar, parse_grammar
from fstmorph.grammar.guesser_classes import guesser_classes
from fstmorph.grammar.loading import read_grammar
from fstmorph.grammar.sources import Path, Sources, read_sources
from fstmorph.grammar.verbs import syntax as verb_syntax
from fstmorph.lexicography.estimation import Beliefs
from fstmorph.lexicography.name_rules import NameRules
from fstmorph.lexicography.stem_rules import StemRules
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.tagsets.standard import Tagsets
from fstmorph.synthesis.counting import Counting
from fstmorph.synthesis.tables.plans import read_rules
from fstmorph.text.sentences import SentenceSplitter
from fstmorph.text.stages.chunks import Chunker
from fstmorph.text.stages.entities import EntityFinder
from fstmorph.text.stages.multiwords import MultiwordFinder
from fstmorph.text.tagging.evaluation import unscored_endings
from fstmorph.text.tagging.tagger import load_model
from fstmorph.text.tagging.vocabulary import Vocabulary
from fstmorph.text.token_kinds import Kinds

Files = Mapping[str, str]
_Reader = Callable[[Files], object]

_MOST_FAULTS_OF_A_READER = 50


def checked_sources(
    files: Path | Iterable[Path], grammar: Path | None, kind: str | None, encoding: str | None
) -> Sources:
    """Read lexicons and their grammar, collecting the faults of both.

    Beside a grammar that cannot be built, entries are checked for their syntax alone.
    """
    faults: list[Fault] = []

    @functools.cache
    def checked_grammar() -> Grammar | None:
        built, found = check_grammar(grammar, encoding)
        faults.extend(found)
        return built

    named = None if grammar is None else checked_grammar()
    with collector_paused():
        sources = read_sources(files, named, checked_grammar, kind=kind, encoding=encoding)
    sources.faults[:0] = faults
    return sources


def check_grammar(folder: Path | None, encoding: str | None) -> tuple[Grammar | None, list[Fault]]:
    """The grammar, if it can be built, and the faults in all its files."""
    grammar, faults = None, list[Fault]()
    try:
        files, name = read_grammar(folder, encoding)
    except DataError as error:
        return None, list(error.faults)
    try:
        grammar = parse_grammar(files, name)
    except DataError as error:
        faults += error.faults
    for start, read in _readers(grammar):
        if any(path.startswith(start) for path in files):
            faults += (
                fault._replace(file=os.path.join(name, fault.file))
                for fault in _faults(read, files, start)
            )
    return grammar, sorted(set(faults))


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """A lexicon is millions of objects without cycles; searching them for garbage is slow."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _readers(grammar: Grammar | None) -> Iterator[tuple[str, _Reader]]:
    """What reads each data file at run time, after the start of the paths that call for it."""
    yield "counting.rules", lambda files: Counting(_without_words(files))
    yield "ranking.rules", lambda files: Beliefs(_without_words(files))
    yield "lexicography/stems.rules", StemRules
    yield "tables.rules", read_rules
    for tagset in ("upos", "feats", "msd", "btb", "unimorph"):
        yield f"tagsets/{tagset}.rules", functools.partial(_tag_something, tagset)
    yield "tagging/context.rules", lambda files: Vocabulary(_without_words(files))
    yield "tagging/evaluation.rules", unscored_endings
    yield "tagging/model.tsv", lambda files: load_model(_without_words(files))
    yield "text/tokens.rules", lambda files: Kinds(SentenceSplitter(files).tokenizer.rules)
    yield "text/chunks.rules", Chunker
    yield "text/entit", lambda files: EntityFinder(_without_words(files))
    yield "text/multiwords.rules", lambda files: MultiwordFinder(_without_words(files))
    yield "unknown/", lambda files: _without_words(files).unknown
    yield "unknown/endings.txt", guesser_classes
    if grammar:
        yield "verbs/", verb_syntax.parse
        yield "multiword/assignment.rules", lambda files: NameRules(replace(grammar, files=files))


def _tag_something(tagset: str, files: Files) -> object:
    return getattr(Tagsets(files), tagset)("", "", "", "")


def _faults(read: _Reader, files: Files, start: str) -> list[Fault]:
    """Some readers stop at their first fault, so it is blanked out and they are run again."""
    faults: list[Fault] = []
    while len(faults) < _MOST_FAULTS_OF_A_READER:
        try:
            read(files)
        except DataError as error:
            faults += error.faults
            if len(error.faults) == 1 and (repaired := _without_line(files, error.faults[0])):
                files = repaired
                continue
        except Error as error:
            faults.append(Fault(start, 0, str(error)))
        break
    return faults


def _without_line(files: Files, fault: Fault) -> Files | None:
    """None unless the line is one of several in a body, so that nothing can depend on it."""
    lines = ["", *files.get(fault.file, "").split("\n"), ""]
    if not 0 < fault.line < len(lines) - 1:
        return None
    before, line, after = (text[:1].isspace() for text in lines[fault.line - 1 : fault.line + 2])
    if not line or not (before or after):
        return None
    lines[fault.line] = ""
    return {**files, fault.file: "\n".join(lines[1:-1])}


def _without_words(files: Files) -> Dictionary:
    """A dictionary of this grammar and an empty lexicon."""
    texts = dict.fromkeys((layout.EDITS, layout.LEXICALS, layout.CODES), "")
    texts |= {layout.GRAMMAR_FOLDER + path: text for path, text in files.items()}
    entries = {key: far.pack_text(text) for key, text in texts.items()}
    entries |= dict.fromkeys((layout.ANALYZER, layout.GENERATOR), far.pack_empty_fst())
    return Dictionary(Archive.in_memory("grammar", entries, {"features": None, "cells": {}}))
