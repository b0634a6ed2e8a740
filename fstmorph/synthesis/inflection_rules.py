"""The grammar's rules for changing one form of a word into another."""

from __future__ import annotations

from typing import NamedTuple

from fstmorph.grammar.inflection.tag_parser import FEATURE
from fstmorph.rules.book import RuleBook, RuleFile
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.tagsets.standard import UD_FEATURE, UD_TAG

INFLECTION = Kind(
    "synthesis/inflection.rules",
    lines=(
        *("keep LETTER... unless FEATURE...", "hold LETTER... unless FEATURE..."),
        "together LEMMA... [if CONDITION...]",
        *("has LETTER if CONDITION...", "means LETTER = UD..."),
    ),
    blocks=("ask LETTER",),
    is_optional=True,
)
_NONE = "-"


class CellChoice:
    """Lines of the shape `CONDITION -> CODE...`, of which the first that holds is used."""

    def __init__(self, file: RuleFile, lines: list[Line]) -> None:
        def rule(line: Line) -> tuple[Test, list[str]]:
            condition, codes = line.parts("CONDITION... -> [CODE...]")
            return file.test(condition), list(map(file.code, codes.split()))

        self._rules = file.each(lines, rule)

    def codes(self, reading: Analysis) -> list[str] | None:
        """The cells to try, in order; None if no line holds."""
        return next((codes for test, codes in self._rules if test(reading)), None)


class Kept(NamedTuple):
    letters: frozenset[str]
    keeps_none: bool  # a word that has none of the letters gets none
    may_lose: bool
    unless: frozenset[str]

    def allows(self, before: str, after: str) -> bool:
        """Whether a code to which this applies may turn into another."""
        had, has = self.letters.intersection(before), self.letters.intersection(after)
        return had == has or (self.may_lose and not has)


class InflectionRules:
    def __init__(self, book: RuleBook) -> None:
        self._file = book.open(INFLECTION)
        self.terms = self._file.terms
        self.kept: list[Kept] = []
        self.groups: dict[str, tuple[list[str], Test]] = {}
        self.inherent: list[tuple[str, Test]] = []
        self.letters_of_ud: dict[str, str] = {}
        self.asked: dict[str, CellChoice] = {}
        self._file.read(self._read)
        # The letters whose meaning depends on conditions about the word.
        self.tested = frozenset([*self.asked, *(letter for letter, _ in self.inherent)])

    def _read(self, statement: Statement) -> None:
        file = self._file
        match statement.fields:
            case ("keep" | "hold") as keyword, letters, features:
                # The names of UD features start with a capital.
                for name in features.split():
                    file.checks.mention([name], UD_FEATURE if name[0].isupper() else FEATURE)
                kept = frozenset(file.code("".join(letters.replace(_NONE, "").split())))
                unless = frozenset(features.split())
                self.kept.append(Kept(kept, _NONE in letters, keyword == "hold", unless))
            case "together", lemmas, condition:
                self.groups |= dict.fromkeys(lemmas.split(), (lemmas.split(), file.test(condition)))
            case "has", letter, condition:
                self.inherent.append((file.code(letter), file.test(condition)))
            case "means", letter, values:
                file.checks.mention(values.split(), UD_TAG)
                self.letters_of_ud |= dict.fromkeys(values.split(), file.code(letter))
            case "ask", letter:
                self.asked[file.code(letter)] = CellChoice(file, statement.needed_body)
