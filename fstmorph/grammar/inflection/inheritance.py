"""Resolve a type's parents, anchors and `*` rules into one recipe list per cell."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from fstmorph.errors import DataError, LineError, unknown, with_hint
from fstmorph.formats.limits import MAX_DOUBLETS, MAX_INHERITANCE_DEPTH
from fstmorph.formats.scripts import hidden_letter
from fstmorph.grammar.inflection.shells import PartOfSpeech
from fstmorph.grammar.inflection.type_parser import LEMMA, Declaration, Derivation, Rule
from fstmorph.grammar.inflection.types import InflectionalType, Recipe

_MAX_OPERATIONS = 1000


def lineage(declaration: Declaration, declared: Mapping[str, Declaration]) -> list[Declaration]:
    """The declaration and its ancestors in the order that their rules are tried.

    Parents go from left to right, and an ancestor that several share comes after all of them.
    """
    finished: dict[str, Declaration] = {}

    def visit(current: Declaration, path: tuple[str, ...]) -> None:
        if current.name in path:
            raise LineError(f"{current.name} inherits from itself")
        if len(path) > MAX_INHERITANCE_DEPTH:
            raise LineError(f"inheritance is more than {MAX_INHERITANCE_DEPTH} levels deep")
        for parent in current.parents:
            if parent not in declared:
                # Every descendant gets here, and the nearest name is slow to find.
                if current.lost_parent is None:
                    complaint = unknown("parent", parent, declared)
                    current.lost_parent = with_hint(complaint, hidden_letter(parent))
                raise DataError([current.line.fault(current.lost_parent)])
        for parent in reversed(current.parents):
            if parent not in finished:
                visit(declared[parent], (*path, current.name))
        finished[current.name] = current

    visit(declaration, ())
    return list(reversed(finished.values()))


def resolve(ancestry: list[Declaration], pos: PartOfSpeech) -> InflectionalType:
    """The type that the first declaration of a lineage stands for."""
    own = ancestry[0]
    for name, rule in own.rules.items():
        if "*" not in name and not name.startswith("$") and name not in pos.cells:
            raise DataError([rule.line.fault(unknown(f"{pos.name} cell", name, pos.cells))])
    resolver = _Resolver(ancestry, pos)
    cells = {code: recipes for code in pos.cells if (recipes := resolver.recipes(code, ()))}
    if not cells:
        raise LineError(f"{own.name} fills no cell")
    ends = next((declaration.ends for declaration in ancestry if declaration.ends), {})
    return InflectionalType(own.name, pos.name, own.model, cells, ends)


class _Resolver:
    def __init__(self, ancestry: list[Declaration], pos: PartOfSpeech) -> None:
        self._name = ancestry[0].name
        self._cells = set(pos.cells)
        self._levels = [(level.rules, _star_rules(level)) for level in ancestry]
        self._resolved: dict[str, tuple[Recipe, ...]] = {LEMMA: (Recipe(),)}

    def recipes(self, name: str, path: tuple[str, ...]) -> tuple[Recipe, ...]:
        if name not in self._resolved:
            rule = next(self._rules_for(name), None)
            if rule is None and name.startswith("$"):
                raise LineError(f"{self._name} needs the stem {name}, which it does not define")
            self._resolved[name] = self._follow(name, rule, path) if rule else ()
        return self._resolved[name]

    def _follow(self, name: str, rule: Rule, path: tuple[str, ...]) -> tuple[Recipe, ...]:
        if name in path:
            raise LineError(f"in {self._name}, {' needs '.join((*path, name))}: a circle")
        if len(path) > MAX_INHERITANCE_DEPTH:
            raise LineError(f"{name} is derived in more than {MAX_INHERITANCE_DEPTH} steps")
        recipes = []
        for source, step in rule.doublets:
            if not self._exists(source):
                cause = unknown("cell", source, sorted(self._cells))
                raise DataError([rule.line.fault(f"{cause} (in {self._name})")])
            for start in self.recipes(source, (*path, name)):
                recipes.append(
                    Recipe(start.operations + step.operations, step.prefix + start.prefix)
                )
            if len(recipes) > MAX_DOUBLETS:
                raise LineError(f"{name} has more than {MAX_DOUBLETS} doublets")
        if any(len(recipe.operations) > _MAX_OPERATIONS for recipe in recipes):
            raise LineError(f"{name} takes more than {_MAX_OPERATIONS} operations")
        return tuple(recipes)

    def _exists(self, source: str) -> bool:
        return source in self._cells or source.startswith("$")

    def _rules_for(self, name: str) -> Iterator[Rule]:
        for rules, star_rules in self._levels:
            if name in rules:
                yield rules[name]
            if name.startswith("$"):
                continue
            for start, end, rule in star_rules:
                if name.startswith(start) and name[len(start) :].endswith(end):
                    star = name[len(start) : len(name) - len(end)]
                    doublets = tuple(
                        Derivation(source.replace("*", star), step)
                        for source, step in rule.doublets
                    )
                    if all(self._exists(doublet.source) for doublet in doublets):
                        yield Rule(rule.line, doublets)


def _star_rules(declaration: Declaration) -> list[tuple[str, str, Rule]]:
    longest_first = sorted(declaration.rules, key=len, reverse=True)
    return [
        (name.partition("*")[0], name.partition("*")[2], declaration.rules[name])
        for name in longest_first
        if "*" in name
    ]
