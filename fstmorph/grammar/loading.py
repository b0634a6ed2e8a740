"""From a folder of `.morph` files to a checked Grammar, reporting every fault in one pass."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeVar

from fstmorph.errors import DataError, Fault, LineError, unknown
from fstmorph.formats.decoding import read_folder
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.inflection.inheritance import lineage, resolve
from fstmorph.grammar.inflection.shells import PartOfSpeech
from fstmorph.grammar.inflection.tag_parser import parse_features, parse_pos
from fstmorph.grammar.inflection.type_parser import (
    Declaration,
    TypeParser,
    parse_alternation,
    parse_letters,
)
from fstmorph.grammar.inflection.types import InflectionalType
from fstmorph.grammar.statements import Statement, read_statements, reporting

GRAMMAR_VERSION = 1

_KEYWORDS = ("version", "letters", "feature", "pos", "alternation", "template", "type")
# Lexicons, archives and backups may lie in a grammar folder without being part of the grammar.
_NOT_GRAMMAR = (".dic", ".dlf", ".dlc", ".weights", ".far", ".bak", ".orig", ".xlsx", ".pdf")
_T = TypeVar("_T")


def bundled_grammar_folder() -> str:
    """Where the default grammar is: beside the package in a checkout, inside it once installed."""
    package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    installed = os.path.join(package, "data", "grammar")
    if os.path.isdir(installed):
        return installed
    return os.path.join(os.path.dirname(package), "grammars", "bg")


def load_grammar(
    folder: str | os.PathLike[str] | None = None, encoding: str | None = None
) -> Grammar:
    """Read a grammar folder, the bundled one by default. Raises DataError."""
    return parse_grammar(*read_grammar(folder, encoding))


def read_grammar(
    folder: str | os.PathLike[str] | None = None, encoding: str | None = None
) -> tuple[dict[str, str], str]:
    """The texts of a grammar by relative path, and its folder. Raises DataError."""
    if folder is None:
        folder, encoding = bundled_grammar_folder(), "utf-8"
    return read_folder(folder, encoding, _NOT_GRAMMAR), os.fspath(folder)


def parse_grammar(files: Mapping[str, str], folder: str = "", lazily: bool = False) -> Grammar:
    """Build a grammar from texts by relative path; `folder` goes before them in messages.

    `lazily` leaves each type unresolved until it is used, for a grammar that was checked before.
    """
    faults: list[Fault] = []
    statements = _statements_by_keyword(files, folder, faults)
    _check_version(statements["version"], folder)
    features = parse_features(statements["feature"], faults)
    parts_of_speech = _named(statements["pos"], lambda s: parse_pos(s, features, faults), faults)
    classes = _named(statements["letters"], parse_letters, faults)
    alternations = _named(
        statements["alternation"], lambda s: parse_alternation(s, classes), faults
    )
    parser = TypeParser(features, classes, alternations, faults)
    declared = _named(statements["template"] + statements["type"], parser.parse, faults)
    types = _Types({d.name: d for d in declared.values()}, parts_of_speech)
    if not lazily:
        faults += types.resolve_all()
    if faults:
        raise DataError(sorted(set(faults)))
    try:
        return Grammar(files, features, parts_of_speech, classes, alternations, types)
    except DataError as error:
        raise DataError(
            f._replace(file=os.path.join(folder, f.file)) for f in error.faults
        ) from None


def _statements_by_keyword(
    files: Mapping[str, str], folder: str, faults: list[Fault]
) -> dict[str, list[Statement]]:
    statements: dict[str, list[Statement]] = {keyword: [] for keyword in _KEYWORDS}
    for path in sorted(path for path in files if path.lower().endswith(".morph")):
        for statement in read_statements(os.path.join(folder, path), files[path], faults):
            keyword = statement.head.words[0]
            if keyword in statements:
                statements[keyword].append(statement)
            else:
                faults.append(statement.head.fault(unknown("statement", keyword, _KEYWORDS)))
    return statements


def _check_version(statements: list[Statement], folder: str) -> None:
    if not statements:
        cause = f"no .morph file says `version {GRAMMAR_VERSION}`; is this a grammar folder?"
        raise DataError([Fault(folder or "grammar", 0, cause)])
    for head, _ in statements:
        if head.words[1:] != [str(GRAMMAR_VERSION)]:
            found = " ".join(head.words[1:])
            cause = (
                f"grammar version {found!r} is not the {GRAMMAR_VERSION} that this release reads"
            )
            raise DataError([head.fault(cause)])


def _named(
    statements: Iterable[Statement], parse: Callable[[Statement], _T], faults: list[Fault]
) -> dict[str, _T]:
    """Parse statements whose second word is a name that must be unique."""
    parsed: dict[str, _T] = {}
    for statement in statements:
        with reporting(statement.head, faults):
            value = parse(statement)
            keyword, name = statement.head.words[:2]
            if name in parsed:
                raise LineError(f"{keyword} {name} is declared twice")
            parsed[name] = value
    return parsed


class _Types(Mapping[str, InflectionalType]):
    """Resolves each type when it is first asked for."""

    def __init__(
        self, declared: Mapping[str, Declaration], parts_of_speech: Mapping[str, PartOfSpeech]
    ) -> None:
        self._declared = declared
        self._parts_of_speech = parts_of_speech
        self._types: dict[str, InflectionalType | None] = {
            name: None for name, declaration in declared.items() if declaration.pos
        }

    def __contains__(self, name: object) -> bool:
        return name in self._types

    def __iter__(self) -> Iterator[str]:
        return iter(self._types)

    def __len__(self) -> int:
        return len(self._types)

    def __getitem__(self, name: str) -> InflectionalType:
        found = self._types[name]
        if found is None:
            found = self._types[name] = self._resolve(self._declared[name])
        return found

    def resolve_all(self) -> list[Fault]:
        """Returns the faults of every type and template."""
        faults: list[Fault] = []
        for name, declaration in self._declared.items():
            try:
                if declaration.pos:
                    self._types[name] = self._resolve(declaration)
                else:
                    lineage(declaration, self._declared)
            except LineError as error:
                faults.append(declaration.line.fault(str(error)))
            except DataError as error:
                faults += error.faults
        return faults

    def _resolve(self, declaration: Declaration) -> InflectionalType:
        ancestry = lineage(declaration, self._declared)
        if declaration.pos not in self._parts_of_speech:
            raise LineError(unknown("part of speech", declaration.pos, self._parts_of_speech))
        return resolve(ancestry, self._parts_of_speech[declaration.pos])
