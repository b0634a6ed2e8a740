"""The language's rules for choosing the type of a multiword name."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from fstmorph.errors import DataError, Error, Fault, LineError, unknown
from fstmorph.grammar import Grammar
from fstmorph.grammar.inflection.letter_patterns import Pattern, parse_pattern
from fstmorph.grammar.multiword.agreement import StructuralType
from fstmorph.grammar.statements import Statement, definition, read_statements, reporting

RULES_FILE = "multiword/assignment.rules"
RULES_VERSION = 1

_KEYWORDS = ("version", "class", "list", "ending", "gender", "choose")
_NO_ENDING = "-"
_WHOLE_LEMMA = "^"


class Facts(NamedTuple):
    """What a `choose` statement may ask about a name."""

    written: str
    number: str
    modifier: str
    modifiers: str
    head: str
    semantic_class: str
    next: str
    known: str


_CONDITIONS = {field.removeprefix("semantic_"): field for field in Facts._fields}


class Ending(NamedTuple):
    """A type and marks that a lemma may have if it has these last letters and this shape."""

    letters: str
    shape: Pattern
    type: str
    marks: tuple[str, ...]


class _Choice(NamedTuple):
    paradigm: str
    conditions: Mapping[str, frozenset[str]]


class NameRules:
    """Building them raises DataError with every fault in their file."""

    def __init__(self, grammar: Grammar) -> None:
        if RULES_FILE not in grammar.files:
            raise Error(f"this grammar has no {RULES_FILE}, so it cannot give names their types")
        self.endings: list[Ending] = []
        self._classes: dict[str, frozenset[str]] = {}
        self._grammar = grammar
        self._lists: dict[str, frozenset[str]] = {}
        self._genders: dict[str, str] = {}
        self._choices: list[_Choice] = []
        faults: list[Fault] = []
        for statement in read_statements(RULES_FILE, grammar.files[RULES_FILE], faults):
            with reporting(statement.head, faults):
                self._read(statement)
        if faults:
            raise DataError(faults)

    def paradigm(self, facts: Facts) -> str | None:
        for paradigm, conditions in self._choices:
            if all(_is_among(getattr(facts, name), values) for name, values in conditions.items()):
                return paradigm
        return None

    def semantic_class(self, head: str) -> str | None:
        return next((mark for mark, heads in self._classes.items() if _is_among(head, heads)), None)

    def gender(self, word: str) -> str | None:
        endings = (word[start:].lower() for start in range(len(word) + 1))
        gender = next((self._genders[end] for end in endings if end in self._genders), "none")
        return None if gender == "none" else gender

    def _read(self, statement: Statement) -> None:
        keyword, *rest = statement.head.words
        if keyword not in _KEYWORDS:
            raise LineError(unknown("statement", keyword, _KEYWORDS))
        if keyword == "version":
            if rest != [str(RULES_VERSION)]:
                raise LineError(f"this release reads version {RULES_VERSION}")
        elif keyword == "choose":
            self._choices.append(self._choice(statement))
        else:
            name, values = definition(statement.head.words, f"{keyword} NAME = VALUE...")
            self._define(keyword, name, values + [w for line in statement.body for w in line.words])

    def _define(self, keyword: str, name: str, values: list[str]) -> None:
        if keyword == "ending":
            name, *marks = name.split("+")
            if name not in self._grammar.types:
                raise LineError(unknown("type", name, self._grammar.types))
            for value in values:
                letters, _, shape = value.partition(_WHOLE_LEMMA)
                pattern = parse_pattern(shape, self._grammar.letter_classes)
                self.endings.append(Ending(letters, pattern, name, tuple(marks)))
        elif keyword == "gender":
            self._genders.update({ending.removeprefix(_NO_ENDING): name for ending in values})
        else:
            self._lists[name] = self._expanded(values)
            if keyword == "class":
                self._classes[name] = self._lists[name]

    def _choice(self, statement: Statement) -> _Choice:
        paradigm = " ".join(statement.head.words[1:])
        types = self._grammar.multiword.types.values()
        paradigms = dict.fromkeys(t.paradigm for t in types if isinstance(t, StructuralType))
        if paradigm not in paradigms:
            raise LineError(unknown("paradigm", paradigm, paradigms))
        conditions = {}
        for line in statement.body:
            name, *values = line.words
            if name not in _CONDITIONS:
                raise LineError(unknown("condition", name, _CONDITIONS))
            conditions[_CONDITIONS[name]] = self._expanded(values)
        return _Choice(paradigm, conditions)

    def _expanded(self, values: list[str]) -> frozenset[str]:
        return frozenset().union(*(self._lists.get(value, {value}) for value in values))


def _is_among(fact: str, values: frozenset[str]) -> bool:
    """A value that starts with a hyphen is an ending."""
    return fact in values or any(f"-{fact[start:]}" in values for start in range(len(fact)))
