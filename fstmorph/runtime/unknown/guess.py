"""A guessed reading, with the means to inflect it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from fstmorph.runtime.analysis import Analysis, revised

# The weight of building a word that is not listed: about once in three thousand uses of its base.
PENALTY = 8.0


class Guess(NamedTuple):
    reading: Analysis
    paradigm: Callable[[], Sequence[Analysis]]


def with_front(guess: Guess, word: str, front: str) -> Guess:
    """The guess for `word`, which is the guessed word behind an unchanging `front`."""

    def extended(cell: Analysis, form: str) -> Analysis:
        weight = cell.weight + PENALTY
        return revised(cell, form=form, lemma=front + cell.lemma, weight=weight, guessed=True)

    return Guess(
        extended(guess.reading, word),
        lambda: [extended(cell, front + cell.form) for cell in guess.paradigm()],
    )
