"""Warn of calls that are valid, but most likely not what was meant."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Iterable
from itertools import pairwise


def warn_if_glued(text: str | Iterable[str]) -> None:
    """A stream is not looked at, since that would use it up."""
    if isinstance(text, str | bytes) or not isinstance(text, Collection):
        return
    has_seams = False
    for before, after in pairwise(part for part in text if isinstance(part, str) and part):
        if before[-1].isspace() or after[0].isspace():
            return
        has_seams = True
    if has_seams:
        warnings.warn(
            "tag joins the parts of a list into one text, and these have no white space between "
            "them; use tag_tokens for the words of one sentence, or tag_many for separate texts",
            stacklevel=3,
        )


def warn_if_one_word(words: Iterable[str]) -> None:
    if isinstance(words, str):
        warnings.warn(
            "analyze_many was given one string and reads it letter by letter; "
            "pass a list of words, or use analyze",
            stacklevel=3,
        )
