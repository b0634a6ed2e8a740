"""How an unlisted lemma probably inflects, judging by the listed lemmas that resemble it."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import pairwise
from os.path import commonprefix

from fstmorph.formats.type_index import TYPE_INDEX, TypeIndex, key_of, lemma_of
from fstmorph.lexicography.clues import Clues
from fstmorph.lexicography.regression import Example, Regression
from fstmorph.runtime.archive import Archive

_AFTER_EVERY_LETTER = "\U0010ffff"
# How many lemmas' worth of trust a shorter ending keeps, for each class seen at the longer one.
_TRUST_IN_SHORTER = 5.0
_SMALLEST_COUNT_REMEMBERED = 50
_UNSEEN_LETTER = 1 / 20
_TRUST_IN_UNSEEN_LETTER = 3.0
_WORTH_OF_REMOTE_LETTER = 0.4

_LETTERS_BEFORE_A_SUFFIX = 1
_SAMPLE_OF_BASES = 300
_FEWEST_BASES = 20

# Lemmas in one block of the index share a regression, learnt from it and the rows on either side.
_BLOCK = 800
_MARGIN = 250
_LEAST_RIVAL = 0.006


def read_type_index(archive: Archive) -> TypeIndex:
    if TYPE_INDEX not in archive:
        raise archive.error("the archive has no types to learn from; compile it from a DELAS")
    return archive.type_index()


class Analogy:
    """Estimates are lists of probabilities, in the order of the index's classes."""

    def __init__(self, index: TypeIndex) -> None:
        self.index = index
        self._estimates: dict[str, list[float]] = {}
        self._regressions: dict[int, Regression] = {}
        self._traits = [_traits(name) for name in index.classes]

    def by_ending(self, lemma: str) -> list[float]:
        """The classes of lemmas that end alike, each ending smoothed with the next shorter."""
        key = key_of(lemma)
        estimate = [1 / len(self.index.classes)] * len(self.index.classes)
        for length, (start, end) in enumerate(self._ranges(key)):
            if start == end:
                break
            if key[:length] in self._estimates:
                estimate = self._estimates[key[:length]]
                continue
            counts = Counter(self.index.numbers[start:end])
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
        feminine are. What each clue is worth is learnt among the lemmas that end most like it.
        """
        block = bisect_left(self.index.keys, key_of(lemma)) // _BLOCK
        if block not in self._regressions:
            self._regressions[block] = Regression(list(self._examples(block)), self._traits)
        estimate = dict(enumerate(self.by_ending(lemma)))
        return list(self._regressions[block].corrected(estimate, self._clues.of(lemma)).values())

    def log_likelihood(self, lemma: str, as_if_unlisted: bool = False, remote: int = 0) -> float:
        """How much the string looks like a lemma, read letter by letter from its end.

        The first `remote` letters count for little: sharing a long stem with a listed word
        says that the two are related, not that they are the same part of speech.
        """
        sizes = [max(0, end - start - as_if_unlisted) for start, end in self._ranges(key_of(lemma))]
        prior = _TRUST_IN_UNSEEN_LETTER
        letters = [
            math.log((longer + prior * _UNSEEN_LETTER) / (shorter + prior))
            for shorter, longer in pairwise(sizes[1:])
        ][::-1]
        return _WORTH_OF_REMOTE_LETTER * sum(letters[:remote]) + sum(letters[remote:])

    def derivation_rate(self, base: str, derived: str) -> float:
        """The share of lemmas ending like `base` that have a listed relative made the same way."""
        kept = max(0, len(commonprefix([base, derived])) - _LETTERS_BEFORE_A_SUFFIX)
        *_, (start, end) = self._ranges(key_of(base)[: 1 + len(base) - kept])
        sample = self.index.keys[start : end : 1 + (end - start) // _SAMPLE_OF_BASES]
        stems = (lemma_of(key).removesuffix(base[kept:]) for key in sample)
        listed = sum(self._clues.is_listed(stem + derived[kept:]) for stem in stems)
        return listed / (len(sample) + _FEWEST_BASES)

    def _ranges(self, key: str) -> Iterator[tuple[int, int]]:
        """The rows that share none of the key, its first character, its first two, and so on."""
        keys = self.index.keys
        start, end = 0, len(keys)
        for length in range(len(key) + 1):
            start = bisect_left(keys, key[:length], start, end)
            end = bisect_left(keys, key[:length] + _AFTER_EVERY_LETTER, start, end)
            yield start, end

    def _examples(self, block: int) -> Iterator[Example]:
        """The lemmas in and around the block, each judged by its ending as if it were new."""
        rows = slice(max(0, block * _BLOCK - _MARGIN), (block + 1) * _BLOCK + _MARGIN)
        keys, numbers = self.index.keys[rows], self.index.numbers[rows]

        @cache
        def counted(ending: str) -> Counter[int]:
            start = bisect_left(self.index.keys, ending)
            end = bisect_left(self.index.keys, ending + _AFTER_EVERY_LETTER, start)
            return Counter(self.index.numbers[start:end])

        @cache
        def without_one(ending: str, truth: int) -> dict[int, float]:
            counts = dict(counted(ending))
            counts[truth] -= 1
            others = sum(counts.values())
            shorter = without_one(ending[:-1], truth) if ending else {}
            if not others:
                return shorter
            trust = _TRUST_IN_SHORTER * (len(counts) - (not counts[truth]))
            shares = {
                number: (counts.get(number, 0) + trust * shorter.get(number, 0)) / (others + trust)
                for number in shorter | counts
            }
            return {number: share for number, share in shares.items() if share > _LEAST_RIVAL}

        for key, truth in zip(keys, numbers, strict=True):
            # Endings that no other lemma has add nothing.
            length = next((n for n in range(len(key)) if counted(key[:n]).total() == 1), len(key))
            estimate = without_one(key[:length], truth)
            # A class that competed only when it was right would be learnt to be always right.
            if truth in estimate and len(estimate) > 1:
                yield Example(self._clues.of(lemma_of(key)), estimate, truth)

    @cached_property
    def _clues(self) -> Clues:
        return Clues(self.index)


def _traits(name: str) -> list[str]:
    """What a class such as `N(model)+M+H` may share with others: its type and each mark."""
    inflection, *marks = name.split("+")
    pos = inflection.partition("(")[0]
    return [f"={name}", inflection, *(f"{pos}+{mark}" for mark in marks)]
