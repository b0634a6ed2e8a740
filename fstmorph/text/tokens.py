"""Cut text into tokens. Every character that is not white space lands in exactly one."""

from __future__ import annotations

import contextlib
from itertools import accumulate
from typing import NamedTuple

from fstmorph.formats.typography import HYPHENS
from fstmorph.runtime.extensions import compiled
from fstmorph.text.abbreviations import Role
from fstmorph.text.asides import aside
from fstmorph.text.characters import plain
from fstmorph.text.joining import join_parts
from fstmorph.text.token_shapes import alphabet_table, token_pattern
from fstmorph.text.word_clues import Clues

_MOST_ASIDES = 20


class Tokens(NamedTuple):
    """A text as parallel lists. `gaps[i]` is the white space after `forms[i]`."""

    forms: list[str]
    gaps: list[str]
    starts: list[int]


class Tokenizer:
    """Words, numbers, abbreviations with their dots, addresses, markup and punctuation."""

    def __init__(self, clues: Clues) -> None:
        self._clues = clues
        self.abbreviations = clues.abbreviations
        self._pattern = token_pattern(clues.rules, self.abbreviations.compounds)
        self._loops = compiled("fstmorph.text._loops")
        self._alphabet = alphabet_table(clues.rules)

    def tokenize(self, text: str) -> Tokens:
        tokens = self.cut(text)
        join_parts(text, *tokens, self._clues)
        self._join_abbreviations(tokens)
        return tokens

    def cut(self, text: str) -> Tokens:
        """By the expression alone."""
        if self._loops:
            return Tokens(*self._loops.tokens(text, self._alphabet, self._pattern.match))
        parts = self._pattern.split(text)
        return Tokens(parts[1::2], parts[2::2], list(accumulate(map(len, parts)))[:-1:2])

    def _join_abbreviations(self, tokens: Tokens) -> None:
        forms, gaps, starts = tokens
        # From the right, so that joining does not move the dots that are still to be seen.
        for dot in reversed(_places(forms, ".")):
            if dot == 0 or gaps[dot - 1] or not self._takes_dot(tokens, dot):
                continue
            end = dot + 3 if _hyphen_follows(tokens, dot) else dot + 1
            forms[dot - 1 : end] = ["".join(forms[dot - 1 : end])]
            del gaps[dot - 1 : end - 1]
            del starts[dot:end]

    def _takes_dot(self, tokens: Tokens, dot: int) -> bool:
        forms = tokens.forms
        stem = plain(forms[dot - 1])
        following = _word_after(forms, dot)
        goes_on = following[0].islower() or following in (",", ";", ":")
        role = self.abbreviations.role(stem)
        if dot >= 3 and forms[dot - 2] == "." and not tokens.gaps[dot - 3]:
            # The second half of a compound abbreviation that is written with a space.
            role = self.abbreviations.role(f"{forms[dot - 3]}.{stem}") or role
        if role is None and "-" in stem:
            role = self.abbreviations.role(stem.rpartition("-")[2].lower())
            if role is not None:
                role |= Role.ALSO_WORD
        if role is None:
            return (goes_on or _hyphen_follows(tokens, dot)) and self._clues.is_cut_short(stem)
        if Role.ALSO_WORD not in role or _hyphen_follows(tokens, dot):
            return True
        if goes_on:
            # A word that only leads, and has nothing to lead to, ends a sentence in small letters.
            is_word = not role & (Role.UNIT | Role.TRAILING) and bool(self._clues.readings(stem))
            return not (is_word and self._clues.opens_small_sentence(following))
        if following[0].isdigit() or following in ("+", "(", "/"):
            return Role.NUMBERING in role or (Role.UNIT in role and stem.islower())
        if Role.LEADING not in role:
            return False
        if len(stem) == 1 and stem.isupper():
            return self._is_initial(tokens, dot, following)
        return (
            not stem.isupper() and following[0].isupper() and not self._clues.is_common(following)
        )

    def _is_initial(self, tokens: Tokens, dot: int, following: str) -> bool:
        if dot >= 3 and tokens.forms[dot - 2] == "." and len(tokens.forms[dot - 3]) == 1:
            return True
        opens_line = dot == 1 or "\n" in tokens.gaps[dot - 2]
        # There, before a word that is no name, it is the letter of an item.
        if not following[0].isupper() or (opens_line and self._clues.is_common(following)):
            return False
        return following.endswith(".") or not self._clues.opens_sentence(following)


def _word_after(forms: list[str], place: int) -> str:
    """The next token that is no aside, or a space."""
    for form in forms[place + 1 : place + _MOST_ASIDES]:
        if not aside(form):
            return plain(form)
    return " "


def _places(forms: list[str], form: str) -> list[int]:
    places = [-1]
    with contextlib.suppress(ValueError):
        while True:
            places.append(forms.index(form, places[-1] + 1))
    return places[1:]


def _hyphen_follows(tokens: Tokens, dot: int) -> bool:
    """Whether the dot is the middle of a compound whose first part is abbreviated."""
    forms, gaps, _ = tokens
    return (
        dot + 2 < len(forms)
        and not gaps[dot]
        and not gaps[dot + 1]
        and forms[dot + 1] in HYPHENS
        and forms[dot + 2][0].isalpha()
        and (forms[dot + 2][0].islower() or forms[dot + 2].isupper())
    )
