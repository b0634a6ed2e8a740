"""Find the winner among each word's candidates: rules narrow them, and the model scores the rest.

`CompiledDecider` does the same as `Decider`, in `_deciding.h`.
"""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from itertools import repeat
from math import inf
from typing import TYPE_CHECKING

from fstmorph.rules.facts import Test
from fstmorph.text.tagging import evidence
from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.context_rules import MARGIN
from fstmorph.text.tagging.model import Weights
from fstmorph.text.tagging.vocabulary import Profile, Vocabulary, Word

if TYPE_CHECKING:
    from fstmorph.text import _loops

# Context seldom makes up for a prior this far behind, so such a candidate is not scored,
# unless the model has been taught that very word.
MAX_PRIOR_GAP = 3.5

_ZEROS = repeat(0.0)
_ROLES = (evidence.TRANSPARENT, evidence.PREDICATE, evidence.BREAK, evidence.NOMINAL)
_ROLE_NUMBERS = {role: number for number, role in enumerate(_ROLES, 1)}


def _taught_words(weights: Weights) -> frozenset[str]:
    own, length = evidence.OWN_WORD, len(evidence.OWN_WORD)
    return frozenset([x[length:] for row in weights.values() for x in row if x[:length] == own])


class Decider:
    def __init__(self, vocabulary: Vocabulary, weights: Weights) -> None:
        from fstmorph.text.tagging.constraints import Constraints

        self._constraints = Constraints(vocabulary.rules)
        self._edges = [vocabulary.edge] * MARGIN
        self._weights, self._taught = weights, _taught_words(weights)
        self._sums: Weights = {}

    def constrain(self, known: Sequence[Word]) -> tuple[list[Word], list[Cohort]]:
        """The words between MARGIN edges, and what the context rules leave of each."""
        words = [*self._edges, *known, *self._edges]
        cohorts = [word.profile.cohort or self._settled(word.profile) for word in words]
        self._constraints.apply(cohorts, range(MARGIN, len(cohorts) - MARGIN))
        return words, cohorts

    def places(self, known: Sequence[Word]) -> list[int]:
        """Where each word's winner stands among its candidates."""
        words, cohorts = self.constrain(known)
        chosen, places = [cohort.first for cohort in cohorts[:MARGIN]], []
        for position in range(MARGIN, len(words) - MARGIN):
            cohort = cohorts[position]
            best = self._best(words, cohorts, chosen, position) if len(cohort.tags) > 1 else 0
            chosen.append(cohort.tags[best])
            places.append(cohort.places[best])
        return places

    def _settled(self, profile: Profile) -> Cohort:
        whole = self._constraints.cohort(profile.tags, tuple(range(len(profile.tags))))
        profile.cohort = self._constraints.settle(whole)
        return profile.cohort

    def _best(
        self, words: list[Word], cohorts: list[Cohort], chosen: list[Tag], position: int
    ) -> int:
        """The index in its cohort of the token's highest-scoring tag."""
        word, tags = words[position], cohorts[position].tags
        priors = list(map(word.priors.__getitem__, cohorts[position].places))
        floor = -inf if word.lower in self._taught else max(priors) - MAX_PRIOR_GAP
        close = [index for index, prior in enumerate(priors) if prior > floor]
        # The model cannot tell the tags of one label apart.
        if len({tags[index].fine for index in close}) == 1:
            return priors.index(max(priors))
        features = evidence.context_features(words, cohorts, chosen, position)
        features += evidence.word_features(words, cohorts, chosen, position)

        def score(index: int) -> float:
            return priors[index] + sum(map(self._sum(tags[index]).get, features, _ZEROS))

        return max(close, key=score)

    def _sum(self, tag: Tag) -> dict[str, float]:
        """The weights of a tag's class and of its detail, added up once."""
        row = self._sums.get(tag.fine)
        if row is None:
            row = dict(self._weights.get(tag.coarse, {}))
            for feature, weight in self._weights.get(tag.fine, {}).items():
                row[feature] = row.get(feature, 0.0) + weight
            self._sums[tag.fine] = row
        return row


class CompiledDecider:
    """Lays the rules out in the flat tables of `_narrowing.h`, and numbers the tags for it."""

    def __init__(
        self, core: type[_loops.Decider], vocabulary: Vocabulary, weights: Weights
    ) -> None:
        tests: dict[Test, int] = {}

        def number(test: Test | None) -> int:
            return tests.setdefault(test, len(tests)) if test else -1

        rules, first_checks, checks, count = array("i"), array("i"), array("i"), 0
        for rule in vocabulary.rules:
            rules.extend((rule.selects, number(rule.target), len(first_checks)))
            for context in rule.contexts:
                first_checks.append(count)
                count += len(context)
                for offset, test, of_all, wanted, limit, is_before in context:
                    checks.extend((offset, number(test), of_all, wanted, number(limit), is_before))
        rules.extend((0, 0, len(first_checks)))
        first_checks.append(count)
        width = max((test.mask.bit_length() for test in tests), default=0) // 64 + 1
        self._size, self._tested = 8 * width, (1 << 64 * width) - 1
        packed = b"".join([self._packed(x) for test in tests for x in (test.mask, test.value)])
        tables = rules.tobytes(), first_checks.tobytes(), checks.tobytes()
        self._core = core(width, packed, *tables, weights, _taught_words(weights))
        self._edge = vocabulary.edge

    def places(self, known: Sequence[Word]) -> list[int]:
        return self._core.places(known, self._edge, self._numbers)

    def _packed(self, facts: int) -> bytes:
        return (facts & self._tested).to_bytes(self._size, sys.byteorder)

    def _numbers(self, profile: Profile) -> tuple[int, ...]:
        profile.numbers = tuple([self._new(x) if x.number < 0 else x.number for x in profile.tags])
        return profile.numbers

    def _new(self, tag: Tag) -> int:
        labels = _ROLE_NUMBERS.get(tag.role, 0), tag.role, tag.coarse, tag.fine
        tag.number = self._core.add_tag(self._packed(tag.facts), *labels)
        return tag.number
