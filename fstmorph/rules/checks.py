"""Collect the faults of a grammar, among them each name that is used and never declared."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from fstmorph.errors import DataError, Fault, LineError, UsageError, unknown, with_hint
from fstmorph.rules.reader import Line, Statement

_Item = TypeVar("_Item", Line, Statement)
_T = TypeVar("_T")


class Checks:
    """Unless `is_collecting`, the grammar was checked before: an error is raised, the rest let be.

    Names are declared and mentioned in any order, by sort: "letter", "mark", "N mark" and so on.
    """

    def __init__(self, is_collecting: bool = False) -> None:
        self.is_collecting = is_collecting
        self.declared: dict[str, dict[str, None]] = {}
        self._faults: list[Fault] = []
        self._mentions: dict[tuple[Line, str, str], tuple[tuple[str, ...], bool]] = {}
        self.line = Line("", 0, "")  # the one that is being read

    def report(self, *faults: Fault) -> None:
        if self.is_collecting:
            self._faults += faults
        elif errors := [fault for fault in faults if not fault.warning]:
            raise DataError(errors)

    @contextlib.contextmanager
    def at(self, place: Line | Statement, warning: bool = False) -> Iterator[None]:
        """Take what the block mentions or raises to be about this line, and carry on."""
        line = place.head if isinstance(place, Statement) else place
        outer, self.line = self.line, line
        try:
            yield
        except (LineError, UsageError) as error:
            self.report(line.fault(str(error), warning))
        except DataError as error:
            self.report(*error.faults)
        finally:
            self.line = outer

    def each(self, items: Iterable[_Item], read: Callable[[_Item], _T]) -> list[_T]:
        """What `read` makes of each line or statement that has no fault."""
        results = []
        for item in items:
            with self.at(item):
                results.append(read(item))
        return results

    def declare(self, sort: str, names: Iterable[str]) -> None:
        if self.is_collecting:
            self.declared.setdefault(sort, {}).update(dict.fromkeys(names))

    def mention(self, names: Iterable[str], *sorts: str, warning: bool = True) -> None:
        """Each must be of one of these sorts, provided that the grammar has the first sort."""
        for name in names if self.is_collecting else ():
            # A line that is read again, when more is declared, is judged by the later reading.
            self._mentions[self.line, name, sorts[0].split()[-1]] = sorts, warning

    def faults(self) -> list[Fault]:
        """All that was found so far, by file and line."""
        from fstmorph.formats.scripts import cyrillic_letter

        found = set(self._faults)
        for (line, name, _), (sorts, warning) in self._mentions.items():
            valid = {name: None for sort in sorts for name in self.declared.get(sort, ())}
            if sorts[0] in self.declared and name not in valid:
                hint = cyrillic_letter(name) if "".join(valid).isascii() else None
                cause = unknown(sorts[0].partition(" in ")[0], name, valid)
                found.add(line.fault(with_hint(cause, hint), warning))
        return sorted(found)

    def errors(self) -> list[Fault]:
        return [fault for fault in self.faults() if not fault.warning]
