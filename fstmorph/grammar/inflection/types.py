"""An inflectional type with its inheritance resolved: for each cell, how to reach it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from fstmorph.errors import Misfit
from fstmorph.grammar.inflection.letter_patterns import Pattern, match_starts
from fstmorph.grammar.inflection.operations import Operation

_Steps = dict[tuple[int, str], str]


class Recipe(NamedTuple):
    """The way from a lemma to one form: operations on its end, then a prefix."""

    operations: tuple[Operation, ...] = ()
    prefix: str = ""

    def apply(self, lemma: str) -> str:
        for operation in self.operations:
            lemma = operation.apply(lemma)
        return self.prefix + lemma


@dataclass(eq=False)
class InflectionalType:
    """`cells` holds each cell's doublets, in paradigm order; `ends` what a lemma must end in."""

    name: str
    pos: str
    model: str
    cells: Mapping[str, tuple[Recipe, ...]]
    ends: Mapping[str, Pattern]
    _tail_fits: dict[str, bool] = field(default_factory=dict, repr=False)

    @cached_property
    def most_added(self) -> int:
        """A bound on how much longer than its lemma a form can be."""
        return max(
            len(recipe.prefix) + sum(operation.most_added for operation in recipe.operations)
            for recipes in self.cells.values()
            for recipe in recipes
        )

    def forms(self, lemma: str) -> dict[str, tuple[str, ...]]:
        """Every cell that the type fills, whatever the shell. Raises Misfit."""
        try:
            return self._forms(lemma)
        except Misfit as error:
            raise Misfit(f"{lemma!r} does not fit {self.name}: {error}") from None

    def tail(self, lemma: str) -> str:
        """The fewest last letters of the lemma that the type needs to see. Raises Misfit."""
        for start in range(len(lemma), 0, -1):
            fits = self._tail_fits.get(tail := lemma[start:])
            if fits is None:
                fits = self._tail_fits[tail] = self._fits(tail)
            if fits:
                return tail
        self.forms(lemma)
        return lemma

    def endings(self, tail: str, cells: Iterable[str]) -> list[tuple[str, str, str]]:
        """Each form of a lemma with this tail, as its prefix, its new tail and its code."""
        done: _Steps = {}
        return [
            (recipe.prefix, _applied(recipe, tail, done), code)
            for code in cells
            for recipe in self.cells.get(code, ())
        ]

    def _fits(self, tail: str) -> bool:
        try:
            self._forms(tail)
        except Misfit:
            return False
        return True

    def _forms(self, lemma: str) -> dict[str, tuple[str, ...]]:
        if self.ends and not any(match_starts(pattern, lemma) for pattern in self.ends.values()):
            raise Misfit(f"it must end in {' or '.join(self.ends)}")
        done: _Steps = {}
        return {
            code: tuple(dict.fromkeys(r.prefix + _applied(r, lemma, done) for r in recipes))
            for code, recipes in self.cells.items()
        }


def _applied(recipe: Recipe, word: str, done: _Steps) -> str:
    """The recipe's operations on a word. Cells derived from one anchor share their first steps."""
    for operation in recipe.operations:
        step = id(operation), word
        if step not in done:
            done[step] = operation.apply(word)
        word = done[step]
    return word
