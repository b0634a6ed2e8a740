"""Rules that derive one word from another by its ending, for stems and for aspect pairs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.rules.book import RuleFile
from fstmorph.rules.facts import Reading, Test
from fstmorph.rules.reader import Line, Statement
from fstmorph.runtime.analysis import Analysis

SETTINGS = ("changes NAME DERIVED>BASE...", "shortest NUMBER")
DERIVE = "derive CONDITION... from CONDITION..."
NOTHING = "-"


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


class DerivationReader:
    """The settings that it has read hold for the derivations after them."""

    def __init__(self, file: RuleFile) -> None:
        self._file = file
        self._changes: dict[str, list[tuple[str, str]]] = {}
        self._shortest = 1

    def read(self, statement: Statement) -> list[Derivation]:
        """The statement's derivation; none for a setting."""
        file = self._file
        match statement.fields:
            case "changes", name, listed:
                if any(pair.count(">") != 1 for pair in listed.split()):
                    raise LineError("expected `changes NAME DERIVED>BASE...`")
                self._changes[name] = [pair.partition(">")[::2] for pair in listed.split()]
            case "shortest", number:
                if number not in list("123456789"):
                    raise LineError("expected `shortest NUMBER`, from 1 to 9")
                self._shortest = int(number)
            case "derive", *sides:
                rows = file.each(statement.body, lambda line: list(self._swaps(line)))
                derived, base = (Side(file.test(x), ":" in x.replace("!:", "")) for x in sides)
                swaps = [swap for row in rows for swap in row]
                return [Derivation(derived, base, self._shortest, swaps)]
        return []

    def _swaps(self, line: Line) -> Iterator[Swap]:
        suffixes, right = (half.split() for half in line.parts("SUFFIX... -> [ENDING...]"))
        changes = [("", "")]
        for name in (item[1:] for item in right if item[0] == "~"):
            if name not in self._changes:
                raise LineError(unknown("changes", name, self._changes))
            changes += self._changes[name]
        endings = [item.strip(NOTHING) for item in right if item[0] != "~"]
        for new, old in changes:
            for suffix in suffixes:
                for ending in endings:
                    yield Swap(new + suffix.strip(NOTHING), old + ending, len(new))
