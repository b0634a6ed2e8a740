"""How an unlisted lemma probably inflects, judging by the listed lemmas that resemble it."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from os.path import commonprefix

from fstmorph.formats.type_table import TYPE_TABLE, TypeTable, key_of, lemma_of, parse_table
from fstmorph.runtime.archive import Archive

_AFTER_EVERY_LETTER = "\U0010ffff"
# How many lemmas' worth of trust a shorter ending keeps, for each class seen at the longer one.
_TRUST_IN_SHORTER = 5.0
_SMALLEST_COUNT_REMEMBERED = 50
_UNSEEN_LETTER = 1 / 20
_TRUST_IN_UNSEEN_LETTER = 3.0

_FEWEST_NEIGHBOURS = 1000
_MOST_NEIGHBOURS = 2000
_SAMPLE_FOR_USUAL_SWAPS = 60
_USUAL_SWAPS = 6
_SHORTEST_SHARED_START = 3
_LONGEST_TAIL = 4
_MOST_RELATIVES = 12
_CLUE_SMOOTHING = 1.5
_CLUE_STRENGTH = 1.1

# A lemma's last letters, and those that a relative has in their place.
_Swap = tuple[str, str]
# Lemmas counted by class: all of them, and those with each value of a clue.
_Tally = tuple[Counter[int], dict[object, Counter[int]]]


def read_type_table(archive: Archive) -> TypeTable:
    if TYPE_TABLE not in archive:
        raise archive.error("the archive has no types to learn from; compile it from a DELAS")
    try:
        return parse_table(archive.text(TYPE_TABLE))
    except ValueError:
        raise archive.damaged("its table of types is unreadable") from None


class Analogy:
    """Estimates are lists of probabilities, indexed like the table's classes."""

    def __init__(self, table: TypeTable) -> None:
        self.table = table
        self._estimates: dict[str, list[float]] = {}
        self._neighbourhoods: dict[tuple[int, int], _Neighbourhood] = {}

    def by_ending(self, lemma: str) -> list[float]:
        """The classes of lemmas that end alike, each ending smoothed with the next shorter."""
        key = key_of(lemma)
        estimate = [1 / len(self.table.classes)] * len(self.table.classes)
        for length, (start, end) in enumerate(self._ranges(key)):
            if start == end:
                break
            if key[:length] in self._estimates:
                estimate = self._estimates[key[:length]]
                continue
            counts = Counter(self.table.numbers[start:end])
            trust = _TRUST_IN_SHORTER * len(counts)
            total = end - start + trust
            estimate = [probability * trust / total for probability in estimate]
            for number, count in counts.items():
                estimate[number] += count / total
            if end - start >= _SMALLEST_COUNT_REMEMBERED:
                self._estimates[key[:length]] = estimate
        return estimate

    def by_relatives(self, lemma: str) -> list[float]:
        """`by_ending`, corrected by what the lemma's start and its listed relatives tell.

        A noun whose feminine is listed as a person is a person, as its neighbours with such a
        feminine are. Each clue is weighed among the lemmas that end most like this one.
        """
        estimate = self.by_ending(lemma)
        clues = self._neighbourhood(lemma).clues(lemma)
        # The clues are far from independent, so each counts for less the more there are.
        strength = _CLUE_STRENGTH / math.sqrt(len(clues) or 1)
        estimate = list(estimate)
        for able, having in clues:
            rate = having.total() / able.total()
            for number, count in able.items():
                own_rate = (having[number] + _CLUE_SMOOTHING * rate) / (count + _CLUE_SMOOTHING)
                estimate[number] *= (own_rate / rate) ** strength
        total = sum(estimate)
        return [probability / total for probability in estimate]

    def log_likelihood(self, lemma: str, as_if_unlisted: bool = False) -> float:
        """How much the string looks like a lemma, read letter by letter from its end."""
        sizes = [max(0, end - start - as_if_unlisted) for start, end in self._ranges(key_of(lemma))]
        prior = _TRUST_IN_UNSEEN_LETTER
        return sum(
            math.log((longer + prior * _UNSEEN_LETTER) / (shorter + prior))
            for shorter, longer in pairwise(sizes[1:])
        )

    def _ranges(self, key: str) -> Iterator[tuple[int, int]]:
        """The rows that share none of the key, its first character, its first two, and so on."""
        keys = self.table.keys
        start, end = 0, len(keys)
        for length in range(len(key) + 1):
            start = bisect_left(keys, key[:length], start, end)
            end = bisect_left(keys, key[:length] + _AFTER_EVERY_LETTER, start, end)
            yield start, end

    def _neighbourhood(self, lemma: str) -> _Neighbourhood:
        """The lemmas with the longest ending of this one that is still common."""
        ranges = [*self._ranges(key_of(lemma))]
        start, end = next(
            (r for r in reversed(ranges[2:]) if r[1] - r[0] >= _FEWEST_NEIGHBOURS), ranges[:3][-1]
        )
        if (start, end) not in self._neighbourhoods:
            rows = range(start, end, 1 + (end - start) // _MOST_NEIGHBOURS)
            members = [(lemma_of(self.table.keys[row]), self.table.numbers[row]) for row in rows]
            self._neighbourhoods[start, end] = _Neighbourhood(members, self._relatives)
        return self._neighbourhoods[start, end]

    @cached_property
    def _relatives(self) -> _Relatives:
        return _Relatives(self.table)


class _Relatives:
    """Finds the listed lemmas that differ from a word only in their last letters."""

    def __init__(self, table: TypeTable) -> None:
        # One class stands for all of a lemma's homonyms.
        self._classes = dict(zip(map(lemma_of, table.keys), table.numbers, strict=True))
        self._lemmas = sorted(self._classes)

    def class_after(self, swap: _Swap, lemma: str) -> int | None:
        return self._classes.get(lemma.removesuffix(swap[0]) + swap[1])

    def swaps(self, lemma: str) -> list[_Swap]:
        """The ways to the lemma's relatives, nearest first."""
        beginning = lemma[: max(_SHORTEST_SHARED_START, len(lemma) - _LONGEST_TAIL)]
        here = bisect_left(self._lemmas, lemma)
        swaps = []
        for other in self._lemmas[max(0, here - _MOST_RELATIVES) : here + _MOST_RELATIVES]:
            if other.startswith(beginning) and other != lemma:
                shared = len(commonprefix([lemma, other]))
                if len(other) - shared <= _LONGEST_TAIL:
                    swaps.append((lemma[shared:], other[shared:]))
        return sorted(swaps, key=lambda swap: (len(swap[0]), len(swap[1])))[:_MOST_RELATIVES]


class _Neighbourhood:
    """Lemmas that end alike, with their classes. What a clue is worth is learnt among them."""

    def __init__(self, members: list[tuple[str, int]], relatives: _Relatives) -> None:
        self._members = members
        self._relatives = relatives
        self._by_start = _tally((lemma[:2], number) for lemma, number in members)
        self._by_length = _tally((len(lemma), number) for lemma, number in members)
        self._by_swap: dict[_Swap, _Tally] = {}
        sample = members[:: 1 + len(members) // _SAMPLE_FOR_USUAL_SWAPS]
        swaps = Counter(swap for lemma, _ in sample for swap in relatives.swaps(lemma))
        # That a usual relative is not listed is a clue too.
        self._usual_swaps = [swap for swap, _ in swaps.most_common(_USUAL_SWAPS)]

    def clues(self, lemma: str) -> list[tuple[Counter[int], Counter[int]]]:
        """For each clue, the members that could show it and those that do, counted by class."""
        answers: list[tuple[_Tally, object]] = [
            (self._by_start, lemma[:2]),
            (self._by_length, len(lemma)),
        ]
        for swap in dict.fromkeys([*self._relatives.swaps(lemma), *self._usual_swaps]):
            if lemma.endswith(swap[0]):
                answers.append((self._swapped(swap), self._relatives.class_after(swap, lemma)))
        return [(able, having[value]) for (able, having), value in answers if value in having]

    def _swapped(self, swap: _Swap) -> _Tally:
        if swap not in self._by_swap:
            self._by_swap[swap] = _tally(
                (self._relatives.class_after(swap, lemma), number)
                for lemma, number in self._members
                if lemma.endswith(swap[0])
            )
        return self._by_swap[swap]


def _tally(pairs: Iterable[tuple[object, int]]) -> _Tally:
    able: Counter[int] = Counter()
    having: dict[object, Counter[int]] = defaultdict(Counter)
    for (value, number), count in Counter(pairs).items():
        able[number] += count
        having[value][number] = count
    return able, having
