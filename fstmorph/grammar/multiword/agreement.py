"""Multiword types stated by structure: each component inflects by its own type, and they agree."""

from __future__ import annotations

import functools
import itertools
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from fstmorph.errors import Misfit, UsageError, unknown
from fstmorph.formats.capitals import in_case_of
from fstmorph.formats.dela import Component, Entry
from fstmorph.formats.features import Features
from fstmorph.formats.limits import MAX_DOUBLETS
from fstmorph.grammar.inflection.types import InflectionalType
from fstmorph.rules.facts import Reading, Test

STAYS = "_"
ANY_WORDS = "..."

_REMEMBERED_COMPONENTS = 4096


@dataclass
class Role:
    """What a component shares with the whole: letters of the `agrees` features, after `swaps`."""

    name: str
    parts_of_speech: tuple[str, ...]
    agrees: set[str] = field(default_factory=set)
    swaps: dict[str, str] = field(default_factory=dict)


class Cell(NamedTuple):
    """An `optional` cell is left out, without a fault, where a component has no form for it."""

    code: str
    optional: bool
    holds: Test
    condition: str


class Part(NamedTuple):
    """A component as the name writes it, with its role and the forms of its lemma."""

    component: Component
    written: str
    role: Role
    forms: Mapping[str, tuple[str, ...]]


class Agreement:
    """The roles of a grammar, and the features that only the first component shows."""

    def __init__(self, features: Features, types: Mapping[str, InflectionalType]) -> None:
        self.roles: dict[str, Role] = {}
        self.first_only: set[str] = set()
        self._features = features
        self._types = types
        self._forms = functools.lru_cache(_REMEMBERED_COMPONENTS)(InflectionalType.forms)
        self._codes: dict[tuple[str, str, bool], tuple[str, ...]] = {}

    def role_of(self, pos: str) -> Role | None:
        return next((role for role in self.roles.values() if pos in role.parts_of_speech), None)

    def part(self, entry: Entry, component: Component) -> Part:
        """Check that a component is the form of its lemma that it claims to be."""
        if component.type not in self._types:
            raise Misfit(unknown("type", component.type, self._types))
        own_type = self._types[component.type]
        role = self.role_of(own_type.pos)
        written = entry.lemma[component.start : component.end]
        if role is None:
            raise Misfit(f"{written!r} is {own_type.pos}, which has no role in a multiword type")
        try:
            code = self._features.canonical(component.code)
        except UsageError as error:
            raise Misfit(str(error)) from None
        forms = self._forms(own_type, component.lemma)
        if written.lower() not in map(str.lower, forms.get(code, ())):
            found = " or ".join(map(repr, forms.get(code, ()))) or "missing"
            raise Misfit(f"{code} of {component.lemma}.{own_type.name} is {found}, not {written!r}")
        return Part(component._replace(code=code), written, role, forms)

    def codes(self, role: Role, code: str, first: bool) -> tuple[str, ...]:
        """The cells that a component may take in this cell of the name, the exact one first."""
        key = role.name, code, first
        if key not in self._codes:
            shown = role.agrees if first else role.agrees - self.first_only
            letters = [self._features.letters[role.swaps.get(letter, letter)] for letter in code]
            choices = [
                value.letter + (value.covers if value.feature in self.first_only else "")
                for value in letters
                if value.feature in shown
            ]
            self._codes[key] = tuple(
                self._features.canonical("".join(chosen)) for chosen in itertools.product(*choices)
            )
        return self._codes[key]


@dataclass(frozen=True)
class StructuralType:
    """`structure` has a role or STAYS for each word, or is just ANY_WORDS."""

    name: str
    structure: tuple[str, ...]
    paradigm: str
    cells: tuple[Cell, ...]
    agreement: Agreement

    def inflect(self, entry: Entry) -> list[tuple[str, str]]:
        parts = [self.agreement.part(entry, component) for component in entry.components]
        self._check_structure(entry, parts)
        lexical = "+".join([entry.pos, *entry.marks])
        cells = [cell for cell in self.cells if cell.holds(Reading("", "", lexical, cell.code))]
        if not cells:
            needs = ", or ".join(dict.fromkeys(cell.condition for cell in self.cells))
            raise Misfit(f"{self.name} has no cell for these marks; it needs {needs}")
        base, *others = cells
        if others and not parts:
            raise Misfit(f"{self.name} needs the words that inflect written word(lemma.TYPE:code)")
        for part in parts:
            wanted = self.agreement.codes(part.role, base.code, part is parts[0])
            if part.component.code not in wanted:
                raise Misfit(
                    f"{part.written!r} is {part.component.code}, but the name's type and marks "
                    f"make it {wanted[0]}"
                )
        forms = [(entry.lemma, base.code)]
        for cell in others:
            forms += [(form, cell.code) for form in self._fill(entry.lemma, parts, cell)]
        return forms

    def _check_structure(self, entry: Entry, parts: list[Part]) -> None:
        if self.structure == (ANY_WORDS,):
            return
        found = tuple(
            "+".join(p.role.name for p in parts if word.start() <= p.component.start < word.end())
            or STAYS
            for word in re.finditer(r"\S+", entry.lemma)
        )
        if found != self.structure:
            raise Misfit(
                f"{self.name} is for the words `{' '.join(self.structure)}`, "
                f"and {entry.lemma!r} is written as `{' '.join(found)}`"
            )

    def _fill(self, lemma: str, parts: list[Part], cell: Cell) -> list[str]:
        pieces: list[list[str]] = []
        done = 0
        for part in parts:
            wanted = self.agreement.codes(part.role, cell.code, part is parts[0])
            doublets = next((part.forms[code] for code in wanted if code in part.forms), ())
            if not doublets and not cell.optional:
                raise Misfit(f"{part.component.type} gives {part.written!r} no {wanted[0]} form")
            pieces.append([lemma[done : part.component.start]])
            pieces.append([in_case_of(part.written, form) for form in doublets])
            done = part.component.end
        if math.prod(map(len, pieces)) > MAX_DOUBLETS:
            raise Misfit(f"{cell.code} has more than {MAX_DOUBLETS} doublets")
        return ["".join(chosen) + lemma[done:] for chosen in itertools.product(*pieces)]
