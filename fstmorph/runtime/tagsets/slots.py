"""A table of ordered rules that spells a tag for a reading."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from fstmorph.errors import unknown
from fstmorph.formats.rules import Line, read_statements
from fstmorph.runtime.conditions import Conditions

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


class _Slot(dict[int, str]):
    """`slot[facts & slot.mask]` is its text. Readings that differ in other facts share it."""

    def __init__(self, rules: list[_Rule], filler: str) -> None:
        self.rules = rules
        self._filler = filler
        self.mask = 0
        for mask, _, _, references in rules:
            self.mask |= mask
            for slot, _ in references:
                self.mask |= slot.mask

    def __missing__(self, facts: int) -> str:
        for mask, value, text, references in self.rules:
            if facts & mask == value:
                for slot, after in references:
                    text += slot[facts & slot.mask] + after
                break
        else:
            text = self._filler
        self[facts] = text
        return text


# A test's mask and value, the first text of the rule's value, and each slot with the text after it.
_Rule = tuple[int, int, str, list[tuple[_Slot, str]]]


class TagTable:
    """Slots, each a list of `CONDITION -> VALUE` rules of which the first that holds wins."""

    def __init__(self, files: Mapping[str, str], name: str, shared: Conditions) -> None:
        self._conditions = Conditions(shared)
        self._slots: dict[str, _Slot] = {}
        self._tags: dict[int, str] = {}
        statements = read_statements(files, name, ["set", "slot", "filler"])
        self._filler = next((s.argument for s in statements[::-1] if s.keyword == "filler"), "")
        for statement in statements:
            if statement.keyword == "set":
                self._conditions.define(statement)
            elif statement.keyword == "slot":
                if statement.argument in self._slots:
                    raise statement.line.error(f"the slot {statement.argument} is defined twice")
                rules = [self._rule(line) for line in statement.body]
                self._slots[statement.argument] = _Slot(rules, self._filler)
        if MAIN_SLOT not in self._slots:
            raise Line(name, 1, "").error(f"a table needs `slot {MAIN_SLOT}`")
        self._main = self._slots[MAIN_SLOT]

    def tag(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self.spell(self._conditions.terms.facts(form, lemma, lexical, code))

    def spell(self, facts: int) -> str:
        facts &= self._main.mask
        tag = self._tags.get(facts)
        if tag is None:
            items = self._main[facts].split()
            tag = self._tags[facts] = " ".join(items).rstrip(self._filler)
        return tag

    def texts(self) -> Iterable[str]:
        """Every stretch of literal text in the rules' values."""
        for slot in self._slots.values():
            for _, _, text, references in slot.rules:
                yield text
                yield from (after for _, after in references)

    def _rule(self, line: Line) -> _Rule:
        condition, value = line.halves()
        parts = _REFERENCE.split(value)
        # Only slots above may be named, so no table can loop.
        for slot in parts[1::2]:
            if slot not in self._slots:
                raise line.error(unknown("slot", slot, sorted(self._slots)))
        test = self._conditions.parse(condition, line)
        slots = [self._slots[name] for name in parts[1::2]]
        return test.mask, test.value, parts[0], list(zip(slots, parts[2::2], strict=True))
