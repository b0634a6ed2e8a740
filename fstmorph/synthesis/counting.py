"""The cell that a word takes after a number."""

from __future__ import annotations

from collections.abc import Iterable

from fstmorph.rules.kinds import Kind
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.inflection_rules import CellChoice

COUNTING = Kind("synthesis/counting.rules", blocks=("one", "other", "counted"), tags="noun")


class Counting:
    def __init__(self, dictionary: Dictionary) -> None:
        file = dictionary.archive.rules.open(COUNTING)
        self._is_noun = file.test(file.tags["noun"])
        self._one = CellChoice(file, file.lines("one"))
        self._other = CellChoice(file, file.lines("other"))
        self._is_counted = file.any_line(file.lines("counted"))

    def codes(self, reading: Analysis, is_one: bool) -> list[str]:
        """The cells to try, in order."""
        return (self._one if is_one else self._other).codes(reading) or []

    def likeliest(self, readings: Iterable[Analysis]) -> list[Analysis]:
        """What is counted is a noun if it can be, and is most likely a common one in its lemma."""

        def rank(reading: Analysis) -> tuple[bool, ...]:
            is_acronym = reading.lemma.isupper()
            is_lemma = reading.lemma == (reading.form if is_acronym else reading.form.lower())
            return not self._is_counted(reading), not self._is_noun(reading), not is_lemma

        ranked = sorted(readings, key=rank)
        return ranked[:1] if ranked and self._is_noun(ranked[0]) else ranked
