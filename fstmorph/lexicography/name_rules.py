"""The language's rules for choosing the type of a multiword name."""

from __future__ import annotations

from collections.abc import Mapping
from types import SimpleNamespace
from typing import NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.inflection.letter_patterns import Pattern, parse_pattern
from fstmorph.grammar.multiword.agreement import StructuralType
from fstmorph.rules.book import RuleBook
from fstmorph.rules.conditions import MARK, SWITCH
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement

NAMES = Kind(
    "lexicography/names.rules",
    run_on=(
        *("class MARK = LEMMA...", "list NAME = LEMMA..."),
        *("ending TYPE = ENDING...", "gender MARK = ENDING..."),
    ),
    blocks=("choose PARADIGM",),
    tags="noun adjective preposition conjunction numbers genders gender_marks cardinal person "
    "animal plural_only proper given_name surname person_class animal_class place_class",
)
NONE = "none"
# The values of the facts that have only a few.
_VALUES = {
    "written": ("lower", "sentence", "title"),
    "next": ("nothing", "preposition", "conjunction", "word"),
    "known": ("yes", "no"),
}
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
    """`tag` has an attribute for each tag that the file needs, which is its name in the grammar."""

    def __init__(self, book: RuleBook, grammar: Grammar) -> None:
        self._file = book.open(NAMES)
        names = self._file.names
        self.tag = SimpleNamespace(**{tag: names(tag)[0] for tag in NAMES.tags.split()})
        self.singular, self.plural = names("numbers")[0], names("numbers")[-1]
        self.gender_letters = dict(zip(names("gender_marks"), names("genders"), strict=False))
        self.endings: list[Ending] = []
        self._classes: dict[str, frozenset[str]] = {}
        self._grammar = grammar
        self._lists: dict[str, frozenset[str]] = {}
        self._genders: dict[str, str] = {}
        self._choices: list[_Choice] = []
        for fact, values in (_VALUES | {"number": tuple(names("numbers"))}).items():
            book.checks.declare(f"value in {fact}", values)
        book.checks.declare("absence", [NONE])
        self._file.read(self._read)

    def paradigm(self, facts: Facts) -> str | None:
        for paradigm, conditions in self._choices:
            if all(_is_among(getattr(facts, name), values) for name, values in conditions.items()):
                return paradigm
        return None

    def semantic_class(self, head: str) -> str | None:
        return next((mark for mark, heads in self._classes.items() if _is_among(head, heads)), None)

    def gender(self, word: str) -> str | None:
        endings = (word[start:].lower() for start in range(len(word) + 1))
        gender = next((self._genders[end] for end in endings if end in self._genders), NONE)
        return None if gender == NONE else gender

    def _read(self, statement: Statement) -> None:
        match statement.fields:
            case "ending", tag, values:
                name, *marks = tag.split("+")
                if name not in self._grammar.types:
                    raise LineError(unknown("type", name, self._grammar.types))
                self._file.checks.mention(marks, MARK, SWITCH)
                for letters, _, shape in (
                    value.partition(_WHOLE_LEMMA) for value in values.split()
                ):
                    pattern = parse_pattern(shape, self._grammar.letter_classes)
                    self.endings.append(Ending(letters, pattern, name, tuple(marks)))
            case "gender", mark, endings:
                self._file.checks.mention([mark], MARK, "absence")
                self._genders |= {end.removeprefix(_NO_ENDING): mark for end in endings.split()}
            case ("list" | "class") as keyword, name, values:
                self._lists[name] = self._expanded(values.split())
                if keyword == "class":
                    self._file.checks.mention([name], MARK)
                    self._classes[name] = self._lists[name]
            case "choose", paradigm:
                conditions = dict(self._file.each(statement.body, self._condition))
                types = self._grammar.multiword.types.values()
                known = dict.fromkeys(t.paradigm for t in types if isinstance(t, StructuralType))
                if paradigm not in known:
                    raise LineError(unknown("paradigm", paradigm, known))
                self._choices.append(_Choice(paradigm, conditions))

    def _condition(self, line: Line) -> tuple[str, frozenset[str]]:
        name, *values = line.text.split()
        if name not in _CONDITIONS:
            raise LineError(unknown("condition", name, _CONDITIONS))
        sorts = (MARK, "absence") if name == "class" else (f"value in {name}",)
        self._file.checks.mention(values, *sorts)
        return _CONDITIONS[name], self._expanded(values)

    def _expanded(self, values: list[str]) -> frozenset[str]:
        checks = self._file.checks
        checks.declare(self._file.lists, self._lists)
        # A name in capitals is meant as a list, and would otherwise be taken for a lemma.
        checks.mention((x for x in values if x.isascii() and x.isupper()), self._file.lists)
        return frozenset().union(*(self._lists.get(value, {value}) for value in values))


def _is_among(fact: str, values: frozenset[str]) -> bool:
    """A value that starts with a hyphen is an ending."""
    return fact in values or any(f"-{fact[start:]}" in values for start in range(len(fact)))
