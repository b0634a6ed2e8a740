"""Read the `letters`, `alternation`, `template` and `type` statements, as they are written."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.formats.escapes import split, unescape
from fstmorph.formats.features import Features
from fstmorph.formats.scripts import hidden_letter
from fstmorph.grammar.inflection.letter_patterns import Pattern, parse_pattern
from fstmorph.grammar.inflection.operations import (
    Alternation,
    Append,
    Cut,
    Operation,
    parse_operators,
)
from fstmorph.grammar.inflection.tag_parser import parse_cell
from fstmorph.grammar.inflection.types import Recipe
from fstmorph.rules.checks import Checks
from fstmorph.rules.reader import Line, Statement, words

LEMMA = "$lemma"

_TYPE_NAME = re.compile(r"([A-Za-z]+)(?:\((.+)\)|[^A-Za-z()].*)")


class Derivation(NamedTuple):
    """A recipe that starts from a cell, a `$stem`, a `*` pattern or the lemma."""

    source: str
    recipe: Recipe


class Rule(NamedTuple):
    line: Line
    doublets: tuple[Derivation, ...]


@dataclass
class Declaration:
    """A type, or a template if it has no part of speech."""

    name: str
    line: Line
    parents: list[str]
    pos: str = ""
    model: str = ""
    rules: dict[str, Rule] = field(default_factory=dict)
    ends: dict[str, Pattern] = field(default_factory=dict)
    lost_parent: str | None = None


def parse_letters(statement: Statement) -> frozenset[str]:
    _, name, letters = statement.fields
    if len(name) != 1:
        raise LineError(f"a class is named by one character, not {name!r}")
    return frozenset("".join(map(unescape, words(letters))))


def parse_alternation(statement: Statement, classes: Mapping[str, frozenset[str]]) -> Alternation:
    _, name, listed, before = statement.fields
    pairs = [split(word, ">") for word in words(listed)]
    if any(len(pair) != 2 or not pair[0] for pair in pairs):
        raise LineError("expected pairs, written FROM>TO")
    changes = tuple((unescape(source), unescape(target)) for source, target in pairs)
    return Alternation(name, changes, parse_pattern(before, classes))


@dataclass
class TypeParser:
    features: Features
    classes: Mapping[str, frozenset[str]]
    alternations: Mapping[str, Alternation]
    checks: Checks

    def parse(self, statement: Statement) -> Declaration:
        keyword, name, *rest = words(statement.head.text)
        if rest[:1] not in ([], [":"]) or len(rest) == 1:
            raise LineError(f"expected {keyword} NAME, or {keyword} NAME : PARENT...")
        parents = [unescape(word) for word in rest[1:] if word != ","]
        declaration = Declaration(unescape(name), statement.head, parents)
        if keyword == "type":
            match = _TYPE_NAME.fullmatch(declaration.name)
            if not match:
                raise LineError(f"a type is named like N(model) or N4, not {name!r}")
            if hidden := hidden_letter(match[2] or ""):
                raise LineError(hidden)
            declaration.pos, declaration.model = match[1], match[2] or ""
        self.checks.each(statement.body, lambda line: self._add_line(declaration, line))
        return declaration

    def _add_line(self, declaration: Declaration, line: Line) -> None:
        first, *rest = words(line.text)
        if first == "ends" and rest[:1] != ["="]:
            for group in _between_commas(rest):
                declaration.ends["".join(group)] = parse_pattern("".join(group), self.classes)
            return
        if rest[:1] != ["="]:
            raise LineError("expected CELL = SOURCE OPERATION..., or ends PATTERN")
        target = self._name(first)
        if target == LEMMA or target in declaration.rules:
            raise LineError(f"{first} already has a rule in {declaration.name}")
        groups = [] if rest[1:] == ["none"] else _between_commas(rest[1:])
        doublets = tuple(self._derivation(declaration, group) for group in groups)
        if "*" not in target and any("*" in doublet.source for doublet in doublets):
            raise LineError("a * on the right needs one on the left")
        declaration.rules[target] = Rule(line, doublets)

    def _name(self, written: str) -> str:
        if written == "lemma":
            return LEMMA
        if written.startswith("$") and "*" not in written:
            return written
        if written.count("*") == 1:
            return "*".join(self.features.canonical(side) for side in written.split("*"))
        return parse_cell(written, self.features)

    def _derivation(self, declaration: Declaration, group: list[str]) -> Derivation:
        operations: list[Operation] = []
        if len(group[0]) > 1 and group[0][0] == group[0][-1] == '"':
            if not declaration.model:
                raise LineError("a quoted form needs a type with a model word")
            source = LEMMA
            operations += [Cut(declaration.model), Append(unescape(group[0][1:-1]))]
        else:
            source = self._name(group[0])
        prefix = ""
        for word in group[1:]:
            if word.startswith("^"):
                prefix = unescape(word[1:]) + prefix
            else:
                operations.append(self._operation(word))
        return Derivation(source, Recipe(tuple(operations), prefix))

    def _operation(self, word: str) -> Operation:
        sign, text = word[0], unescape(word[1:])
        if sign not in "-+~%" or not text:
            raise LineError(f"{word!r} is no operation; expected -cut +append ~name ^prefix or %LR")
        if sign == "%":
            return parse_operators(word[1:])
        if sign == "~":
            if text not in self.alternations:
                raise LineError(unknown("alternation", text, self.alternations))
            return self.alternations[text]
        return Cut(text) if sign == "-" else Append(text)


def _between_commas(written: list[str]) -> list[list[str]]:
    groups = [list(group) for is_comma, group in groupby(written, ",".__eq__) if not is_comma]
    if len(groups) != written.count(",") + 1:
        raise LineError("something is missing before a comma or at the end of the line")
    return groups
