"""The first tests of guessing, as data that the compiled walker can run. See `_screen.h`."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from fstmorph.runtime.analysis import Analysis

# The guesser's readings of a word that passes a screen, and none for any other.
Screened = Callable[[str], tuple[Analysis, ...]]


class Suspicion(NamedTuple):
    """A change of letters that fits a word and gives a listed one, unless `confirm` denies it.

    With no `confirm`, it is enough that it fits. A joint is changed as the end of a first word,
    and what follows it must be listed too.
    """

    typed: str
    meant: str
    is_first: bool
    is_last: bool
    is_joint: bool
    confirm: Callable[[str], object] | None


class Screen(NamedTuple):
    """Describes the unlisted words that nothing but their ending can explain.

    Such a word has three letters or more, all of the `alphabet` and none three times in a row. It
    is not listed with capitals, has no pattern, and raises no suspicion.
    """

    guesser: object  # the walker of endings
    alphabet: str
    suspicions: tuple[Suspicion, ...]
    # The fewest letters before and after a joint.
    shortest_first: int
    shortest_last: int
    has_pattern: Callable[[str], object]
