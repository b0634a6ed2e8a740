"""The listed words within two edits of a typed one. `_nearest.h` is the same search compiled.

The search follows the typed word through the automaton, and branches at each possible edit. Weight
lies as near the start as it can, so a path that already costs too much is dropped whole.
"""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterable, Mapping
from typing import Generic, NamedTuple, Protocol, TypeVar

MOST_EDITS = 2
LONGEST_TYPED = 64
MOST_COSTED_LETTERS = 250
# A word that costs this much more than the best one is no candidate.
WIDEST_GAP = 18

Costed = tuple[float, str]
_Node = TypeVar("_Node")


class Costs(NamedTuple):
    """What each edit costs, in eighths.

    `table` has a row for each typed letter and a column for each meant one. After those of
    `letters` come one for any other letter and one for no letter. A letter's own column holds the
    cost of doubling it or of failing to, and the last cell that of swapping two letters.
    """

    letters: str
    table: bytes


class Words(Protocol[_Node]):
    def following(self, node: _Node) -> Mapping[str, tuple[_Node, float]]:
        """For each letter that can come next, where it leads and what it weighs."""

    def ending(self, node: _Node) -> float:
        """The further weight of the word that ends here; infinite if none does."""


class WordTree:
    """Words that no automaton holds. A node is the start of a word."""

    def __init__(self, weighted: Iterable[tuple[str, float]]) -> None:
        self._following: dict[str, dict[str, tuple[str, float]]] = {}
        self._weights: dict[str, float] = {}
        for word, weight in weighted:
            self._weights[word] = min(weight, self.ending(word))
            for end, letter in enumerate(word[: LONGEST_TYPED + MOST_EDITS]):
                self._following.setdefault(word[:end], {})[letter] = word[: end + 1], 0.0

    def following(self, node: str) -> Mapping[str, tuple[str, float]]:
        return self._following.get(node, {})

    def ending(self, node: str) -> float:
        return self._weights.get(node, math.inf)


class NearestWords(Generic[_Node]):
    """One search. `capital` is paid for each capital of a word, since `typed` has none."""

    def __init__(
        self, words: Words[_Node], typed: str, costs: Costs, capital: float, limit: int
    ) -> None:
        self._words, self._typed, self._capital, self._limit = words, typed, capital, limit
        self._rows = {letter: costs.letters.index(letter) for letter in costs.letters}
        self._table = costs.table
        self._best: list[Costed] = []
        self._bound = math.inf

    def found(self, start: _Node) -> list[Costed]:
        """The cheapest words, each after its weight plus the cost of its edits."""
        if len(self._typed) <= LONGEST_TYPED and self._limit > 0:
            # The words one edit away set a bound that spares most of the wider search.
            for edits in range(1, MOST_EDITS + 1):
                self._visit(start, 0, "", 0.0, edits)
        return [pair for pair in self._best if pair[0] <= self._bound]

    def _visit(self, node: _Node, position: int, path: str, cost: float, edits: int) -> None:
        if cost > self._bound:
            return
        rest, following = self._typed[position:], self._words.following(node)
        if not rest:
            self._offer(path, cost + self._words.ending(node))
        if not edits:
            if rest and (arc := following.get(rest[0])):
                self._visit(arc[0], position + 1, path + rest[0], cost + arc[1], 0)
            return
        if rest:
            is_doubled = position > 0 and rest[0] == self._typed[position - 1]
            extra = self._cost(rest[0], rest[0] * is_doubled)
            self._visit(node, position + 1, path, cost + extra, edits - 1)
        for letter, (target, weight) in following.items():
            lower, longer = letter.lower()[0], path + letter
            paid = cost + weight + self._capital * (lower != letter)
            if rest and lower == rest[0]:
                self._visit(target, position + 1, longer, paid, edits)
            elif rest:
                other = self._cost(rest[0], lower)
                self._visit(target, position + 1, longer, paid + other, edits - 1)
            missing = self._cost(lower * path.endswith(letter), lower)
            self._visit(target, position, longer, paid + missing, edits - 1)
            if lower == rest[1:2] != rest[0] and (
                arc := self._words.following(target).get(rest[0])
            ):
                paid += arc[1] + self._cost("", "")
                self._visit(arc[0], position + 2, longer + rest[0], paid, edits - 1)

    def _cost(self, typed: str, meant: str) -> float:
        other = math.isqrt(len(self._table)) - 2
        row, column = (self._rows.get(x, other) if x else other + 1 for x in (typed, meant))
        return self._table[row * (other + 2) + column] / 8

    def _offer(self, word: str, total: float) -> None:
        if not math.isfinite(total) or total > self._bound:
            return
        total = min([total, *(old for old, text in self._best if text == word)])
        self._best = [pair for pair in self._best if pair[1] != word]
        bisect.insort(self._best, (total, word))
        del self._best[self._limit :]
        self._bound = self._best[0][0] + WIDEST_GAP
        if len(self._best) == self._limit:
            self._bound = min(self._bound, self._best[-1][0])
