"""Read the `letters`, `alternation`, `template` and `type` statements, as they are written."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from fstmorph.errors import Fault, LineError, unknown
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
from fstmorph.grammar.statements import Line, Statement, between_commas, definition, reporting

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
    name, letters = definition(_joined(statement), "letters X = LETTER...")
    if len(name) != 1:
        raise LineError(f"a class is named by one character, not {name!r}")
    return frozenset("".join(map(unescape, letters)))


def parse_alternation(statement: Statement, classes: Mapping[str, frozenset[str]]) -> Alternation:
    shape = "alternation NAME = FROM>TO... [before PATTERN]"
    name, words = definition(_joined(statement), shape)
    before: Pattern = ()
    if words[-2:-1] == ["before"]:
        words, before = words[:-2], parse_pattern(words[-1], classes)
    pairs = [split(word, ">") for word in words]
    if not pairs or any(len(pair) != 2 or not pair[0] for pair in pairs):
        raise LineError(f"expected {shape}")
    return Alternation(name, tuple((unescape(a), unescape(b)) for a, b in pairs), before)


@dataclass
class TypeParser:
    features: Features
    classes: Mapping[str, frozenset[str]]
    alternations: Mapping[str, Alternation]
    faults: list[Fault]

    def parse(self, statement: Statement) -> Declaration:
        keyword, *words = statement.head.words
        if not words or words[1:2] not in ([], [":"]) or len(words) == 2:
            raise LineError(f"expected {keyword} NAME, or {keyword} NAME : PARENT...")
        parents = [word for word in words[2:] if word != ","]
        declaration = Declaration(unescape(words[0]), statement.head, list(map(unescape, parents)))
        if keyword == "type":
            match = _TYPE_NAME.fullmatch(declaration.name)
            if not match:
                raise LineError(f"a type is named like N(model) or N4, not {words[0]!r}")
            if hidden := hidden_letter(match[2] or ""):
                raise LineError(hidden)
            declaration.pos, declaration.model = match[1], match[2] or ""
        for line in statement.body:
            with reporting(line, self.faults):
                self._add_line(declaration, line)
        return declaration

    def _add_line(self, declaration: Declaration, line: Line) -> None:
        first, *rest = line.words
        if first == "ends" and rest[:1] != ["="]:
            for group in between_commas(rest):
                declaration.ends["".join(group)] = parse_pattern("".join(group), self.classes)
            return
        if rest[:1] != ["="]:
            raise LineError("expected CELL = SOURCE OPERATION..., or ends PATTERN")
        target = self._name(first)
        if target == LEMMA or target in declaration.rules:
            raise LineError(f"{first} already has a rule in {declaration.name}")
        groups = [] if rest[1:] == ["none"] else between_commas(rest[1:])
        doublets = tuple(self._derivation(declaration, words) for words in groups)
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

    def _derivation(self, declaration: Declaration, words: list[str]) -> Derivation:
        operations: list[Operation] = []
        if len(words[0]) > 1 and words[0][0] == words[0][-1] == '"':
            if not declaration.model:
                raise LineError("a quoted form needs a type with a model word")
            source = LEMMA
            operations += [Cut(declaration.model), Append(unescape(words[0][1:-1]))]
        else:
            source = self._name(words[0])
        prefix = ""
        for word in words[1:]:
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


def _joined(statement: Statement) -> list[str]:
    """A long list may go on in indented lines."""
    return [word for line in (statement.head, *statement.body) for word in line.words]
