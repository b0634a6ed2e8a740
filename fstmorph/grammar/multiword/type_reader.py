"""Read the types of multiword entries."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from fstmorph.errors import LineError, unknown
from fstmorph.formats.features import Features
from fstmorph.grammar.inflection.tag_parser import FEATURE, entry_test, parse_cell
from fstmorph.grammar.inflection.types import InflectionalType
from fstmorph.grammar.multiword.agreement import (
    ANY_WORDS,
    STAYS,
    Agreement,
    Cell,
    Role,
    StructuralType,
)
from fstmorph.grammar.multiword.notation import NotatedType, parse_notation
from fstmorph.rules.book import RuleBook, RuleFile
from fstmorph.rules.conditions import POS
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement

MULTIWORD_TYPES = Kind(
    "multiword/types*.rules",
    lines=("first FEATURE...",),
    run_on=("type NAME = DEFINITION...",),
    blocks=("role NAME = POS...", "paradigm NAME"),
    is_optional=True,
    is_exact=True,
)


def read_agreement(
    file: RuleFile, features: Features, word_types: Mapping[str, InflectionalType]
) -> Agreement:
    """The roles alone, which serve unlisted phrases too."""
    agreement = Agreement(features, word_types)

    def add_to_role(role: Role, line: Line) -> None:
        match line.text.split():
            case ["agrees", *names] if names:
                file.checks.mention(names, FEATURE, warning=False)
                role.agrees.update(names)
            case ["takes", taken, "for", asked] if len(taken) == len(asked) == 1:
                features.check(taken + asked)
                role.swaps[asked] = taken
            case _:
                raise LineError("expected `agrees FEATURE...` or `takes LETTER for LETTER`")

    def read(statement: Statement) -> None:
        match statement.fields:
            case "role", name, listed:
                _check_new("role", name, agreement.roles)
                role = agreement.roles[name] = Role(name, tuple(listed.split()))
                file.checks.mention(role.parts_of_speech, POS, warning=False)
                file.each(statement.body, lambda line: add_to_role(role, line))
            case "first", names:
                file.checks.mention(names.split(), FEATURE, warning=False)
                agreement.first_only.update(names.split())

    file.each(file.of("role", "first"), read)
    return agreement


class MultiwordTypes:
    def __init__(
        self, book: RuleBook, features: Features, word_types: Mapping[str, InflectionalType]
    ) -> None:
        self.types: dict[str, StructuralType | NotatedType] = {}
        self._features = features
        self._word_types = word_types
        self._paradigms: dict[str, tuple[Cell, ...]] = {}
        self._file = book.open(MULTIWORD_TYPES)
        # In this order, so that a type may come before what it uses.
        self.agreement = read_agreement(self._file, features, word_types)
        self._file.each(self._file.of("paradigm", "type"), self._read)

    def _read(self, statement: Statement) -> None:
        match statement.fields:
            case "paradigm", name:
                _check_new("paradigm", name, self._paradigms)
                rows = self._file.each(statement.needed_body, self._cells)
                self._paradigms[name] = tuple(cell for row in rows for cell in row)
            case "type", name, definition:
                if name in self._word_types:
                    raise LineError(f"{name} is already a type of single words")
                _check_new("type", name, self.types)
                self.types[name] = self._type(name, statement.head._replace(text=definition))

    def _cells(self, line: Line) -> list[Cell]:
        codes, condition = line.parts("cells CODE... [if CONDITION...]")
        test = entry_test(self._file, condition)
        cells = ((parse_cell(x.rstrip("?"), self._features), x[-1] == "?") for x in codes.split())
        return [Cell(code, is_optional, test, condition) for code, is_optional in cells]

    def _type(self, name: str, definition: Line) -> StructuralType | NotatedType:
        if "<" in definition.text:
            return parse_notation(name, " ".join(definition.text.split()), self._features)
        structure, paradigm = definition.parts("ROLE... : PARADIGM")
        roles = [*self.agreement.roles, STAYS]
        for role in structure.split() if structure != ANY_WORDS else ():
            if role not in roles:
                raise LineError(unknown("role", role, roles))
        if paradigm not in self._paradigms:
            raise LineError(unknown("paradigm", paradigm, self._paradigms))
        cells = self._paradigms[paradigm]
        return StructuralType(name, tuple(structure.split()), paradigm, cells, self.agreement)


def _check_new(kind: str, name: str, declared: Collection[str]) -> None:
    if name in declared:
        raise LineError(f"{kind} {name} is declared twice")
