"""The grammar's rules for endings, prefixes and derivation."""

from __future__ import annotations

from typing import NamedTuple

from fstmorph.lexicography.derivations import DERIVE, SETTINGS, Derivation, DerivationReader
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading, Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement
from fstmorph.runtime.analysis import Analysis

STEMS = Kind(
    "lexicography/stems.rules",
    lines=SETTINGS,
    run_on=("underived [LEMMA...]",),
    blocks=("lemma-endings", "form-endings", "prefixes", "negation PREFIX", "derivatives", DERIVE),
)


class Affixes(list[tuple[str, Test]]):
    """Affixes, each with the readings that may have it."""

    def of(self, reading: Reading | Analysis) -> list[str]:
        """Longest first."""
        return sorted((affix for affix, holds in self if holds(reading)), key=len, reverse=True)


class Named(NamedTuple):
    """A lemma in a list, with the condition that tells it from its homographs."""

    lemma: str
    holds: Test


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
        self._reader = DerivationReader(self._file)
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
            case "underived", lemmas:
                self.underived.update(lemmas.split())
            case _:
                self.derivations += self._reader.read(statement)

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


def without_ending(word: str, endings: list[str], shortest: int) -> str:
    stems = (word.removesuffix(ending) for ending in endings if word.endswith(ending))
    return next((stem for stem in stems if len(stem) >= shortest), word)
