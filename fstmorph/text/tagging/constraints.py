"""Apply the context rules.

Each context of each rule has a bit, the file's first being the highest. A cohort knows which
contexts it allows from each place around a token, so an `&` over the neighbours tries them all.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from fstmorph.rules.facts import Test
from fstmorph.text.memo import Memo
from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.context_rules import MARGIN, Check, Rule
from fstmorph.text.tagging.sieve import Sieve

MAX_SEARCH = 25

_OFFSETS = (0, -3, -2, -1, 1, 2, 3)
_MOST_REMEMBERED = 4096

# For a sieve: the bits of `holds` that must be set, and those that must be clear.
_Demand = tuple[int, int]
_NEVER = (1, 1)


class _Search(NamedTuple):
    """A check that walks outward while `holds & limit == passable`, until `holds & sought`."""

    offset: int
    sought: int
    wanted: bool
    limit: int
    passable: int


class _Context(NamedTuple):
    rule: int
    searches: tuple[_Search, ...]
    later: int  # the contexts that come after it


class Constraints:
    """Each test has two bits in a cohort's `holds`: some tag passes it, and all tags do."""

    def __init__(self, rules: list[Rule]) -> None:
        self._rules = rules[::-1]
        self._tests: dict[Test, int] = {}
        self._contexts: list[_Context] = []
        # For each rule: its contexts that need no neighbour, and the contexts of all later rules.
        self._unconditional: list[int] = []
        self._later: list[int] = []
        # By offset, for each context: what it demands there, and what ends its search at once.
        self._demands: dict[int, list[_Demand]] = {offset: [] for offset in _OFFSETS}
        self._dead_ends: dict[int, list[_Demand]] = {offset: [] for offset in _OFFSETS}
        for rule in self._rules:
            self._add(rule)
        self._some_bits = sum(self._tests.values())
        pairs = [(test.value, test.mask ^ test.value) for test in self._tests]
        self._test_sieve = Sieve([pair for pair in pairs for _ in ("some", "all")])
        self._context_sieve = Sieve([*chain(*self._demands.values())])
        self._dead_end_sieve = Sieve([*chain(*self._dead_ends.values())])
        self._allowed = Memo(self._contexts_by_offset, _MOST_REMEMBERED)

    def cohort(self, tags: tuple[Tag, ...], places: tuple[int, ...], pending: int = -1) -> Cohort:
        """`pending` holds the contexts whose turn has not passed."""
        by_some, by_all = 0, -1
        for tag in tags:
            if tag.passes is None:
                tag.passes = self._test_sieve.passed(tag.facts)
            by_some |= tag.passes
            by_all &= tag.passes
        holds = by_some & self._some_bits | by_all
        allowed = self._allowed[holds]
        return Cohort(tags, places, holds, allowed[0] & pending, allowed[1:])

    def settle(self, cohort: Cohort) -> Cohort:
        """Apply the leading rules that need no neighbour, once for all of a word's tokens."""
        while own := cohort.own:
            rule = self._contexts[own.bit_length() - 1].rule
            if not own & self._unconditional[rule]:
                break
            cohort = self._narrow(cohort, rule)
        return cohort

    def apply(self, cohorts: list[Cohort], positions: Iterable[int]) -> None:
        """Narrow these cohorts of a sentence in place. It has MARGIN edges at each end."""
        contexts = self._contexts
        for position in positions:
            cohort = cohorts[position]
            if not cohort.own:
                continue
            around = (
                cohorts[position - 1].at_minus_1
                & cohorts[position + 1].at_plus_1
                & cohorts[position - 2].at_minus_2
                & cohorts[position + 2].at_plus_2
                & cohorts[position - 3].at_minus_3
                & cohorts[position + 3].at_plus_3
            )
            live = cohort.own & around
            while live:
                rule, searches, later = contexts[live.bit_length() - 1]
                if searches and not _all_succeed(searches, cohorts, position):
                    live &= later
                    continue
                cohort = cohort.narrowed.get(rule) or self._narrow(cohort, rule)
                live = cohort.own & around
            cohorts[position] = cohort

    def _narrow(self, cohort: Cohort, number: int) -> Cohort:
        rule = self._rules[number]
        mask, value = rule.target.mask, rule.target.value
        tags, places = [], []
        for tag, place in zip(cohort.tags, cohort.places, strict=True):
            if (tag.facts & mask == value) == rule.selects:
                tags.append(tag)
                places.append(place)
        narrowed = self.cohort(tuple(tags), tuple(places), self._later[number])
        narrowed.origin = cohort, rule.line
        cohort.narrowed[number] = narrowed
        return narrowed

    def _contexts_by_offset(self, holds: int) -> list[int]:
        passed = self._context_sieve.passed(holds) & ~self._dead_end_sieve.passed(holds)
        count = len(self._contexts)
        everything = (1 << count) - 1
        return [passed >> count * index & everything for index in range(len(_OFFSETS))]

    def _add(self, rule: Rule) -> None:
        number, unconditional = len(self._later), 0
        self._later.append((1 << len(self._contexts)) - 1)
        # Contexts without a search get the higher bits, and so the chance to spare one.
        for checks in sorted(rule.contexts, key=_has_search, reverse=True):
            bit = 1 << len(self._contexts)
            if all(check.offset == 0 for check in checks):
                unconditional |= bit
            searches = tuple(self._search(check, check.limit) for check in checks if check.limit)
            self._contexts.append(_Context(number, searches, bit - 1))
            self._add_demands(rule.target, checks)
            dead_ends = {s.offset: _dead_end(s) for s in searches if s.wanted}
            for offset, column in self._dead_ends.items():
                column.append(dead_ends.get(offset, _NEVER))
        self._unconditional.append(unconditional)

    def _add_demands(self, target: Test, checks: list[Check]) -> None:
        needed, barred = dict.fromkeys(_OFFSETS, 0), dict.fromkeys(_OFFSETS, 0)
        # A rule only bears on a cohort that it splits.
        needed[0], barred[0] = self._bit(target, of_all=False), self._bit(target, of_all=True)
        for check in checks:
            bit = self._bit(check.test, check.of_all)
            if not check.wanted:
                barred[check.offset] |= bit
            elif check.limit is None:
                needed[check.offset] |= bit
        for offset, column in self._demands.items():
            column.append((needed[offset], barred[offset]))

    def _search(self, check: Check, limit: Test) -> _Search:
        # `before` ends at a token that must be the limit, `past` at one that cannot.
        limit_bit = self._bit(limit, of_all=check.is_before)
        passable = 0 if check.is_before else limit_bit
        sought = self._bit(check.test, check.of_all)
        return _Search(check.offset, sought, check.wanted, limit_bit, passable)

    def _bit(self, test: Test, of_all: bool) -> int:
        return self._tests.setdefault(test, 1 << 2 * len(self._tests)) << of_all


def _dead_end(search: _Search) -> _Demand:
    """A token that is not the one sought, and that the search cannot pass."""
    return search.limit ^ search.passable, search.sought | search.passable


def _has_search(checks: list[Check]) -> bool:
    return any(check.limit is not None for check in checks)


def _all_succeed(searches: tuple[_Search, ...], cohorts: list[Cohort], position: int) -> bool:
    for offset, sought, wanted, limit, passable in searches:
        place = position + offset
        step = 1 if offset > 0 else -1
        end = place + step * MAX_SEARCH
        holds = cohorts[place].holds
        while not holds & sought:
            if (
                holds & limit != passable
                or place == end
                or not MARGIN <= place < len(cohorts) - MARGIN
            ):
                if wanted:
                    return False
                break
            place += step
            holds = cohorts[place].holds
        else:
            if not wanted:
                return False
    return True
