"""Find a noun with the modifiers before it that agree with it.

Names are typed for a lexicon by this search, and unlisted phrases are inflected by it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

_Reading = TypeVar("_Reading")


@dataclass(frozen=True)
class NounGroup(Generic[_Reading]):
    """The words that inflect, by their place in the phrase."""

    readings: dict[int, _Reading]
    head_at: int

    @property
    def head(self) -> _Reading:
        return self.readings[self.head_at]


def noun_groups(
    length: int,
    heads: Callable[[int], Sequence[_Reading]],
    modifiers: Callable[[int], Sequence[_Reading] | None],
    agrees: Callable[[_Reading, _Reading, int], bool],
) -> list[NounGroup[_Reading]]:
    """Every group that opens a phrase: the longest first, and then in the order of `heads`.

    Args:
        length: The number of words.
        heads: The readings that the word at a place has as a head.
        modifiers: Those that it has as a modifier; None for a word that stands among modifiers
            without agreeing, such as a conjunction.
        agrees: Whether a modifier suits a head at a place.
    """
    groups = []
    front: dict[int, Sequence[_Reading]] = {}
    for place in range(length):
        for head in heads(place):
            chosen = {
                at: agreeing[0]
                for at, readings in front.items()
                if (agreeing := [one for one in readings if agrees(one, head, place)])
            }
            if len(chosen) == len(front):
                groups.append(NounGroup({**chosen, place: head}, place))
        readings = modifiers(place)
        if readings:
            front[place] = readings
        elif readings is not None:
            break
    return sorted(groups, key=lambda group: -group.head_at)
