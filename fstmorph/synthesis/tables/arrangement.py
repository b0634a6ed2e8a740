"""Arrange the forms of one paradigm in tables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Container, Iterable
from typing import NamedTuple

from fstmorph.formats.dela import Record
from fstmorph.formats.features import Features
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading
from fstmorph.runtime.analysis import Analysis
from fstmorph.synthesis.tables.alternations import Alternations, Range
from fstmorph.synthesis.tables.plans import Plan, TableRules


class Form(NamedTuple):
    """A form in a cell. `note` tells it from its neighbours; `alternating` indexes `text`."""

    text: str
    code: str
    note: str
    alternating: list[Range]
    rare: bool


# A reading and its note, as a table has them.
_Show = Callable[[Reading, str], Form]


class Row(NamedTuple):
    label: str
    cells: list[list[Form]]


class Table(NamedTuple):
    """Each row has a cell for each column. With no columns to name, it has one cell."""

    title: str
    columns: list[str]
    rows: list[Row]


class Layout:
    """Lays paradigms out by a grammar's `tables.rules`, and lists plainly what those leave out."""

    def __init__(self, book: RuleBook, features: Features) -> None:
        rules = TableRules(book)
        self._plans = rules.plans
        self._suppletive = rules.suppletive
        self._alternations = Alternations(rules.changes, rules.endings)
        self._features = features

    def tables(
        self, paradigm: Iterable[Analysis | Record], rare: Container[tuple[str, str]] = ()
    ) -> list[Table]:
        """The tables for the forms of one lemma with one lexical tag. Each form is in one cell.

        `rare` has the form and the code of those that nobody uses.
        """
        readings = [Reading(one.form, one.lemma, one.lexical, one.code) for one in paradigm]
        if not readings:
            return []
        ranges: dict[str, list[Range]] = {reading.form: [] for reading in readings}
        if not any(test(readings[0]) for test in self._suppletive):
            ranges = self._alternations.find(readings[0].lemma, ranges)

        def shown(reading: Reading, note: str) -> Form:
            form, _, _, code = reading
            return Form(form, code, note, ranges[form], (form, code) in rare)

        tables = []
        for plan in self._plans:
            if placed := [reading for reading in readings if plan.place(reading)]:
                tables.append(_table(plan, placed, shown))
                readings = [reading for reading in readings if not plan.place(reading)]
        if readings:
            tables.append(self._plain("Other forms" if tables else "", readings, shown))
        return tables

    def describe(self, code: str) -> str:
        """A code in words, or as it is where the grammar has no names for its letters."""
        letters = self._features.letters
        if all(letter in letters and letters[letter].name for letter in code):
            return self._features.describe(code).replace("_", " ")
        return code

    def _plain(self, title: str, readings: list[Reading], shown: _Show) -> Table:
        by_code = defaultdict(list)
        for reading in readings:
            by_code[reading.code].append(shown(reading, ""))
        rows = [Row(self.describe(code) or "base form", [forms]) for code, forms in by_code.items()]
        return Table(title, [], rows)


def _table(plan: Plan, readings: list[Reading], shown: _Show) -> Table:
    cells: dict[tuple[str, str], list[Form]] = {}
    for reading in readings:
        if place := plan.place(reading):
            note = plan.notes.label(reading) or ""
            cells.setdefault(place, []).append(shown(reading, note))
    columns = plan.columns.in_order({column for _, column in cells})
    rows = [
        Row(row, [cells.get((row, column), []) for column in columns])
        for row in plan.rows.in_order({row for row, _ in cells})
    ]
    # The first label is the unmarked one, which says nothing unless another is beside it.
    is_unmarked = columns == [plan.columns.labels[0][1]]
    return Table(plan.title, [] if is_unmarked else columns, rows)
