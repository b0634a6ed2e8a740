"""A table of ordered rules that spells a tag for a reading."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from fstmorph.errors import unknown
from fstmorph.runtime.conditions import Conditions, Line, Reading, Test, read_statements

MAIN_SLOT = "tag"

_REFERENCE = re.compile(r"\{([^{}]*)\}")


class TagTable:
    """Slots, each a list of `CONDITION -> VALUE` rules of which the first that holds wins."""

    def __init__(self, files: Mapping[str, str], name: str, shared: Conditions) -> None:
        self._conditions = Conditions(shared)
        self._filler = ""
        # A value is split into text and slot names, which alternate.
        self._slots: dict[str, list[tuple[Test, list[str]]]] = {}
        self._tags: dict[tuple[str, str, str, str], str] = {}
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
        key = self._conditions.key(form, lemma, lexical, code)
        tag = self._tags.get(key)
        if tag is None:
            spelt = self._fill(MAIN_SLOT, Reading(form, lemma, lexical, code))
            tag = self._tags[key] = " ".join(spelt.split()).rstrip(self._filler)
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

    def _fill(self, slot: str, reading: Reading) -> str:
        for test, parts in self._slots[slot]:
            if test(reading):
                pieces = parts.copy()
                pieces[1::2] = [self._fill(name, reading) for name in parts[1::2]]
                return "".join(pieces)
        return self._filler
