"""A whole dictionary in the shapes that other tools read."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence

from fstmorph.formats import att, layout
from fstmorph.formats.dela import unitex_tag
from fstmorph.formats.escapes import delaf_line, escape_code
from fstmorph.integrations import search_engines
from fstmorph.integrations.hunspell import hunspell_texts
from fstmorph.integrations.search_engines import Rule
from fstmorph.integrations.shortlist import shortlisted
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.automaton import Automaton, is_letter
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.lookup.lexicons import StackedLexicon
from fstmorph.services import Toolkit

UNITEX, HUNSPELL = "unitex", "hunspell"
SEARCH_FORMATS = tuple(search_engines.WRITERS)
FORMATS = (*att.SPACES, UNITEX, HUNSPELL, *SEARCH_FORMATS)


def exported_lines(toolkit: Toolkit, name: str) -> Iterator[str]:
    if name == UNITEX:
        return unitex_lines(toolkit.dictionary)
    return att_lines(toolkit.dictionary, name)


def search_lines(
    toolkit: Toolkit, name: str, keep_case: bool, top: int | None, corpus: Sequence[str]
) -> Iterator[str]:
    write = search_engines.WRITERS[name]
    rules: Iterable[Rule] = best_lemmas(toolkit.dictionary, keep_case)
    if top is not None or corpus:
        words = toolkit.vocabulary(corpus) if corpus else None
        writable = (rule for rule in rules if write(*rule))
        rules = shortlisted(toolkit.dictionary, writable, top, words)
    return filter(None, itertools.starmap(write, rules))


def hunspell_files(toolkit: Toolkit) -> tuple[str, str]:
    return hunspell_texts(toolkit.dictionary)


def unitex_lines(dictionary: Dictionary) -> Iterator[str]:
    tag = functools.cache(unitex_tag)
    for one in dictionary.records():
        yield delaf_line(one.form, one.lemma, tag(one.lexical), one.code) + "\n"


def att_lines(dictionary: Dictionary, dialect: str) -> Iterator[str]:
    """The relation from forms to `lemma.LEXICAL:code`, with state 0 as its start."""
    relation = dictionary.archive.automaton(layout.RELATION)
    if relation.start >= 0:
        yield from _stored_lines(relation, dialect)
    new_states = itertools.count(max(len(relation), 1))
    for reading in _added_readings(dictionary):
        tags = reading.lexical + (f":{escape_code(reading.code)}" if reading.code else "")
        tapes = map(ord, reading.form), map(ord, f"{reading.lemma}.{tags}")
        state = 0
        for labels in itertools.zip_longest(*tapes, fillvalue=0):
            source, state = state, next(new_states)
            read, written = (att.symbol(label, dialect) for label in labels)
            yield att.arc_line(source, state, read, written, 0)
        yield att.final_line(state, reading.weight)


def best_lemmas(dictionary: Dictionary, keep_case: bool) -> Iterator[Rule]:
    """Each listed form once, in order, with the lemma that `lemmatize` gives it."""
    lexicon = dictionary.lexicon
    forms = {reading.form for lemma in lexicon.lemmas() for reading in lexicon.forms(lemma)}
    spellings: dict[str, str] = {}
    # Small letters sort last, so a common word takes the place of a name that is spelt like it.
    for form in sorted(forms):
        spellings[form if keep_case else form.lower()] = form
    for key in sorted(spellings):
        lemma = dictionary.best_lemma(spellings[key])
        if not lemma:
            raise dictionary.archive.damaged("it generates a form that it cannot analyse")
        yield key, lemma if keep_case else lemma.lower()


def _stored_lines(relation: Automaton, dialect: str) -> Iterator[str]:
    renamed = {relation.start: 0, 0: relation.start}
    for number in range(len(relation)):
        state = renamed.get(number, number)
        for read, written, weight, target in relation.arcs(state):
            are_letters = all(
                label in att.CONTROLS or is_letter(label) for label in (read, written)
            )
            if not (are_letters and math.isfinite(weight) and 0 <= target < len(relation)):
                raise relation.corrupted()
            symbols = att.symbol(read, dialect), att.symbol(written, dialect)
            yield att.arc_line(number, renamed.get(target, target), *symbols, weight)
        if (final := relation.final(state)) is not None:
            yield att.final_line(number, final)


def _added_readings(dictionary: Dictionary) -> Iterator[Analysis]:
    """What extra lexicons have and the archive lacks."""
    if isinstance(stack := dictionary.lexicon, StackedLexicon):
        for lemma in StackedLexicon(stack.layers[1:]).lemmas():
            listed = set(dictionary.compiled.forms(lemma))
            yield from (reading for reading in stack.forms(lemma) if reading not in listed)
