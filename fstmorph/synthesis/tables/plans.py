"""The rules for paradigm tables: which cells share a table, and what its rows and columns are."""

from __future__ import annotations

from typing import Any, NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading, Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement

TABLES = Kind(
    "synthesis/tables.rules",
    lines=("endings [ENDING...]", "suppletive [CONDITION...]"),
    blocks=("axis NAME...", "table [TITLE...]", "changes"),
    is_optional=True,
)
_TABLE_LINES = ("when", "rows", "columns", "notes")


class Axis(NamedTuple):
    """Labels in the order in which they are shown, each with its condition."""

    labels: list[tuple[Test, str]]

    def label(self, reading: Reading) -> str | None:
        return next((label for test, label in self.labels if test(reading)), None)

    def in_order(self, used: set[str]) -> list[str]:
        return list(dict.fromkeys(label for _, label in self.labels if label in used))


class Plan(NamedTuple):
    """One `table` statement."""

    title: str
    when: Test
    rows: Axis
    columns: Axis
    notes: Axis

    def place(self, reading: Reading) -> tuple[str, str] | None:
        """The row and the column of a reading, if this table has a place for it."""
        if not self.when(reading):
            return None
        row, column = self.rows.label(reading), self.columns.label(reading)
        return None if row is None or column is None else (row, column)


class TableRules:
    def __init__(self, book: RuleBook) -> None:
        self.plans: list[Plan] = []
        self.endings: list[str] = []
        self.changes: list[tuple[str, str]] = []
        self.suppletive: list[Test] = []
        self._axes: dict[str, Axis] = {}
        self._file = book.open(TABLES)
        self._file.read(self._read)

    def _read(self, statement: Statement) -> None:
        each = self._file.each
        match statement.fields:
            case "axis", name:
                self._axes[name] = Axis(each(statement.body, self._label))
            case "table", title:
                self._add_plan(title, statement.body)
            case "endings", endings:
                self.endings += endings.split()
            case "suppletive", condition:
                self.suppletive.append(self._file.test(condition))
            case ["changes"]:
                each(statement.body, lambda x: self.changes.extend(map(_change, x.text.split())))

    def _label(self, line: Line) -> tuple[Test, str]:
        condition, label = line.parts("CONDITION... -> [LABEL...]")
        return self._file.test(condition), label

    def _add_plan(self, title: str, body: list[Line]) -> None:
        parts: dict[str, Any] = {"notes": Axis([])}

        def read(line: Line) -> None:
            keyword, value = line.parts("KEYWORD [VALUE...]")
            if keyword not in _TABLE_LINES:
                raise LineError(unknown("line", keyword, _TABLE_LINES))
            if keyword != "when" and value not in self._axes:
                raise LineError(unknown("axis", value, self._axes))
            parts[keyword] = self._file.test(value) if keyword == "when" else self._axes[value]

        if len(self._file.each(body, read)) == len(body):
            if len(parts) < len(_TABLE_LINES):
                raise LineError("a table needs the lines `when`, `rows` and `columns`")
            self.plans.append(Plan(title, **parts))


def _change(written: str) -> tuple[str, str]:
    old, arrow, new = written.partition(">")
    if not arrow or old == new:
        raise LineError(f"expected from>to, not {written!r}")
    return old, new
