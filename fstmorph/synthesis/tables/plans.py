"""Read `tables.rules`: which cells share a table, and what its rows and columns are."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from fstmorph.errors import unknown
from fstmorph.formats.rules import Line, Statement, read_statements
from fstmorph.runtime.conditions import Conditions, Reading, Test

RULES = "tables.rules"

_KEYWORDS = ["axis", "table", "endings", "changes", "suppletive"]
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


@dataclass
class Rules:
    plans: list[Plan] = field(default_factory=list)
    endings: list[str] = field(default_factory=list)
    changes: list[tuple[str, str]] = field(default_factory=list)
    suppletive: list[Test] = field(default_factory=list)


def read_rules(files: Mapping[str, str]) -> Rules:
    """The rules of a grammar; none if it lacks the file."""
    rules = Rules()
    if RULES not in files:
        return rules
    conditions = Conditions()
    axes: dict[str, Axis] = {}
    for statement in read_statements(files, RULES, _KEYWORDS):
        if statement.keyword == "axis":
            labels = [(line.halves(), line) for line in statement.body]
            axes[statement.argument] = Axis(
                [(conditions.parse(condition, line), label) for (condition, label), line in labels]
            )
        elif statement.keyword == "table":
            rules.plans.append(_plan(statement, axes, conditions))
        elif statement.keyword == "endings":
            rules.endings += statement.argument.split()
        elif statement.keyword == "suppletive":
            rules.suppletive.append(conditions.parse(statement.argument, statement.line))
        else:
            rules.changes += [
                _change(x, line) for line in statement.body for x in line.text.split()
            ]
    return rules


def _plan(statement: Statement, axes: Mapping[str, Axis], conditions: Conditions) -> Plan:
    when = None
    chosen = {"notes": Axis([])}
    for line in statement.body:
        keyword, _, value = line.text.partition(" ")
        if keyword not in _TABLE_LINES:
            raise line.error(unknown("line", keyword, _TABLE_LINES))
        if keyword == "when":
            when = conditions.parse(value, line)
        elif value.strip() in axes:
            chosen[keyword] = axes[value.strip()]
        else:
            raise line.error(unknown("axis", value.strip(), axes))
    if when is None or "rows" not in chosen or "columns" not in chosen:
        raise statement.line.error("a table needs the lines `when`, `rows` and `columns`")
    return Plan(statement.argument, when, chosen["rows"], chosen["columns"], chosen["notes"])


def _change(written: str, line: Line) -> tuple[str, str]:
    old, arrow, new = written.partition(">")
    if not arrow or old == new:
        raise line.error(f"expected from>to, not {written!r}")
    return old, new
