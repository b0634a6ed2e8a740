"""The grammar's rules for unknown words that are built on something known."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from fstmorph.formats.rules import Statement, read_statements
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.conditions import Conditions, Test

RULES = "unknown/guessing.rules"
NO_ENDING = "-"

Holds = Callable[[Analysis], bool]


class PrefixRule(NamedTuple):
    applies: Holds
    lexical: str | None


class Degree(NamedTuple):
    letter: str
    applies: Holds


class GuessingRules:
    def __init__(self, files: Mapping[str, str]) -> None:
        self.prefixes: dict[str, list[PrefixRule]] = {}
        self.particles: dict[str, Holds] = {}
        self.degrees: dict[str, Degree] = {}
        self.in_apposition: Holds = lambda reading: False
        self.stem_endings: dict[str, list[tuple[str, str]]] = {}
        self.acronym: tuple[str, str] | None = None
        self.numerals: dict[int, list[str]] = {}
        # For a quick test of whether any rule of a prefix or a particle takes a reading.
        self.tests_by_prefix: dict[str, list[Test]] = {}
        self._conditions = Conditions()
        self.terms = self._conditions.terms
        readers = {
            "set": self._conditions.define,
            "prefixes": self._read_prefixes,
            "particle": self._read_particle,
            "degree": self._read_degree,
            "apposition": self._read_apposition,
            "stem": self._read_stem,
            "acronym": self._read_acronym,
            "numerals": self._read_numerals,
        }
        for statement in read_statements(files, RULES, [*readers]) if RULES in files else ():
            readers[statement.keyword](statement)

    def _any_line(self, statement: Statement) -> Holds:
        tests = [self._conditions.parse(line.text, line) for line in statement.body]
        return lambda reading: any(test(reading) for test in tests)

    def _read_prefixes(self, statement: Statement) -> None:
        for line in statement.body:
            prefixes, condition = line.halves()
            condition, _, lexical = condition.partition(" as ")
            test = self._conditions.parse(condition, line)
            rule = PrefixRule(test, lexical.strip() or None)
            for prefix in prefixes.split():
                self.prefixes.setdefault(prefix, []).append(rule)
                self.tests_by_prefix.setdefault(prefix, []).append(test)

    def _read_particle(self, statement: Statement) -> None:
        self.particles[statement.argument] = self._any_line(statement)
        for line in statement.body:
            test = self._conditions.parse(line.text, line)
            self.tests_by_prefix.setdefault(statement.argument, []).append(test)

    def _read_degree(self, statement: Statement) -> None:
        particle, letter = _two_words(statement, "degree PARTICLE LETTER")
        self.degrees[particle] = Degree(letter, self._any_line(statement))

    def _read_apposition(self, statement: Statement) -> None:
        self.in_apposition = self._any_line(statement)

    def _read_stem(self, statement: Statement) -> None:
        rows = [line.text.split() for line in statement.body]
        if not statement.argument or not rows or min(map(len, rows)) < 2:
            raise statement.line.error("expected `stem TAG`, then lines of a code and its endings")
        self.stem_endings[statement.argument] = [
            (code, "" if ending == NO_ENDING else ending)
            for code, *endings in rows
            for ending in endings
        ]

    def _read_acronym(self, statement: Statement) -> None:
        self.acronym = _two_words(statement, "acronym TAG CODE")

    def _read_numerals(self, statement: Statement) -> None:
        for line in statement.body:
            digits, *lemmas = line.text.split()
            if not digits.isdecimal() or len(digits) > 20 or not lemmas:
                raise line.error("expected a number and its lemmas")
            self.numerals[int(digits)] = lemmas


def _two_words(statement: Statement, shape: str) -> tuple[str, str]:
    words = statement.argument.split()
    if len(words) != 2:
        raise statement.line.error(f"expected `{shape}`")
    return words[0], words[1]
