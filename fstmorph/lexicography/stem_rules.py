"""The grammar's rules for endings, prefixes and derivation."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fstmorph.errors import unknown
from fstmorph.formats.rules import Line, Statement, read_statements
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.conditions import Conditions, Reading, Test

RULES = "lexicography/stems.rules"
NOTHING = "-"


class Affixes(list[tuple[str, Test]]):
    """Affixes, each with the readings that may have it."""

    def of(self, reading: Reading | Analysis) -> list[str]:
        """Longest first."""
        return sorted((affix for affix, holds in self if holds(reading)), key=len, reverse=True)


class Side(NamedTuple):
    """The words at one end of a derivation: lemmas, or any of their forms if a cell is named."""

    holds: Test
    is_about_forms: bool

    def admits(self, reading: Reading | Analysis) -> bool:
        is_lemma = reading.form.lower() == reading.lemma.lower()
        return (is_lemma or self.is_about_forms) and self.holds(reading)


class Swap(NamedTuple):
    """What a derived word ends in and what its base does, of which `changed` letters are stem."""

    derived: str
    base: str
    changed: int


class Derivation:
    def __init__(self, derived: Side, base: Side, shortest: int, swaps: list[Swap]) -> None:
        self.derived = derived
        self.base = base
        self._shortest = shortest
        self._swaps = swaps
        self._by_suffix: dict[str, list[Swap]] = {}
        for swap in swaps:
            self._by_suffix.setdefault(swap.derived, []).append(swap)
        self._longest_suffix = max(map(len, self._by_suffix), default=0)

    def bases(self, word: str) -> Iterator[tuple[str, int]]:
        """Each string that the word may be derived from, and the length of the word's stem."""
        for kept in range(len(word), max(0, len(word) - self._longest_suffix - 1), -1):
            for _, base, changed in self._by_suffix.get(word[kept:], ()):
                if kept + changed >= self._shortest:
                    yield word[:kept] + base, kept + changed

    def derivatives(self, word: str) -> Iterator[str]:
        for derived, base, _ in self._swaps:
            if word.endswith(base):
                yield word.removesuffix(base) + derived


class StemRules:
    def __init__(self, files: Mapping[str, str]) -> None:
        self.lemma_endings, self.form_endings = Affixes(), Affixes()
        self.prefixes, self.negations = Affixes(), Affixes()
        self.derivations: list[Derivation] = []
        self.underived: set[str] = set()
        self._conditions = Conditions()
        self.facts = self._conditions.terms.facts
        self._changes: dict[str, list[tuple[str, str]]] = {}
        self._shortest = 1
        readers = {
            "set": self._conditions.define,
            "lemma-endings": lambda statement: self._read_affixes(statement, self.lemma_endings),
            "form-endings": lambda statement: self._read_affixes(statement, self.form_endings),
            "prefixes": lambda statement: self._read_affixes(statement, self.prefixes),
            "negation": self._read_negation,
            "changes": self._read_changes,
            "shortest": self._read_shortest,
            "derive": self._read_derivation,
            "underived": self._read_underived,
        }
        for statement in read_statements(files, RULES, [*readers]):
            readers[statement.keyword](statement)

    def _read_affixes(self, statement: Statement, affixes: Affixes) -> None:
        for line in statement.body:
            listed, condition = line.halves()
            holds = self._conditions.parse(condition, line)
            affixes += [(affix, holds) for affix in listed.split()]

    def _read_negation(self, statement: Statement) -> None:
        if len(statement.argument.split()) != 1:
            raise statement.line.error("expected `negation PREFIX`, then conditions")
        for line in statement.body:
            self.negations.append((statement.argument, self._conditions.parse(line.text, line)))

    def _read_changes(self, statement: Statement) -> None:
        name, _, listed = statement.argument.partition(" ")
        if not listed or any(pair.count(">") != 1 for pair in listed.split()):
            raise statement.line.error("expected `changes NAME DERIVED>BASE...`")
        self._changes[name] = [pair.partition(">")[::2] for pair in listed.split()]

    def _read_shortest(self, statement: Statement) -> None:
        if statement.argument not in list("123456789"):
            raise statement.line.error("expected `shortest NUMBER`, from 1 to 9")
        self._shortest = int(statement.argument)

    def _read_derivation(self, statement: Statement) -> None:
        sides = [
            Side(self._conditions.parse(text, statement.line), " :" in f" {text}")
            for text in statement.argument.split(" from ")
        ]
        if len(sides) != 2:
            raise statement.line.error("expected `derive CONDITION from CONDITION`")
        swaps = [swap for line in statement.body for swap in self._swaps(line)]
        self.derivations.append(Derivation(sides[0], sides[1], self._shortest, swaps))

    def _swaps(self, line: Line) -> Iterator[Swap]:
        suffixes, right = (half.split() for half in line.halves())
        changes = [("", "")]
        for name in (item[1:] for item in right if item[0] == "~"):
            if name not in self._changes:
                raise line.error(unknown("changes", name, self._changes))
            changes += self._changes[name]
        endings = [item.strip(NOTHING) for item in right if item[0] != "~"]
        for new, old in changes:
            for suffix in suffixes:
                for ending in endings:
                    yield Swap(new + suffix.strip(NOTHING), old + ending, len(new))

    def _read_underived(self, statement: Statement) -> None:
        for text in (statement.argument, *(line.text for line in statement.body)):
            self.underived.update(text.split())
