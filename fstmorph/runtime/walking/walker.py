"""Look words up in an archive's automata, in pure Python.

`_walker.c` is the same class compiled, and gives the same answers in the same order. An automaton
accepts a word followed by three labels, in any fixed order: an edit that turns the word into its
counterpart, a lexical tag and a code.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from fstmorph.formats.far import FstArrays
from fstmorph.formats.layout import CODE_LABEL, EDIT_LABEL, INDEX_MASK, LEXICAL_LABEL, parse_edit
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.runtime.analysis import Analysis, Answer, delaf_lines
from fstmorph.runtime.automaton import Automaton, is_letter
from fstmorph.runtime.conversions import Conversions
from fstmorph.runtime.walking.nearest import Costed, Costs, NearestWords
from fstmorph.runtime.walking.screens import Screen, Screened

# No sound archive takes nearly this many steps for one word; a corrupted one could take for ever.
_MAX_STEPS = 200_000
_MOST_VISITS = 2_000_000
_LABELS_IN_A_READING = 3


class _Reading(NamedTuple):
    counterpart: str
    lexical: int
    code: int
    weight: float


class Walker:
    def __init__(
        self,
        name: str,
        arrays: FstArrays,
        edits: str,
        lexicals: tuple[str, ...],
        codes: tuple[str, ...],
        conversions: Conversions,
    ) -> None:
        self._automaton = Automaton(arrays, name)
        self._edits = edits.split("\n")[:-1]
        self._lexicals = lexicals
        self._codes = codes
        self._conversions = conversions

    def analyze(self, word: str, /) -> tuple[Analysis, ...]:
        """The readings of a form, best first. A capital in the word also matches a small letter."""
        return self._analyses(word, self._best_first(word, any_case=True), guessed=False)

    def lemma(self, word: str, /) -> str | None:
        """The lemma of the best reading."""
        readings = self._best_first(word, any_case=True)
        return readings[0].counterpart if readings else None

    def guess(self, word: str, /) -> tuple[Analysis, ...]:
        """The readings at the longest ending of the word that has any; endings are reversed."""
        steps = iter(range(_MAX_STEPS))
        state, weight, found = self._automaton.start, 0.0, None
        if state < 0 or len(word) > MAX_WORD_LENGTH:
            return ()
        # The first letter is never part of the ending, so that a stem remains.
        for letter in [None, *word[:0:-1]]:
            if letter is not None:
                arc = self._automaton.step(state, ord(letter))
                if arc is None:
                    break
                state, weight = arc.nextstate, weight + arc.weight
            if next(self._automaton.arcs(state, EDIT_LABEL), None):
                found = state, weight
        readings = self._readings(word, *found, (), None, steps) if found else ()
        return self._analyses(word, _ranked(readings), guessed=True)

    def generate(self, lemma: str, codes: tuple[int, ...], /) -> list[str]:
        """The forms of a lemma, spelt exactly so, that have one of these codes; best first."""
        readings = self._best_first(lemma, any_case=False, codes=codes)
        return list(dict.fromkeys(reading.counterpart for reading in readings))

    def paradigm(self, lemma: str, /) -> tuple[Analysis, ...]:
        """Every form of a lemma that is spelt exactly so; best first."""
        return tuple(
            Analysis(
                form, lemma, self._lexicals[i], self._codes[j], weight, False, self._conversions
            )
            for form, i, j, weight in self._best_first(lemma, any_case=False)
        )

    def starts(self, text: str, /) -> bool:
        """Whether some form starts with this text, by the same rule of case as `analyze`."""
        return bool(list(self._ends(text, True, iter(range(_MAX_STEPS)))))

    def state(self, word: str, /) -> int:
        """Where the word leads, or -1. Words that share a state have like readings."""
        return next((state for _, state, _ in self._ends(word, False, iter(range(_MAX_STEPS)))), -1)

    def nearest(self, typed: str, costs: Costs, capital: float, limit: int, /) -> list[Costed]:
        """The cheapest forms within two edits of a word in small letters."""
        start = self._automaton.start
        search = NearestWords(_Forms(self._automaton), typed, costs, capital, limit)
        return search.found(start) if start >= 0 else []

    def screened(self, screen: Screen, /) -> Screened | None:
        """None, since only compiled code is quicker than the tests that a screen stands for."""
        return None

    def delaf(
        self,
        words: list[str],
        unknown: Callable[[str], Answer],
        screened: Screened | None = None,
        /,
    ) -> bytes:
        """A DELAF line per reading of each word; `unknown` answers for a word that has none."""
        return delaf_lines(self.analyze(word) or unknown(word) for word in words)

    def _analyses(
        self, word: str, readings: Sequence[_Reading], guessed: bool
    ) -> tuple[Analysis, ...]:
        return tuple(
            Analysis(
                word, lemma, self._lexicals[i], self._codes[j], weight, guessed, self._conversions
            )
            for lemma, i, j, weight in readings
        )

    def _best_first(
        self, word: str, any_case: bool, codes: tuple[int, ...] | None = None
    ) -> list[_Reading]:
        steps = iter(range(_MAX_STEPS))
        return _ranked(
            reading
            for spelling, state, weight in self._ends(word, any_case, steps)
            for reading in self._readings(spelling, state, weight, (), codes, steps)
        )

    def _ends(
        self, word: str, any_case: bool, steps: Iterator[int]
    ) -> Iterator[tuple[str, int, float]]:
        """Each listed spelling of the word, with its state and weight; the exact one first."""
        if not isinstance(word, str):
            raise TypeError(f"expected a str, not {type(word).__name__}")
        if self._automaton.start < 0 or len(word) > MAX_WORD_LENGTH:
            return
        pending = [("", self._automaton.start, 0.0)]
        while pending:
            spelling, state, weight = pending.pop()
            self._count(steps)
            if len(spelling) == len(word):
                yield spelling, state, weight
                continue
            letter = word[len(spelling)]
            small = letter.lower()[0] if any_case else letter
            for choice in (letter,) if small == letter else (small, letter):
                if arc := self._automaton.step(state, ord(choice)):
                    pending.append((spelling + choice, arc.nextstate, weight + arc.weight))

    def _readings(
        self,
        spelling: str,
        state: int,
        weight: float,
        labels: tuple[int, ...],
        codes: tuple[int, ...] | None,
        steps: Iterator[int],
    ) -> Iterator[_Reading]:
        if len(labels) == _LABELS_IN_A_READING:
            final = self._automaton.final(state)
            yield self._reading(spelling, labels, math.inf if final is None else weight + final)
            return
        for label, _, cost, target in self._automaton.arcs(state, EDIT_LABEL):
            self._count(steps)
            if codes is None or label < CODE_LABEL or label & INDEX_MASK in codes:
                yield from self._readings(
                    spelling, target, weight + cost, (*labels, label), codes, steps
                )

    def _reading(self, spelling: str, labels: tuple[int, ...], weight: float) -> _Reading:
        index = {label & ~INDEX_MASK: label & INDEX_MASK for label in labels}
        try:
            edit = parse_edit(self._edits[index[EDIT_LABEL]])
            lexical, code = index[LEXICAL_LABEL], index[CODE_LABEL]
        except (LookupError, ValueError):
            raise self._automaton.corrupted() from None
        in_tables = lexical < len(self._lexicals) and code < len(self._codes)
        if (
            not in_tables
            or edit.drop + edit.cut + edit.keep > len(spelling)
            or not math.isfinite(weight)
        ):
            raise self._automaton.corrupted()
        return _Reading(edit.apply(spelling), lexical, code, weight)

    def _count(self, steps: Iterator[int]) -> None:
        if next(steps, None) is None:
            raise self._automaton.corrupted()


class _Forms:
    """The automaton as the search for near words sees it."""

    def __init__(self, automaton: Automaton) -> None:
        self._automaton = automaton
        self._following: dict[int, dict[str, tuple[int, float]]] = {}
        self._steps = iter(range(_MOST_VISITS))

    def following(self, state: int) -> dict[str, tuple[int, float]]:
        self._count()
        if state not in self._following:
            arcs = (arc for arc in self._automaton.arcs(state) if is_letter(arc.ilabel))
            self._following[state] = {chr(x.ilabel): (x.nextstate, x.weight) for x in arcs}
        return self._following[state]

    def ending(self, state: int, labels: int = _LABELS_IN_A_READING) -> float:
        self._count()
        if not labels:
            final = self._automaton.final(state)
            return math.inf if final is None else final
        arcs = self._automaton.arcs(state, EDIT_LABEL)
        weights = (arc.weight + self.ending(arc.nextstate, labels - 1) for arc in arcs)
        return min(weights, default=math.inf)

    def _count(self) -> None:
        if next(self._steps, None) is None:
            raise self._automaton.corrupted()


def _ranked(readings: Iterable[_Reading]) -> list[_Reading]:
    """By weight, each reading once: two spellings of a word can lead to the same one."""
    best: dict[tuple[str, int, int], _Reading] = {}
    for reading in sorted(readings, key=lambda reading: reading.weight):
        best.setdefault((reading.counterpart, reading.lexical, reading.code), reading)
    return list(best.values())
