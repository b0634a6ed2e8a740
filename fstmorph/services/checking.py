"""Find every fault in a grammar, by reading each file with the code that will use it."""

from __future__ import annotations

import functools
import os
import re
from collections.abc import Callable

from fstmorph.errors import DataError, Error, Fault, unknown
from fstmorph.formats import far, layout
from fstmorph.formats.decoding import read_text
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.guesser_classes import ENDINGS, guesser_classes
from fstmorph.grammar.loading import MORPH_FILES, build_grammar, bundled_folder, read_grammar
from fstmorph.grammar.multiword.type_reader import MULTIWORD_TYPES
from fstmorph.grammar.number_grammar import NUMBERS, NumberGrammar
from fstmorph.grammar.sources import Path, Sources
from fstmorph.grammar.verbs.syntax import VERBS, read_verbs
from fstmorph.lexicography.aspect import ASPECT, AspectRules
from fstmorph.lexicography.estimation import RANKING, Beliefs
from fstmorph.lexicography.name_rules import NAMES, NameRules
from fstmorph.lexicography.stem_rules import STEMS, StemRules
from fstmorph.rules import version1
from fstmorph.rules.book import TAG_NAME, RuleBook
from fstmorph.rules.checks import Checks
from fstmorph.rules.kinds import SHARED, Kind
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.correcting.slips import SLIPS, Slips
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.tagsets.standard import TAGSETS, Tagsets
from fstmorph.runtime.unknown.by_respelling import Respeller
from fstmorph.runtime.unknown.guessing_rules import GUESSING, GuessingRules
from fstmorph.runtime.unknown.spelling import SPELLING, Spelling
from fstmorph.services.workbench.samples import SAMPLES
from fstmorph.synthesis.counting import COUNTING, Counting
from fstmorph.synthesis.inflection_rules import INFLECTION, InflectionRules
from fstmorph.synthesis.phrases.phrase_rules import PHRASES, PhraseRules
from fstmorph.synthesis.tables.plans import TABLES, TableRules
from fstmorph.text.pipeline import stage_module
from fstmorph.text.proofreading.error_rules import ERRORS, ErrorRules
from fstmorph.text.sentences import SentenceSplitter
from fstmorph.text.tagging.context_rules import CONTEXT
from fstmorph.text.tagging.lemma_marks import EVALUATION, appended_endings
from fstmorph.text.tagging.model import SHIPPED, parse_model
from fstmorph.text.tagging.proposals import READINGS, Proposals
from fstmorph.text.tagging.rebuild import EXAMPLES
from fstmorph.text.tagging.vocabulary import LABELS, LEMMAS, TOKEN_NAMES, Vocabulary
from fstmorph.text.token_kinds import TokenKinds
from fstmorph.text.units import STAGES
from fstmorph.text.word_clues import TOKENS

# Files for people, which no code reads.
_NOTES = re.compile(r".*\.md|(.*/)?(README|LICEN[CS]E|COPYING|NOTICE)[^/]*", re.IGNORECASE)


def checked_grammar(folder: Path | None, encoding: str | None) -> Sources:
    """The grammar, if it can be built, and the faults in all its files."""
    try:
        files, name = read_grammar(folder, encoding)
    except DataError as error:
        return Sources(faults=list(error.faults))
    checks = Checks(is_collecting=True)
    book = RuleBook(files, name, checks)
    grammar = build_grammar(book)
    is_sound = not checks.errors()
    for sort, names in TOKEN_NAMES.items():
        checks.declare(sort, names)
    readers = _readers(book, grammar)
    checks.declare(TAG_NAME, (name for kind in readers for name in kind.tags.split()))
    for kind, read in readers.items():
        try:
            if book.paths_of(kind):
                read()
        except DataError as error:
            checks.report(*error.faults)
        except Error as error:
            checks.report(Fault(book.name_of(book.paths_of(kind)[0]), 0, str(error)))
    _check_model(book, files)
    _check_paths(book, [MORPH_FILES, MULTIWORD_TYPES, *readers])
    # Examples are no rules: a fault in them stops nothing from working.
    examples = {book.name_of(path) for kind in (SAMPLES, EXAMPLES) for path in book.paths_of(kind)}
    faults = [x._replace(warning=x.warning or x.file in examples) for x in checks.faults()]
    return Sources(grammar if is_sound else None, faults=faults)


def _readers(book: RuleBook, grammar: Grammar) -> dict[Kind, Callable[[], object]]:
    """Each kind of file but the grammar's own two, with the code that reads it at run time."""
    dictionary, call = _without_words(book), functools.partial
    stages = (module for module in map(stage_module, STAGES) if hasattr(module, "KIND"))
    return {
        **{kind: call(book.open, kind) for kind in (SHARED, LABELS, LEMMAS, SAMPLES, EXAMPLES)},
        VERBS: call(read_verbs, book),
        ENDINGS: call(guesser_classes, book),
        SPELLING: lambda: Respeller(Spelling(book).rules, lambda word: ()),
        GUESSING: call(GuessingRules, book),
        SLIPS: call(Slips, book, ""),
        **{kind: call(Tagsets(book).speller, name) for name, kind in TAGSETS.items()},
        COUNTING: call(Counting, dictionary),
        INFLECTION: call(InflectionRules, book),
        PHRASES: call(PhraseRules, book),
        NUMBERS: call(NumberGrammar, book),
        TABLES: call(TableRules, book),
        TOKENS: lambda: TokenKinds(SentenceSplitter(book).clues.rules),
        READINGS: lambda: Proposals(book.open(READINGS)),
        CONTEXT: call(Vocabulary, dictionary),
        EVALUATION: call(appended_endings, book),
        **{module.KIND: call(module.Stage, dictionary) for module in stages},
        ERRORS: call(ErrorRules, dictionary),
        RANKING: call(Beliefs, dictionary),
        STEMS: call(StemRules, book),
        ASPECT: call(AspectRules, book),
        NAMES: call(NameRules, book, grammar),
    }


def _check_model(book: RuleBook, files: dict[str, str]) -> None:
    """Add the bundled model to a grammar that asks for it."""
    try:
        if SHIPPED in files:
            parse_model(files[SHIPPED], book.name_of(SHIPPED))
        elif book.paths_of(LABELS) and book.open(LABELS).of("model"):
            files[SHIPPED] = read_text(os.path.join(bundled_folder("generated"), "model.tsv"))
    except DataError as error:
        book.checks.report(*error.faults)


def _check_paths(book: RuleBook, kinds: list[Kind]) -> None:
    """Warn of each file that nothing reads."""
    read = {SHIPPED, *(path for kind in kinds for path in book.paths_of(kind))}
    names = [name for kind in kinds for name in kind.name.split()]
    valid = [*names, *(old for old, new in version1.MOVED.items() if new in names), SHIPPED]
    for path in book.files:
        if path not in read and not _NOTES.fullmatch(path):
            rival = book.paths.get(path, path)
            cause = f"{rival} is read instead" if rival != path else unknown("file", path, valid, 0)
            book.checks.report(Fault(book.name_of(path), 0, cause, warning=True))


def _without_words(book: RuleBook) -> Dictionary:
    """A dictionary of this grammar and an empty lexicon."""
    entries = dict.fromkeys((layout.EDITS, layout.LEXICALS, layout.CODES), far.pack_text(""))
    entries |= dict.fromkeys((layout.ANALYZER, layout.GENERATOR), far.pack_empty_fst())
    archive = Archive.in_memory("grammar", entries, {"features": None, "cells": {}})
    archive.rules = book
    return Dictionary(archive)
