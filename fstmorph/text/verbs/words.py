"""What a token can be in or around a verb group."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import NamedTuple

from fstmorph.formats.verb_rows import Tables, slot
from fstmorph.runtime.analysis import Analysis

_CACHE_SIZE = 30_000


class Verb(NamedTuple):
    """A token's reading as the main verb."""

    slot: str
    lemma: str
    marks: frozenset[str]
    rank: int  # its place among the token's readings


class Word(NamedTuple):
    text: str  # in lower case, unless it is an abbreviation in mixed case
    verbs: tuple[Verb, ...]
    step: str | None  # the kind of inserted word that it can be
    is_verb: bool  # by its best reading
    is_noun: bool  # likewise
    is_boundary: bool
    linkers: tuple[str, ...]  # the particles that only link the next verb to this word


class _Terms:
    """A set of words and of tag patterns such as ``N+PR`` and ``A:d``."""

    def __init__(self, terms: Sequence[str]) -> None:
        self.words = frozenset(term for term in terms if not term[0].isupper())
        self._patterns: dict[str, list[tuple[set[str], set[str]]]] = {}
        for term in terms:
            if term not in self.words:
                lexical, _, code = term.partition(":")
                pos, *marks = lexical.split("+")
                self._patterns.setdefault(pos, []).append((set(marks), set(code)))

    def fit_best(self, text: str, readings: Sequence[Analysis]) -> bool:
        return text in self.words or (bool(readings) and self.fit(readings[0]))

    def fit(self, reading: Analysis) -> bool:
        return any(
            marks.issubset(reading.lexical.split("+")) and code.issubset(reading.code)
            for marks, code in self._patterns.get(reading.pos, ())
        )


class WordClassifier:
    def __init__(self, tables: Tables, vocabulary: Container[str]) -> None:
        self._tables = tables
        self._vocabulary = vocabulary
        self._steps = {kind: _Terms(terms) for kind, terms in tables.steps.items()}
        self._boundaries = _Terms(tables.boundaries)
        self._linkers = {word: _Terms(terms) for word, terms in tables.linkers.items()}
        self._cache: dict[str, tuple[Sequence[Analysis], Word]] = {}

    def classify(self, text: str, readings: Sequence[Analysis]) -> Word:
        cached = self._cache.get(text)
        if cached is not None and (cached[0] is readings or cached[0] == readings):
            return cached[1]
        if len(self._cache) >= _CACHE_SIZE:
            self._cache.clear()
        word = self._classify(text if _has_mixed_case(text) else text.lower(), readings)
        self._cache[text] = readings, word
        return word

    def _classify(self, text: str, readings: Sequence[Analysis]) -> Word:
        pos = self._tables.pos
        verbs = tuple(
            Verb(slot(reading.code), reading.lemma, frozenset(reading.lexical.split("+")), rank)
            for rank, reading in enumerate(readings)
            if reading.pos == pos
            and reading.lemma != self._tables.copula  # its rows spell it out
            and slot(reading.code) in self._vocabulary
        )
        for kind, terms in self._steps.items():
            if text in terms.words:
                return Word(
                    text, verbs, kind, is_verb=False, is_noun=False, is_boundary=False, linkers=()
                )
        is_verb = bool(readings) and readings[0].pos == pos
        is_noun = self._steps["noun"].fit_best(text, readings)
        is_boundary = not any(map(str.isalnum, text)) or self._boundaries.fit_best(text, readings)
        linkers = [word for word, terms in self._linkers.items() if terms.fit_best(text, readings)]
        step = None
        if not (is_verb or is_boundary or text in self._vocabulary):
            fitting = (kind for kind, terms in self._steps.items() if any(map(terms.fit, readings)))
            step = next(fitting, None)
        return Word(text, verbs, step, is_verb, is_noun, is_boundary, tuple(linkers))


def _has_mixed_case(text: str) -> bool:
    return text[1:] not in (text[1:].lower(), text[1:].upper())
