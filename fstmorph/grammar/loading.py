"""From a folder of `.morph` files to a checked Grammar, reporting every fault in one pass."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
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
from fstmorph.grammar.multiword.type_reader import MultiwordTypes
from fstmorph.rules.book import RuleBook, RuleFile
from fstmorph.rules.checks import Checks
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Statement, words

MORPH_FILES = Kind(
    "*.morph",
    run_on=("letters NAME = LETTER...", "alternation NAME = FROM>TO... [before PATTERN]"),
    blocks=("feature NAME...", "pos NAME", "template NAME...", "type NAME..."),
    is_optional=True,
    is_exact=True,
)
# Lexicons, archives and backups may lie in a grammar folder without being part of the grammar.
_NOT_GRAMMAR = (".dic", ".dlf", ".dlc", ".weights", ".far", ".bak", ".orig", ".xlsx", ".pdf")
_T = TypeVar("_T")


def bundled_folder(name: str = "grammar") -> str:
    """Where the default grammar is, or the data that was `generated` for it."""
    package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    installed = os.path.join(package, "data", name)
    source = os.path.normpath({"grammar": "grammars/bg", "generated": "lexicon/bg/generated"}[name])
    return installed if os.path.isdir(installed) else os.path.join(os.path.dirname(package), source)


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
        folder, encoding = bundled_folder(), "utf-8"
    return read_folder(folder, encoding, _NOT_GRAMMAR), os.fspath(folder)


def parse_grammar(files: Mapping[str, str], folder: str = "", lazily: bool = False) -> Grammar:
    """Build a grammar from texts by relative path; `folder` goes before them in messages.

    `lazily` leaves each type unresolved until it is used, for a grammar that was checked before.
    """
    book = RuleBook(files, folder, Checks(is_collecting=True))
    grammar = build_grammar(book, lazily)
    if errors := book.checks.errors():
        raise DataError(errors)
    return grammar


def build_grammar(book: RuleBook, lazily: bool = False) -> Grammar:
    """As much of the grammar as has no faults. Those are left with the book's checks."""
    if not book.paths_of(MORPH_FILES):
        cause = "there is no .morph file; is this a grammar folder?"
        book.checks.report(Fault(book.folder or "grammar", 0, cause))
    file = book.open(MORPH_FILES)
    features = parse_features(file)
    parts_of_speech = _named(file, ["pos"], lambda one: parse_pos(one, features, file))
    classes = _named(file, ["letters"], parse_letters)
    alternations = _named(file, ["alternation"], lambda one: parse_alternation(one, classes))
    parser = TypeParser(features, classes, alternations, book.checks)
    declared = _named(file, ["template", "type"], parser.parse)
    types = _Types({d.name: d for d in declared.values()}, parts_of_speech)
    if not lazily:
        types.resolve_all(book.checks)
    multiword = MultiwordTypes(book, features, types)
    return Grammar(book.files, features, parts_of_speech, classes, alternations, types, multiword)


def _named(file: RuleFile, keywords: list[str], parse: Callable[[Statement], _T]) -> dict[str, _T]:
    """Parse statements whose second word is a name that must be unique."""
    parsed: dict[str, _T] = {}
    for statement in file.of(*keywords):
        with file.checks.at(statement):
            value, name = parse(statement), words(statement.fields[1])[0]
            if name in parsed:
                raise LineError(f"{statement.fields[0]} {name} is declared twice")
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

    def resolve_all(self, checks: Checks) -> None:
        for name, declaration in self._declared.items():
            with checks.at(declaration.line):
                if declaration.pos:
                    self._types[name] = self._resolve(declaration)
                else:
                    lineage(declaration, self._declared)

    def _resolve(self, declaration: Declaration) -> InflectionalType:
        ancestry = lineage(declaration, self._declared)
        if declaration.pos not in self._parts_of_speech:
            raise LineError(unknown("part of speech", declaration.pos, self._parts_of_speech))
        return resolve(ancestry, self._parts_of_speech[declaration.pos])
