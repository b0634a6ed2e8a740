"""A table of ordered rules that spells a tag for a reading."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from fstmorph.errors import unknown
from fstmorph.runtime.conditions import Conditions, Line, Test, read_statements

SHARED_SETS = "tagsets/sets.rules"
MAIN_SLOT = "tag"

_REFERENCE = re.compile(r"\{([^{}]*)\}")


def shared_conditions(files: Mapping[str, str]) -> Conditions:
    """A parser that knows the sets which every table may use."""
    conditions = Conditions()
    if SHARED_SETS in files:
        for statement in read_statements(files, SHARED_SETS, ["set"]):
            conditions.define(statement)
    return conditions


class TagTable:
    """Slots, each a list of `CONDITION -> VALUE` rules of which the first that holds wins."""

    def __init__(self, files: Mapping[str, str], name: str, shared: Conditions) -> None:
        self._conditions = Conditions(shared)
        self._filler = ""
        # A value is split into text and slot names, which alternate.
        self._slots: dict[str, list[tuple[Test, list[str]]]] = {}
        self._tags: dict[int, str] = {}
        for statement in read_statements(files, name, ["set", "slot", "filler"]):
            if statement.keyword == "set":
                self._conditions.define(statement)
            elif statement.keyword == "filler":
                self._filler = statement.argument
            elif statement.argument in self._slots:
                raise statement.line.error(f"the slot {statement.argument} is defined twice")
            else:
                self._slots[statement.argument] = [self._rule(line) for line in statement.body]
        if MAIN_SLOT not in self._slots:
            raise Line(name, 1, "").error(f"a table needs `slot {MAIN_SLOT}`")

    def tag(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self.spell(self._conditions.terms.facts(form, lemma, lexical, code))

    def spell(self, facts: int) -> str:
        tag = self._tags.get(facts)
        if tag is None:
            items = self._fill(MAIN_SLOT, facts).split()
            tag = self._tags[facts] = " ".join(items).rstrip(self._filler)
        return tag

    def texts(self) -> Iterable[str]:
        """Every stretch of literal text in the rules' values."""
        return (text for rules in self._slots.values() for _, parts in rules for text in parts[::2])

    def _rule(self, line: Line) -> tuple[Test, list[str]]:
        condition, value = line.halves()
        parts = _REFERENCE.split(value)
        # Only slots above may be named, so no table can loop.
        for slot in parts[1::2]:
            if slot not in self._slots:
                raise line.error(unknown("slot", slot, sorted(self._slots)))
        return self._conditions.parse(condition, line), parts

    def _fill(self, slot: str, facts: int) -> str:
        for test, parts in self._slots[slot]:
            if facts & test.mask == test.value:
                if len(parts) == 1:
                    return parts[0]
                pieces = parts.copy()
                pieces[1::2] = [self._fill(name, facts) for name in parts[1::2]]
                return "".join(pieces)
        return self._filler
