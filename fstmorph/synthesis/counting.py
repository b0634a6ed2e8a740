"""The form that a word takes after a number."""

from __future__ import annotations

import numbers

from fstmorph.errors import UsageError
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line
from fstmorph.runtime.dictionary import Dictionary

COUNTING = Kind("synthesis/counting.rules", blocks=("one", "other"), tags="noun")


class Counting:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        file = dictionary.archive.rules.open(COUNTING)
        self._is_noun = file.test(file.tags["noun"])

        def rule(line: Line) -> tuple[Test, list[str]]:
            condition, codes = line.parts("CONDITION... -> [CODE...]")
            return file.test(condition), list(map(file.code, codes.split()))

        self._rules = {
            count: file.each([line for one in file.of(count) for line in one.body], rule)
            for count in COUNTING.blocks
        }

    def agree(self, count: float, word: str) -> str:
        if not isinstance(count, numbers.Number):
            raise UsageError(f"the count must be a number, not {count!r}")
        rules = self._rules["one" if abs(count) == 1 else "other"]
        readings = self._dictionary.analyze(word)
        # What is counted is a noun if it can be, and is most likely given as its lemma.
        for reading in sorted(
            readings, key=lambda a: (not self._is_noun(a), a.lemma.lower() != word.lower())
        ):
            codes = next((codes for test, codes in rules if test(reading)), [])
            paradigm = self._dictionary.paradigm_of(reading)
            for code in codes if paradigm else ():
                if cells := self._dictionary.cells.nearest(paradigm, paradigm[0], code):
                    return cells[0].form
            if self._is_noun(reading):
                break
        return word
