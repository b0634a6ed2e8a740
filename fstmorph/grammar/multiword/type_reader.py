"""The multiword types of a grammar, read from its `.mwu` files."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from typing import TYPE_CHECKING

from fstmorph.errors import DataError, Fault, LineError, Misfit, unknown
from fstmorph.formats.dela import Entry
from fstmorph.grammar.inflection.shells import Term
from fstmorph.grammar.multiword.agreement import (
    ANY_WORDS,
    STAYS,
    Agreement,
    Cell,
    Role,
    StructuralType,
)
from fstmorph.grammar.multiword.notation import NotatedType, parse_notation
from fstmorph.grammar.statements import Line, Statement, definition, read_statements, reporting

if TYPE_CHECKING:
    from fstmorph.grammar.grammar import Grammar

MULTIWORD_VERSION = 1


class MultiwordTypes:
    """Inflects DELAC entries. Building it raises DataError with every fault in the files."""

    def __init__(self, grammar: Grammar) -> None:
        parser = _Parser(grammar)
        self.agreement = parser.agreement
        self.types: Mapping[str, StructuralType | NotatedType] = parser.parse()

    def names(self) -> Collection[str]:
        return self.types.keys()

    def inflect(self, entry: Entry) -> list[tuple[str, str]]:
        """Each form with its code, in paradigm order. Raises Misfit."""
        if entry.type is None or entry.type not in self.types:
            raise Misfit(unknown("multiword type", entry.type, self.types))
        return self.types[entry.type].inflect(entry)


class _Parser:
    def __init__(self, grammar: Grammar) -> None:
        self.agreement = Agreement(grammar.features, grammar.types)
        self._grammar = grammar
        self._faults: list[Fault] = []
        self._paradigms: dict[str, tuple[Cell, ...]] = {}
        self._types: dict[str, StructuralType | NotatedType] = {}

    def parse(self) -> dict[str, StructuralType | NotatedType]:
        # In this order, so that a type may come before what it uses.
        readers: dict[str, Callable[[Statement], None]] = {
            "version": self._version,
            "role": self._role,
            "first": self._first,
            "paradigm": self._paradigm,
            "type": self._type,
        }
        files = self._grammar.files
        statements = [
            statement
            for path in sorted(path for path in files if path.endswith(".mwu"))
            for statement in read_statements(path, files[path], self._faults)
        ]
        for head, _ in statements:
            if head.words[0] not in readers:
                self._faults.append(head.fault(unknown("statement", head.words[0], readers)))
        for keyword, read in readers.items():
            for statement in statements:
                if statement.head.words[0] == keyword:
                    with reporting(statement.head, self._faults):
                        read(statement)
        if self._faults:
            raise DataError(sorted(set(self._faults)))
        return self._types

    def _version(self, statement: Statement) -> None:
        _forbid_body(statement)
        found = " ".join(statement.head.words[1:])
        if found != str(MULTIWORD_VERSION):
            raise LineError(
                f"version {found!r} is not the {MULTIWORD_VERSION} that this release reads"
            )

    def _role(self, statement: Statement) -> None:
        name, parts_of_speech = definition(statement.head.words, "role NAME = POS...")
        _check_new("role", name, self.agreement.roles)
        role = self.agreement.roles[name] = Role(name, tuple(parts_of_speech))
        for line in statement.body:
            with reporting(line, self._faults):
                match line.words:
                    case ["agrees", *features] if features:
                        role.agrees.update(self._features(features))
                    case ["takes", taken, "for", asked] if len(taken) == len(asked) == 1:
                        self._grammar.features.check(taken + asked)
                        role.swaps[asked] = taken
                    case _:
                        raise LineError("expected `agrees FEATURE...` or `takes LETTER for LETTER`")
        _check_known("part of speech", parts_of_speech, self._grammar.parts_of_speech)

    def _first(self, statement: Statement) -> None:
        _forbid_body(statement)
        if len(statement.head.words) < 2:
            raise LineError("expected first FEATURE...")
        self.agreement.first_only.update(self._features(statement.head.words[1:]))

    def _features(self, names: list[str]) -> list[str]:
        letters = self._grammar.features.letters.values()
        _check_known("feature", names, dict.fromkeys(letter.feature for letter in letters))
        return names

    def _paradigm(self, statement: Statement) -> None:
        if len(statement.head.words) != 2 or not statement.body:
            raise LineError("expected paradigm NAME, then indented `cells` lines")
        name = statement.head.words[1]
        _check_new("paradigm", name, self._paradigms)
        cells: list[Cell] = []
        for line in statement.body:
            with reporting(line, self._faults):
                cells += self._cells(line)
        self._paradigms[name] = tuple(cells)

    def _cells(self, line: Line) -> list[Cell]:
        keyword, *words = line.words
        split_at = words.index("if") if "if" in words else len(words)
        if keyword != "cells" or not words[:split_at] or words[-1] == "if":
            raise LineError("expected cells CODE... or cells CODE... if CONDITION")
        condition = tuple(map(self._term, words[split_at + 1 :]))
        cells = []
        for written in words[:split_at]:
            code = self._grammar.features.canonical(written.removesuffix("?"))
            if not self._grammar.features.is_consistent(code):
                raise LineError(f"the code {code} has two letters of one feature")
            cells.append(Cell(code, written.endswith("?"), condition))
        return cells

    def _term(self, written: str) -> Term:
        marks = written.removeprefix("!").split("|")
        known = (mark for pos in self._grammar.parts_of_speech.values() for mark in pos.marks)
        _check_known("mark", marks, dict.fromkeys(known))
        return Term(frozenset(marks), written.startswith("!"))

    def _type(self, statement: Statement) -> None:
        name, words = definition(statement.head.words, "type NAME = STRUCTURE : PARADIGM")
        if name in self._grammar.types:
            raise LineError(f"{name} is already a type of single words")
        _check_new("type", name, self._types)
        words += [word for line in statement.body for word in line.words]
        if any("<" in word for word in words):
            self._types[name] = parse_notation(name, " ".join(words), self._grammar.features)
            return
        if len(words) < 3 or words[-2] != ":":
            raise LineError("expected type NAME = STRUCTURE : PARADIGM")
        *structure, _, paradigm = words
        if structure != [ANY_WORDS]:
            _check_known("role", structure, [*self.agreement.roles, STAYS])
        _check_known("paradigm", [paradigm], self._paradigms)
        self._types[name] = StructuralType(
            name, tuple(structure), paradigm, self._paradigms[paradigm], self.agreement
        )


def _check_known(kind: str, names: list[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            raise LineError(unknown(kind, name, known))


def _check_new(kind: str, name: str, declared: Collection[str]) -> None:
    if name in declared:
        raise LineError(f"{kind} {name} is declared twice")


def _forbid_body(statement: Statement) -> None:
    if statement.body:
        raise LineError(f"`{statement.head.words[0]}` takes no indented lines")
