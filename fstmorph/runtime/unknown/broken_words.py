"""Put together a word that was broken at the end of a line."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from itertools import product

from fstmorph.formats.typography import HYPHENS, WORD_BREAK
from fstmorph.runtime.analysis import Analysis

_MOST_BREAKS = 3
# Shorter syllables are words by chance.
_SHORTEST_HALF = 4


def mended(
    word: str, listed: Callable[[str], Sequence[Analysis]], particles: Container[str]
) -> str:
    """With or without each hyphen, whichever is the commoner word.

    `particles` are the prefixes that are always written with a hyphen.
    """
    first, *rest = WORD_BREAK.split(word)
    if not rest or not all([first, *rest]):
        return word
    if len(rest) <= _MOST_BREAKS:
        joints = product(("", "-"), repeat=len(rest))
        spellings = [first + "".join(map(str.__add__, joint, rest)) for joint in joints]
        best = {x: readings[0] for x in spellings if (readings := listed(x))}
        if best:
            return min(best, key=lambda spelling: (best[spelling].guessed, best[spelling].weight))
    whole = first
    for mark, part in zip(WORD_BREAK.findall(word), rest, strict=True):
        is_compound = (
            not (whole[-1] + part[0]).isalpha()
            or (whole[-1].islower() and part[0].isupper())
            or (whole[1:].isupper() and part[0].islower())
            or (f"{whole.lower()}-" in particles and bool(listed(part)))
            or all(len(half) >= _SHORTEST_HALF and listed(half) for half in (whole, part))
        )
        whole += "-" * (is_compound and mark[0] in HYPHENS) + part
    return whole
