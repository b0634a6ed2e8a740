"""What a token can be in or around a verb group."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import NamedTuple

from fstmorph.formats.verb_rows import slot
from fstmorph.grammar.verbs.verb_grammar import VerbGrammar
from fstmorph.runtime.analysis import Analysis

_CACHE_SIZE = 30_000


class Verb(NamedTuple):
    """A token's reading as the main verb."""

    slot: str
    lemma: str
    lexical: str
    rank: int  # its place among the token's readings


class Word(NamedTuple):
    text: str  # in lower case, unless it is an abbreviation in mixed case
    verbs: tuple[Verb, ...]
    step: str | None  # the kind of inserted word that it can be
    is_verb: bool  # by its best reading
    is_noun: bool  # likewise
    is_boundary: bool
    linkers: tuple[str, ...]  # the particles that only link the next verb to this word


class WordClassifier:
    def __init__(self, grammar: VerbGrammar, vocabulary: Container[str]) -> None:
        self._grammar = grammar
        self._vocabulary = vocabulary
        self._cache: dict[tuple[str, int], tuple[Sequence[Analysis], Word]] = {}

    def classify(self, text: str, readings: Sequence[Analysis]) -> Word:
        # One word may come with its readings in several orders.
        key = text, id(readings[0] if readings else None)
        cached = self._cache.get(key)
        if cached is not None and (cached[0] is readings or cached[0] == readings):
            return cached[1]
        if len(self._cache) >= _CACHE_SIZE:
            self._cache.clear()
        word = self._classify(text if _has_mixed_case(text) else text.lower(), readings)
        self._cache[key] = readings, word
        return word

    def _classify(self, text: str, readings: Sequence[Analysis]) -> Word:
        grammar, pos = self._grammar, self._grammar.pos
        verbs = tuple(
            Verb(slot(reading.code), reading.lemma, reading.lexical, rank)
            for rank, reading in enumerate(readings)
            if reading.pos == pos
            and reading.lemma != grammar.copula_lemma  # its rows spell it out
            and slot(reading.code) in self._vocabulary
        )
        for kind, terms in grammar.steps.items():
            if text in terms.words:
                return Word(
                    text, verbs, kind, is_verb=False, is_noun=False, is_boundary=False, linkers=()
                )
        is_verb = bool(readings) and readings[0].pos == pos
        is_noun = grammar.steps["noun"].has(text, readings)
        is_boundary = not any(map(str.isalnum, text)) or grammar.boundaries.has(text, readings)
        linkers = [word for word, terms in grammar.linkers.items() if terms.has(text, readings)]
        step = None
        if not (is_verb or is_boundary or text in self._vocabulary):
            fitting = (kind for kind, x in grammar.steps.items() if any(map(x.holds, readings)))
            step = next(fitting, None)
        return Word(text, verbs, step, is_verb, is_noun, is_boundary, tuple(linkers))


def _has_mixed_case(text: str) -> bool:
    return text[1:] not in (text[1:].lower(), text[1:].upper())
