"""From a folder of `.morph` files to a checked Grammar, reporting every fault in one pass."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from fstmorph.errors import DataError, Fault, LineError, unknown
from fstmorph.formats.decoding import read_folder
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.inheritance import lineage, resolve
from fstmorph.grammar.shells import PartOfSpeech
from fstmorph.grammar.statements import Statement, read_statements, reporting
from fstmorph.grammar.tag_parser import parse_features, parse_pos
from fstmorph.grammar.type_parser import Declaration, TypeParser, parse_alternation, parse_letters
from fstmorph.grammar.types import InflectionalType

GRAMMAR_VERSION = 1

_KEYWORDS = ("version", "letters", "feature", "pos", "alternation", "template", "type")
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
    if folder is None:
        folder, encoding = bundled_grammar_folder(), "utf-8"
    return parse_grammar(read_folder(folder, encoding), os.fspath(folder))


def parse_grammar(files: Mapping[str, str], folder: str = "") -> Grammar:
    """Build a grammar from texts by relative path; `folder` goes before them in messages."""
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
    types = _resolve_types({d.name: d for d in declared.values()}, parts_of_speech, faults)
    if faults:
        raise DataError(sorted(set(faults)))
    return Grammar(files, features, parts_of_speech, classes, alternations, types)


def _statements_by_keyword(
    files: Mapping[str, str], folder: str, faults: list[Fault]
) -> dict[str, list[Statement]]:
    statements: dict[str, list[Statement]] = {keyword: [] for keyword in _KEYWORDS}
    for path in sorted(path for path in files if path.endswith(".morph")):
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


def _resolve_types(
    declared: Mapping[str, Declaration],
    parts_of_speech: Mapping[str, PartOfSpeech],
    faults: list[Fault],
) -> dict[str, InflectionalType]:
    types = {}
    for name, declaration in declared.items():
        with reporting(declaration.line, faults):
            try:
                ancestry = lineage(declaration, declared)
                if not declaration.pos:
                    continue
                if declaration.pos not in parts_of_speech:
                    raise LineError(unknown("part of speech", declaration.pos, parts_of_speech))
                types[name] = resolve(ancestry, parts_of_speech[declaration.pos])
            except DataError as error:
                faults.extend(error.faults)
    return types
