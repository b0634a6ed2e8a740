"""Hundreds of conditions on one set of bits, all tested at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

_MOST_REMEMBERED = 2048


class Sieve:
    """A condition is a pair of masks: the bits that must be set, and those that must be clear."""

    def __init__(self, conditions: Sequence[tuple[int, int]]) -> None:
        everything = (1 << len(conditions)) - 1
        # For each bit, the conditions that can still hold if it is clear (0) and if it is set (1).
        survivors: dict[int, dict[int, int]] = defaultdict(lambda: {0: everything, 1: everything})
        self._used = 0
        self._possible = everything
        for number, masks in enumerate(conditions):
            if masks[0] & masks[1]:
                self._possible ^= 1 << number
                continue
            for fatal, mask in enumerate(masks):
                self._used |= mask
                for place in _places(mask):
                    survivors[place][fatal] ^= 1 << number
        width = max(self._used.bit_length(), 1)
        self._root = _tree([survivors[place] for place in range(width)])

    def passed(self, bits: int) -> int:
        """An integer whose bit `n` says whether condition `n` holds."""
        return self._root[bits & self._used] & self._possible


class _Stretch(dict[int, int]):
    """The conditions that a run of bits allows: those that both its halves allow.

    Inputs differ in few bits, so most halves of a new one have been seen before.
    """

    __slots__ = ("_high", "_low", "_low_mask", "_low_width")

    def __init__(self, leaves: Sequence[Mapping[int, int]]) -> None:
        self._low_width = middle = len(leaves) // 2
        self._low_mask = (1 << middle) - 1
        self._low, self._high = _tree(leaves[:middle]), _tree(leaves[middle:])

    def __missing__(self, bits: int) -> int:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        allowed = self._low[bits & self._low_mask] & self._high[bits >> self._low_width]
        self[bits] = allowed
        return allowed


def _tree(leaves: Sequence[Mapping[int, int]]) -> Mapping[int, int]:
    return leaves[0] if len(leaves) == 1 else _Stretch(leaves)


def _places(mask: int) -> Iterator[int]:
    while mask:
        place = mask.bit_length() - 1
        yield place
        mask ^= 1 << place
