"""Slots of ordered rules, which spell a tag for a reading."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from fstmorph.errors import DataError, LineError, unknown
from fstmorph.rules.book import RuleFile
from fstmorph.rules.facts import HasReading, Reading
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement

MAIN_SLOT = "tag"

_REFERENCE = re.compile(r"\{([^{}]*)\}")


def slot_kind(name: str, *lines: str) -> Kind:
    return Kind(name, ("filler [TEXT...]", *lines), blocks=("slot NAME...",), sees_tokens=True)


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


class Speller:
    """Slots, each a list of `CONDITION -> VALUE` rules of which the first that holds wins."""

    def __init__(self, file: RuleFile, check: Callable[[str], object] = str) -> None:
        """`check` is given the text of each value."""
        self._file, self._check, self.terms = file, check, file.terms
        self._slots: dict[str, _Slot] = {}
        self._tags: dict[int, str] = {}
        self._filler = "".join(statement.fields[1] for statement in file.of("filler")[-1:])
        file.each(file.of("slot"), self._add_slot)
        if MAIN_SLOT not in self._slots:
            raise DataError([file.fault(f"the file needs `slot {MAIN_SLOT}`")])
        self._main = self._slots[MAIN_SLOT]

    def tag(self, reading: Reading | HasReading) -> str:
        return self.spell(self.terms.of(reading))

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

    def _add_slot(self, statement: Statement) -> None:
        name = statement.fields[1]
        if name in self._slots:
            raise LineError(f"the slot {name} is defined twice")
        self._slots[name] = _Slot(self._file.each(statement.body, self._rule), self._filler)

    def _rule(self, line: Line) -> _Rule:
        condition, value = line.parts("CONDITION... -> [VALUE...]")
        self._check(value)
        parts = _REFERENCE.split(value)
        # Only slots above may be named, so none can loop.
        for slot in parts[1::2]:
            if slot not in self._slots:
                raise LineError(unknown("slot", slot, sorted(self._slots)))
        test = self._file.test(condition)
        slots = [self._slots[name] for name in parts[1::2]]
        return test.mask, test.value, parts[0], list(zip(slots, parts[2::2], strict=True))
