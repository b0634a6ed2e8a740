"""A const FST read in place, from Python."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator
from typing import NamedTuple

from fstmorph.errors import ArchiveError
from fstmorph.formats.far import ARC, STATE, FstArrays


class Arc(NamedTuple):
    ilabel: int
    olabel: int
    weight: float
    nextstate: int


def is_letter(label: int) -> bool:
    """Whether a label is a character that a word may hold."""
    return 0x20 <= label <= sys.maxunicode and not 0xD800 <= label <= 0xDFFF


class Automaton:
    """Arcs are sorted by input label. `start` is -1 when the automaton accepts nothing."""

    def __init__(self, arrays: FstArrays, name: str) -> None:
        self.start, self._states, self._arcs = arrays
        self._name = name

    def __len__(self) -> int:
        return len(self._states) // STATE.size

    def step(self, state: int, label: int) -> Arc | None:
        """The first arc that leaves the state with this input label."""
        _, first, end = self._state(state)
        first = self._first_at_least(label, first, end)
        if first < end and (arc := ARC.unpack_from(self._arcs, first * ARC.size))[0] == label:
            return Arc._make(arc)
        return None

    def arcs(self, state: int, least_label: int = 0) -> Iterator[Arc]:
        """The arcs that leave the state, from this input label on."""
        _, first, end = self._state(state)
        if least_label:
            first = self._first_at_least(least_label, first, end)
        return map(Arc._make, ARC.iter_unpack(self._arcs[first * ARC.size : end * ARC.size]))

    def final(self, state: int) -> float | None:
        """The state's final weight, or None if it is not final."""
        weight = self._state(state)[0]
        return weight if math.isfinite(weight) else None

    def corrupted(self) -> ArchiveError:
        return ArchiveError(f"{self._name}: the archive is corrupted; compile it again")

    def _state(self, state: int) -> tuple[float, int, int]:
        if not 0 <= state * STATE.size <= len(self._states) - STATE.size:
            raise self.corrupted()
        weight, first, count, _, _ = STATE.unpack_from(self._states, state * STATE.size)
        if (first + count) * ARC.size > len(self._arcs):
            raise self.corrupted()
        return weight, first, first + count

    def _first_at_least(self, label: int, low: int, high: int) -> int:
        while low < high:
            middle = (low + high) // 2
            if ARC.unpack_from(self._arcs, middle * ARC.size)[0] < label:
                low = middle + 1
            else:
                high = middle
        return low
