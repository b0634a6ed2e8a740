"""The grammar's rules for unknown words that are built on something known."""

from __future__ import annotations

import re
from typing import NamedTuple

from fstmorph.errors import LineError
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement, word_pattern
from fstmorph.runtime.unknown.letter_changes import Change, read_changes

GUESSING = Kind(
    "unknown/guessing.rules",
    lines=("acronym TAG CODE",),
    blocks=(
        "prefixes",
        "particle PREFIX",
        "degree PREFIX LETTER",
        "apposition",
        "pairs",
        "stem TAG",
        "numerals",
        "words TAG",
        "compound CONDITION...",
    ),
    is_optional=True,
)
NO_ENDING = "-"


class PrefixRule(NamedTuple):
    applies: Test
    lexical: str | None


class Degree(NamedTuple):
    letter: str
    applies: Test


class GuessingRules:
    def __init__(self, book: RuleBook) -> None:
        self._file = book.open(GUESSING)
        self.terms = self._file.terms
        self.prefixes: dict[str, list[PrefixRule]] = {}
        self.particles: dict[str, Test] = {}
        self.degrees: dict[str, Degree] = {}
        self.in_apposition = self.terms.any_of([])
        self.pairs: list[tuple[Test, Test]] = []
        self.stem_endings: dict[str, list[tuple[str, str]]] = {}
        self.acronym: tuple[str, str] | None = None
        self.numerals: dict[int, list[str]] = {}
        self.patterns: list[tuple[re.Pattern[str], str]] = []
        # What the last part must be, and how the first is told from a listed word.
        self.compounds: list[tuple[Test, list[Change]]] = []
        # For a quick test of whether any rule of a prefix or a particle takes a reading.
        self.tests_by_prefix: dict[str, list[Test]] = {}
        self._file.read(self._read)

    def _read(self, statement: Statement) -> None:
        file = self._file
        match statement.fields:
            case ["prefixes"]:
                file.each(statement.body, self._read_prefixes)
            case "particle", particle:
                test = self.particles[particle] = file.any_line(statement.body)
                self.tests_by_prefix.setdefault(particle, []).append(test)
            case "degree", particle, letter:
                self.degrees[particle] = Degree(file.code(letter), file.any_line(statement.body))
            case ["apposition"]:
                self.in_apposition = file.any_line(statement.body)
            case ["pairs"]:
                self.pairs += file.each(statement.body, self._pair)
            case "stem", tag:
                rows = file.each(statement.needed_body, self._endings)
                self.stem_endings[file.tag(tag)] = [cell for row in rows for cell in row]
            case "acronym", tag, code:
                self.acronym = file.tag(tag), file.code(code)
            case "words", tag:
                for patterns in file.each(statement.needed_body, _word_patterns):
                    self.patterns += [(pattern, file.tag(tag)) for pattern in patterns]
            case "compound", condition:
                changes = read_changes(file, statement.needed_body)
                self.compounds.append((file.test(condition), changes))
            case ["numerals"]:
                self.numerals.update(file.each(statement.body, _numeral))

    def _read_prefixes(self, line: Line) -> None:
        prefixes, condition, tag = line.parts("PREFIX... -> [CONDITION...] [as TAG]")
        rule = PrefixRule(self._file.test(condition), self._file.tag(tag) or None)
        for prefix in prefixes.split():
            self.prefixes.setdefault(prefix, []).append(rule)
            self.tests_by_prefix.setdefault(prefix, []).append(rule.applies)

    def _pair(self, line: Line) -> tuple[Test, Test]:
        first, second = line.parts("CONDITION... - CONDITION...")
        return self._file.test(first), self._file.test(second)

    def _endings(self, line: Line) -> list[tuple[str, str]]:
        code, endings = line.parts("CODE ENDING...")
        return [(self._file.code(code), "" if x == NO_ENDING else x) for x in endings.split()]


def _word_patterns(line: Line) -> list[re.Pattern[str]]:
    return [word_pattern(word) or re.compile(re.escape(word)) for word in line.text.split()]


def _numeral(line: Line) -> tuple[int, list[str]]:
    digits, lemmas = line.parts("NUMBER LEMMA...")
    if not digits.isdecimal() or len(digits) > 20:
        raise LineError("expected a number and its lemmas")
    return int(digits), lemmas.split()
