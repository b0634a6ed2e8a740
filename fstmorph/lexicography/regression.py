"""A small logistic regression that corrects a first estimate of a lemma's class."""

from __future__ import annotations

import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from typing import NamedTuple

from fstmorph.lexicography.clues import Clue

_PASSES = 2
_FIRST_STEP = 0.25
_SLOWING = 0.6
_CAUTION_WITH_COMMON_CLUES = 0.3
_NEGLIGIBLE_ERROR = 0.05


class Example(NamedTuple):
    """A listed lemma's clues, the first estimate of its likelier classes, and its true class."""

    clues: list[Clue]
    estimate: dict[int, float]
    truth: int


class Regression:
    """Weights tie clues to traits, such as a type or a mark, which classes have in common."""

    def __init__(self, examples: list[Example], traits: Sequence[Sequence[str]]) -> None:
        self._traits = traits
        self._weights: dict[str, dict[int, float]] = defaultdict(dict)
        counts = Counter(chain.from_iterable(example.clues for example in examples))
        # Numbers are quicker to look up than the clues themselves.
        self._numbers = {clue: number for number, clue in enumerate(counts)}
        # A rare clue has few occasions to be learnt, so it takes longer steps.
        self._strides = [(count + 2) ** -_CAUTION_WITH_COMMON_CLUES for count in counts.values()]
        numbered = [([self._numbers[c] for c in example.clues], example) for example in examples]
        chance = random.Random(0)
        for done in range(_PASSES):
            chance.shuffle(numbered)
            step = _FIRST_STEP * _SLOWING**done
            # What was easy once is left out of later passes.
            numbered = [pair for pair in numbered if self._learn(*pair, step)]

    def corrected(self, estimate: dict[int, float], clues: Iterable[Clue]) -> dict[int, float]:
        return self._corrected(estimate, [self._numbers[c] for c in clues if c in self._numbers])

    def _corrected(self, estimate: dict[int, float], clues: list[int]) -> dict[int, float]:
        scores: dict[str, float] = {}
        odds = {}
        for number, probability in estimate.items():
            score = 0.0
            for trait in self._traits[number]:
                if trait not in scores:
                    scores[trait] = sum(map(self._weights[trait].get, clues, repeat(0.0)))
                score += scores[trait]
            odds[number] = probability * math.exp(score)
        total = sum(odds.values())
        return {number: share / total for number, share in odds.items()}

    def _learn(self, clues: list[int], example: Example, step: float) -> bool:
        """Move the weights toward the truth. False if they were near enough."""
        estimate = self._corrected(example.estimate, clues)
        if estimate[example.truth] > 1 - _NEGLIGIBLE_ERROR:
            return False
        errors: dict[str, float] = defaultdict(float)
        for number, probability in estimate.items():
            for trait in self._traits[number]:
                errors[trait] += (number == example.truth) - probability
        strides = self._strides
        for trait, error in errors.items():
            if abs(error) > _NEGLIGIBLE_ERROR:
                weights, change = self._weights[trait], step * error
                for clue in clues:
                    weights[clue] = weights.get(clue, 0.0) + change * strides[clue]
        return True
