"""Patterns over the last letters of a word: `C*`, `Vj`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from fstmorph.errors import LineError

_MAX_SLOTS = 100


class Slot(NamedTuple):
    """One of `letters`; `optional` allows none and `repeated` allows several."""

    letters: frozenset[str]
    optional: bool = False
    repeated: bool = False


Pattern = tuple[Slot, ...]


def parse_pattern(written: str, classes: Mapping[str, frozenset[str]]) -> Pattern:
    """Read a row of letters and class names, each perhaps followed by `*`, `+` or `?`."""
    slots: list[Slot] = []
    signs = iter(written)
    for sign in signs:
        if sign in "*+?":
            if not slots or slots[-1].optional or slots[-1].repeated:
                raise LineError(f"{sign} must follow a letter in the pattern {written!r}")
            slots[-1] = Slot(slots[-1].letters, optional=sign != "+", repeated=sign != "?")
        elif sign == "\\":
            slots.append(Slot(frozenset(next(signs, sign))))
        else:
            slots.append(Slot(classes.get(sign) or frozenset(sign)))
    if len(slots) > _MAX_SLOTS:
        raise LineError(f"a pattern is longer than {_MAX_SLOTS} letters")
    return tuple(slots)


def match_starts(pattern: Pattern, word: str) -> set[int]:
    """Every position from which the rest of the word matches.

    Sets of positions keep this polynomial, where a regular expression could backtrack for ever.
    """
    starts = {len(word)}
    for slot in reversed(pattern):
        reached = set()
        for start in starts:
            while start and word[start - 1] in slot.letters and start - 1 not in reached:
                start -= 1
                reached.add(start)
                if not slot.repeated:
                    break
        starts = starts | reached if slot.optional else reached
    return starts
