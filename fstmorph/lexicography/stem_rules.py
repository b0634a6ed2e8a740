"""The grammar's rules for endings, prefixes and derivation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading, Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement
from fstmorph.runtime.analysis import Analysis

STEMS = Kind(
    "lexicography/stems.rules",
    lines=("changes NAME DERIVED>BASE...", "shortest NUMBER"),
    run_on=("underived [LEMMA...]",),
    blocks=(
        *("lemma-endings", "form-endings", "prefixes", "negation PREFIX", "derivatives"),
        "derive CONDITION... from CONDITION...",
    ),
)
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


class Named(NamedTuple):
    """A lemma in a list, with the condition that tells it from its homographs."""

    lemma: str
    holds: Test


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
    def __init__(self, book: RuleBook) -> None:
        self.lemma_endings, self.form_endings = Affixes(), Affixes()
        self.prefixes, self.negations = Affixes(), Affixes()
        self.derivations: list[Derivation] = []
        self.underived: set[str] = set()
        # The listed links, as (derivative, base) by the one's lemma and as lemmas by the other's.
        self.listed_bases: dict[str, list[tuple[Named, Named]]] = {}
        self.listed_derivatives: dict[str, list[str]] = {}
        self._file = book.open(STEMS)
        self.facts = self._file.terms.of
        self._changes: dict[str, list[tuple[str, str]]] = {}
        self._shortest = 1
        self._file.read(self._read)

    def stem_of(self, reading: Reading, shortest: int) -> str:
        """The lemma without its ending."""
        return without_ending(reading.lemma, self.lemma_endings.of(reading), shortest)

    def _read(self, statement: Statement) -> None:
        file, body = self._file, statement.body
        match statement.fields:
            case ["derivatives"]:
                file.each(body, self._list_links)
            case [keyword]:
                affixes = getattr(self, keyword.replace("-", "_"))
                file.each(body, lambda line: affixes.extend(self._affixes(line)))
            case "negation", prefix:
                self.negations.append((prefix, file.any_line(body)))
            case "changes", name, listed:
                if any(pair.count(">") != 1 for pair in listed.split()):
                    raise LineError("expected `changes NAME DERIVED>BASE...`")
                self._changes[name] = [pair.partition(">")[::2] for pair in listed.split()]
            case "shortest", number:
                if number not in list("123456789"):
                    raise LineError("expected `shortest NUMBER`, from 1 to 9")
                self._shortest = int(number)
            case "derive", *sides:
                rows = file.each(body, lambda line: list(self._swaps(line)))
                derived, base = (Side(file.test(x), ":" in x.replace("!:", "")) for x in sides)
                swaps = [swap for row in rows for swap in row]
                self.derivations.append(Derivation(derived, base, self._shortest, swaps))
            case "underived", lemmas:
                self.underived.update(lemmas.split())

    def _affixes(self, line: Line) -> list[tuple[str, Test]]:
        listed, condition = line.parts("AFFIX... -> [CONDITION...]")
        return [(affix, self._file.test(condition)) for affix in listed.split()]

    def _list_links(self, line: Line) -> None:
        left, right = line.parts("BASE -> LEMMA...")
        base = self._named(left)
        for derived in map(self._named, right.split()):
            self.listed_bases.setdefault(derived.lemma, []).append((derived, base))
            self.listed_derivatives.setdefault(base.lemma, []).append(derived.lemma)

    def _named(self, item: str) -> Named:
        lemma, _, condition = item.partition(".")
        return Named(lemma, self._file.test(condition or "*"))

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


def without_ending(word: str, endings: list[str], shortest: int) -> str:
    stems = (word.removesuffix(ending) for ending in endings if word.endswith(ending))
    return next((stem for stem in stems if len(stem) >= shortest), word)
