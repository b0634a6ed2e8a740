"""What one word of a name may be: its lemma, type and cell, from the dictionary and a corpus."""

from __future__ import annotations

import functools
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from os.path import commonprefix
from typing import NamedTuple

from fstmorph.errors import Misfit
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.inflection.letter_patterns import match_starts
from fstmorph.lexicography.name_rules import NameRules
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary

_WORD = re.compile(r"\w+(?:-\w+)*")
# Two words after a letter or a comma: there a capital marks a name, not a new sentence.
_PAIR_IN_SENTENCE = re.compile(r"(?<=[\w,] )(?=(\w+(?:-\w+)* \w+))")
_LONGEST_ENDING = 6
_REMEMBERED_WORDS = 8192


class Attested:
    """How often a corpus has each word, and each capitalised word with the next."""

    def __init__(self, lines: Iterable[str] = ()) -> None:
        self.words: Counter[str] = Counter()
        self._openings: Counter[str] = Counter()
        for line in lines:
            self.words.update(_WORD.findall(line.lower()))
            pairs = _PAIR_IN_SENTENCE.findall(line)
            self._openings.update(pair.lower() for pair in pairs if pair[0].isupper())

    def as_name(self, form: str) -> int:
        """How often the form's first two words stand, capitalised, inside a sentence."""
        return self._openings[" ".join(form.lower().split()[:2])]


class Reading(NamedTuple):
    lemma: str
    type: str
    code: str
    marks: tuple[str, ...]
    forms: dict[str, tuple[str, ...]]
    guessed: bool
    gender: str | None
    number: str


class WordReader:
    """Gives the readings of a word, best first."""

    def __init__(
        self, dictionary: Dictionary, grammar: Grammar, rules: NameRules, attested: Attested
    ) -> None:
        self._dictionary = dictionary
        self._grammar = grammar
        self._rules = rules
        self._attested = attested
        # The same few words come back in name after name.
        remembered = functools.lru_cache(_REMEMBERED_WORDS)
        self.listed = remembered(self._listed)
        self.by_ending = remembered(self._by_ending)
        self._forms = remembered(self._forms_if_fitting)

    def tags(self, word: str) -> set[str]:
        """Every part of speech and mark that the dictionary has for the word."""
        return {tag for found in self._dictionary.lookup(word) for tag in found.lexical.split("+")}

    def guessed(self, word: str, parts_of_speech: tuple[str, ...]) -> list[Reading]:
        analyses = self._dictionary.analyze(word)
        return self._typed([found for found in analyses if found.guessed], parts_of_speech)

    def _listed(self, word: str, parts_of_speech: tuple[str, ...]) -> list[Reading]:
        return self._typed(self._dictionary.lookup(word), parts_of_speech)

    def _by_ending(self, word: str, parts_of_speech: tuple[str, ...]) -> list[Reading]:
        """The word as one that the dictionary lacks."""
        word = word.lower()
        readings: list[Reading] = []
        for ending, shape, type_name, marks in self._rules.endings:
            if self._grammar.types[type_name].pos not in parts_of_speech:
                continue
            for stem_end in range(len(word), max(len(word) - _LONGEST_ENDING, 1) - 1, -1):
                lemma = word[:stem_end] + ending
                if shape and 0 not in match_starts(shape, lemma):
                    continue
                # Types work from the end, so the stem's last letter alone rules out most tries.
                last = word[stem_end - 1 : stem_end]
                tails = self._forms(last + ending, type_name).values()
                if any(word[stem_end - 1 :] in doublets for doublets in tails):
                    readings += self._readings(word, lemma, type_name, marks, guessed=True)
        return sorted(readings, key=lambda reading: -self._evidence(reading, use_dictionary=True))

    def _typed(self, analyses: Iterable[Analysis], wanted: tuple[str, ...]) -> list[Reading]:
        readings = []
        for found in analyses:
            if found.pos in wanted:
                marks = tuple(found.lexical.split("+")[1:])
                for type_name in self._types_of(found):
                    own = self._readings(found.form, found.lemma, type_name, marks, found.guessed)
                    readings += [reading for reading in own if reading.code == found.code]
        return sorted(readings, key=lambda reading: -self._evidence(reading, use_dictionary=False))

    def _types_of(self, found: Analysis) -> list[str]:
        """The types that give the lemma its forms: several for homonyms, the likeliest first."""
        cells: dict[str, set[str]] = {}
        for cell in self._dictionary.paradigm_of(found):
            cells.setdefault(cell.code, set()).add(cell.form)
        by_forms: dict[frozenset[tuple[str, str]], str] = {}
        types = [own for own in self._grammar.types.values() if own.pos == found.pos]
        # Of types that give the same forms, name the one whose model ends most like the lemma.
        types.sort(key=lambda own: -len(commonprefix([own.model[::-1], found.lemma[::-1]])))
        for candidate in types:
            forms = self._forms(found.lemma, candidate.name)
            given = frozenset((code, form) for code in cells for form in forms.get(code, ()))
            if given and all(form in cells[code] for code, form in given):
                by_forms.setdefault(given, candidate.name)

        is_noun = found.pos == self._rules.tag.noun

        def fit(given: frozenset[tuple[str, str]]) -> tuple[int, int]:
            # A noun keeps its doublets in a name, but a modifier has one shape there.
            return len(dict(given)), len(given) if is_noun else -len(given)

        return [by_forms[given] for given in sorted(by_forms, key=fit, reverse=True)]

    def _readings(
        self, word: str, lemma: str, type_name: str, marks: tuple[str, ...], guessed: bool
    ) -> Iterator[Reading]:
        forms, rules = self._forms(lemma, type_name), self._rules
        gender = next((mark for mark in marks if mark in rules.gender_letters), None)
        for code, doublets in forms.items():
            if word.lower() in map(str.lower, doublets):
                number = rules.plural if rules.plural in code else rules.singular
                yield Reading(lemma, type_name, code, marks, forms, guessed, gender, number)

    def _forms_if_fitting(self, lemma: str, type_name: str) -> dict[str, tuple[str, ...]]:
        try:
            return self._grammar.types[type_name].forms(lemma)
        except Misfit:
            return {}

    def _evidence(self, reading: Reading, use_dictionary: bool) -> int:
        """How many different forms are in use. The dictionary may have them as participles."""
        forms = {form.lower() for doublets in reading.forms.values() for form in doublets}
        return sum(
            form in self._attested.words or (use_dictionary and bool(self._dictionary.lookup(form)))
            for form in forms
        )
