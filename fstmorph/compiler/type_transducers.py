"""Cuts, alternations and whole inflectional types as transducers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

import pynini

from fstmorph.compiler.strings import any_of, any_string, label, literal, mapping, rewrite
from fstmorph.formats.layout import CODE_LABEL
from fstmorph.grammar.inflection.letter_patterns import Pattern
from fstmorph.grammar.inflection.operations import Alternation, Append, Cut, Operation, Rearrange
from fstmorph.grammar.inflection.types import InflectionalType


class Inflected(NamedTuple):
    """What a lemma's tail becomes in one cell. `rank` counts the doublets before it."""

    code: str
    rank: int
    prefix: str
    tail: str


class RuleCompiler:
    """Compiles each operation once, over the letters that the given types and tails can hold."""

    def __init__(self, types: Iterable[InflectionalType], tails: Iterable[str]) -> None:
        operations = {
            operation
            for inflection in types
            for recipes in inflection.cells.values()
            for recipe in recipes
            for operation in recipe.operations
        }
        self._letters = set("".join([*tails, *map(_letters_written, operations)]))
        self._anything = any_string(map(ord, self._letters))
        self._rules: dict[Operation, pynini.Fst] = {}

    def inflect(
        self, inflection: InflectionalType, tails: Collection[str]
    ) -> dict[str, list[Inflected]]:
        """Compose the tails with the type, and read off every cell of each."""
        cells = [
            (code, rank, recipe)
            for code, recipes in inflection.cells.items()
            for rank, recipe in enumerate(recipes)
        ]
        # Most cells differ only in what they append last, and share the work before that.
        endings = defaultdict(list)
        for number, (_, _, recipe) in enumerate(cells):
            operations, ending = recipe.operations, ""
            while operations and isinstance(last := operations[-1], Append):
                operations, ending = operations[:-1], last.ending + ending
            endings[operations].append(("", literal(ending) + label(CODE_LABEL + number)))
        stems: dict[tuple[Operation, ...], pynini.Fst] = {(): any_of(tails)}
        transducer = pynini.union(
            *(self._stem(operations, stems) + mapping(rows) for operations, rows in endings.items())
        )
        inflected = defaultdict(list)
        for tail, (*form, cell) in _paths(transducer):
            code, rank, recipe = cells[cell - CODE_LABEL]
            inflected[_text(tail)].append(Inflected(code, rank, recipe.prefix, _text(form)))
        return inflected

    def _stem(
        self, operations: tuple[Operation, ...], stems: dict[tuple[Operation, ...], pynini.Fst]
    ) -> pynini.Fst:
        for count, operation in enumerate(operations, 1):
            if operations[:count] not in stems:
                stems[operations[:count]] = stems[operations[: count - 1]] @ self._rule(operation)
        return stems[operations]

    def _rule(self, operation: Operation) -> pynini.Fst:
        if operation not in self._rules:
            rule = self._anything + self._at_the_end(operation)
            self._rules[operation] = rule.rmepsilon().arcsort("ilabel")
        return self._rules[operation]

    def _at_the_end(self, operation: Operation) -> pynini.Fst:
        if isinstance(operation, Cut):
            return rewrite(operation.ending, "")
        if isinstance(operation, Append):
            return rewrite("", operation.ending)
        if isinstance(operation, Alternation):
            return self._alternation(operation)
        return self._rearrangement(operation)

    def _alternation(self, alternation: Alternation) -> pynini.Fst:
        before = self._pattern(alternation.before)
        matches = (any_of(source for source, _ in alternation.pairs) + before).optimize()
        # A match gives way to one that starts later, and to an earlier pair at the same place.
        beaten = any_of(self._letters) + self._anything + matches
        choices = []
        for source, target in alternation.pairs:
            match = any_of([source]) + before
            winners = pynini.difference(match.optimize(), beaten.optimize())
            choices.append(winners @ (rewrite(source, target) + before))
            beaten |= match
        return pynini.union(*choices)

    def _pattern(self, pattern: Pattern) -> pynini.Fst:
        fst = any_of([""])
        for slot in pattern:
            lower, upper = int(not slot.optional), int(not slot.repeated)
            fst += any_of(slot.letters).closure(lower, upper)
        return fst.optimize()

    def _rearrangement(self, operation: Rearrange) -> pynini.Fst:
        # Old letters keep their order, so each can write itself and the new ones after it.
        written: dict[int, list[str | int]] = defaultdict(list)
        owner = -1
        for piece in operation.pieces:
            owner = piece if isinstance(piece, int) else owner
            written[owner].append(piece)
        fst = rewrite("", "".join(map(str, written[-1])))
        for index in range(operation.reach):
            fst += mapping(
                (
                    literal(old),
                    literal("".join(old if p == index else str(p) for p in written[index])),
                )
                for old in sorted(self._letters)
            )
        return fst


def _letters_written(operation: Operation) -> str:
    if isinstance(operation, Alternation):
        return "".join(source + target for source, target in operation.pairs)
    if isinstance(operation, Rearrange):
        return "".join(piece for piece in operation.pieces if isinstance(piece, str))
    return operation.ending


def _paths(fst: pynini.Fst) -> Iterator[tuple[list[int], list[int]]]:
    paths = fst.paths()
    while not paths.done():
        yield list(filter(None, paths.ilabels())), list(filter(None, paths.olabels()))
        paths.next()


def _text(labels: Iterable[int]) -> str:
    return "".join(map(chr, labels))
