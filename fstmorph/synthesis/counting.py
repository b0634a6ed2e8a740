"""The form that a word takes after a number."""

from __future__ import annotations

import numbers

from fstmorph.errors import UsageError
from fstmorph.formats.rules import read_statements
from fstmorph.runtime.conditions import Conditions, Test
from fstmorph.runtime.dictionary import Dictionary

RULES = "counting.rules"


class Counting:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._rules: dict[str, list[tuple[Test, list[str]]]] = {"one": [], "other": []}
        conditions = Conditions()
        for statement in read_statements(dictionary.archive.grammar_files, RULES, [*self._rules]):
            for line in statement.body:
                condition, codes = line.halves()
                self._rules[statement.keyword].append(
                    (conditions.parse(condition, line), codes.split())
                )

    def agree(self, count: float, word: str) -> str:
        if not isinstance(count, numbers.Number):
            raise UsageError(f"the count must be a number, not {count!r}")
        rules = self._rules["one" if abs(count) == 1 else "other"]
        readings = self._dictionary.analyze(word)
        # What is counted is a noun if it can be, and is most likely given as its lemma.
        for reading in sorted(
            readings, key=lambda a: (a.pos != "N", a.lemma.lower() != word.lower())
        ):
            codes = next((codes for test, codes in rules if test(reading)), [])
            paradigm = self._dictionary.paradigm_of(reading)
            for code in codes if paradigm else ():
                if cells := self._dictionary.cells.nearest(paradigm, paradigm[0], code):
                    return cells[0].form
            if reading.pos == "N":
                break
        return word
