"""The grammar of numbers in words: parts that pair digits with words. See docs/rules.md."""

from __future__ import annotations

import re
from typing import NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement

NUMBERS = Kind(
    "synthesis/numbers.rules",
    lines=(
        *("width NUMBER", "singular CONDITION..."),
        "takes LETTER if CONDITION... before CONDITION...",
    ),
    blocks=("forms", "part NAME [for VALUE...]"),
    tags="numbers genders",
    is_optional=True,
)
WHOLE = "number"  # the part that all numbers are
NEGATIVE, DECIMAL, ORDINAL = "-", ",", "."
GLUE = "+"  # a word that joins its neighbours into one

_NOTHING = "()"
_DIGITS = re.compile(f"[{NEGATIVE}{DECIMAL}{ORDINAL}0-9]+")
_REFERENCE = re.compile(r"<(.+)>(\*?)")
_WIDEST = 9


class Item(NamedTuple):
    """One of digits, a word and the name of an earlier part, which may be repeated."""

    digits: str = ""
    word: str = ""
    part: str = ""
    is_repeated: bool = False


class Alternative(NamedTuple):
    items: list[Item]
    is_written: bool


class NumberGrammar:
    def __init__(self, book: RuleBook) -> None:
        self._file = file = book.open(NUMBERS)
        self.numbers, self.genders = file.names("numbers"), file.names("genders")
        self.width = 1
        self.parts: dict[str, list[Alternative]] = {}
        self.inflects = self.is_singular = file.terms.any_of([])
        self.letters_before: list[tuple[str, Test, Test]] = []
        file.read(self._read)
        if WHOLE not in self.parts:
            book.checks.report(file.fault(f"there is no `part {WHOLE}`"))

    def _read(self, statement: Statement) -> None:
        file = self._file
        match statement.fields:
            case "width", width:
                if width not in map(str, range(1, _WIDEST + 1)):
                    raise LineError(f"expected a width from 1 to {_WIDEST}")
                self.width = int(width)
            case ["forms"]:
                self.inflects = file.any_line(statement.needed_body)
            case "singular", condition:
                self.is_singular = file.test(condition)
            case "takes", letter, numeral, noun:
                self.letters_before.append((file.code(letter), file.test(numeral), file.test(noun)))
            case "part", name, values:
                for value in values.split() or ["$"]:
                    self._add(name.replace("$", value), statement, value)

    def _add(self, name: str, statement: Statement, value: str) -> None:
        if name in self.parts:
            raise LineError(f"the part {name} is defined twice")

        def alternative(line: Line) -> Alternative:
            items = line.text.replace("$", value).split()
            is_written = items[0] != "also"
            return Alternative(list(map(self._item, items[not is_written :])), is_written)

        self.parts[name] = self._file.each(statement.needed_body, alternative)

    def _item(self, text: str) -> Item:
        if reference := _REFERENCE.fullmatch(text):
            if reference[1] not in self.parts:
                raise LineError(unknown("earlier part", reference[1], self.parts))
            return Item(part=reference[1], is_repeated=bool(reference[2]))
        if _DIGITS.fullmatch(text):
            return Item(digits=text)
        if text != _NOTHING and text != GLUE and not text[0].isalpha():
            raise LineError(f"{text!r} is not digits, a word, <part>, {GLUE} or {_NOTHING}")
        return Item(word="" if text == _NOTHING else text)
