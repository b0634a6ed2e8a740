"""A part of speech: its lexical marks, and the cells that they allow."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from fstmorph.errors import Misfit, unknown, with_hint
from fstmorph.formats.scripts import cyrillic_letter
from fstmorph.rules.facts import Reading, Terms, Test


class Mark(NamedTuple):
    group: str
    printed: bool


class ShellRule(NamedTuple):
    keeps: bool
    cells: Test
    condition: Test

    def removes(self, cell: Reading) -> bool:
        return self.condition(cell) and self.cells(cell) != self.keeps


@dataclass
class PartOfSpeech:
    name: str
    terms: Terms
    marks: dict[str, Mark] = field(default_factory=dict)
    cells: list[str] = field(default_factory=list)
    rules: list[ShellRule] = field(default_factory=list)
    # The cells that a `rare` line names, each with the conditions of those lines.
    rare_cells: dict[str, list[Test]] = field(default_factory=dict)

    def is_about_use(self, mark: str) -> bool:
        """Whether this is a switch that no `drop` or `only` line heeds."""
        if mark not in self.marks or self.marks[mark].printed:
            return False
        others = [name for name in self.marks if name != mark]
        return all(self.shell([mark, other]) == self.shell([other]) for other in others)

    def is_rare(self, form: str, lemma: str, marks: Collection[str], code: str) -> bool:
        conditions = self.rare_cells.get(code)
        if not conditions:
            return False
        reading = Reading(form, lemma, "+".join([self.name, *marks]), code)
        return any(condition(reading) for condition in conditions)

    def word_facts(self, lemma: str, forms: Iterable[str]) -> tuple[int, ...]:
        """All that `is_rare` can see of these words. Most lemmas give the same."""
        return self.terms.of_lemma(lemma), *map(self.terms.of_form, forms)

    def shell(self, marks: Collection[str]) -> tuple[str, ...]:
        """The cells that a lemma with these marks may have, in paradigm order."""
        cells = (Reading("", "", "+".join([self.name, *marks]), code) for code in self.cells)
        return tuple(x.code for x in cells if not any(rule.removes(x) for rule in self.rules))

    def lexical(self, marks: Collection[str]) -> str:
        """The tag for these marks, such as `N+M+H`. Raises Misfit if they cannot be."""
        chosen: dict[str, str] = {}
        for mark in marks:
            if mark not in self.marks:
                complaint = unknown(f"{self.name} mark", mark, self.marks)
                raise Misfit(with_hint(complaint, cyrillic_letter(mark)))
            rival = chosen.setdefault(self.marks[mark].group, mark)
            if rival != mark:
                raise Misfit(f"the marks {rival} and {mark} exclude each other")
        printed = [name for name, mark in self.marks.items() if name in marks and mark.printed]
        return "+".join([self.name, *printed])
