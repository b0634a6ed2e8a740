"""Cut text into tokens. Every character that is not white space lands in exactly one."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

from fstmorph.rules.book import RuleBook
from fstmorph.rules.kinds import Kind
from fstmorph.runtime.analysis import Analysis
from fstmorph.text.abbreviations import Abbreviations, Role
from fstmorph.text.characters import HYPHENS, INVISIBLE, MARKS, plain

Lookup = Callable[[str], Sequence[Analysis]]

TOKENS = Kind(
    "text/tokens.rules",
    run_on=("list NAME = [WORD...]",),
    tags="conjunction abbreviation",
    lists="letters vowels leading numbering unit trailing also_words openers verb finite",
)

# Every repeat is bounded, so that a text without spaces takes linear time and little memory.
_LETTERS = rf"[\w{MARKS}{INVISIBLE}]{{1,200}}"
_ADDRESS_CHARACTER = r"""[^\s<>"'«»„“”()\[\]{}]"""
URL = (
    rf"(?i:(?:https?|ftp)://|www\.)(?:{_ADDRESS_CHARACTER}|\(\w{{1,60}}\)){{1,2000}}(?<![.,;:!?…])"
    r"|(?:[A-Za-z0-9][A-Za-z0-9-]{0,62}\.){1,4}(?:com|org|net|edu|gov|info|int|io|eu|bg)\b"
    rf"(?:/{_ADDRESS_CHARACTER}{{0,2000}}(?<![.,;:!?…]))?"
)
EMAIL = r"[A-Za-z0-9][A-Za-z0-9._%+-]{0,63}@(?:[\w-]{1,63}\.){1,6}[^\W\d_]{2,24}"
_NUMBER_HEAD = r"(?:\d{1,30}[.,:/](?=\d)){1,8}"
_WORD = rf"{_LETTERS}(?:[{HYPHENS}](?:{_NUMBER_HEAD})?{_LETTERS}|['’](?=[^\W\d]){_LETTERS}){{0,12}}"
_CHARACTER_REFERENCE = r"&(?:[a-z]{2,8}|#\d{1,7});"
_REPEATED_MARK = r"\.{2,50}|-{2,50}"
# A symbol keeps its modifiers: variation selectors, skin tones and joined emoji.
_SYMBOL = rf"\S(?:[{MARKS}\ufe0e\ufe0f\U0001f3fb-\U0001f3ff]|\u200d[^\w\s]){{0,20}}"

_LONGEST_UNKNOWN_ABBREVIATION = 7


class Tokens(NamedTuple):
    """A text as parallel lists. `gaps[i]` is the white space after `forms[i]`."""

    forms: list[str]
    gaps: list[str]
    starts: list[int]


class Tokenizer:
    """Words, numbers, abbreviations with their dots, addresses and punctuation.

    `lookup` gives a word's dictionary readings. Without it, only the word lists decide which
    dots belong to abbreviations.
    """

    def __init__(self, book: RuleBook, lookup: Lookup | None = None) -> None:
        self.rules = book.open(TOKENS)
        self.abbreviations = Abbreviations(self.rules)
        self._lookup = lookup
        self._openers = self.rules.any_listed("openers")
        self._split = self._compile().split

    def tokenize(self, text: str) -> Tokens:
        parts = self._split(text)
        starts = list(accumulate(map(len, parts)))[:-1:2]
        tokens = Tokens(parts[1::2], parts[2::2], starts)
        self._join_abbreviations(tokens)
        return tokens

    def opens_sentence(self, word: str) -> bool:
        """Whether a capital on this word can only be that of a sentence's start."""
        readings = self._lookup(plain(word)) if self._lookup else ()
        if any(reading.lemma[:1].isupper() for reading in readings):
            return False
        return bool(readings) and self._openers(readings[0])

    def _compile(self) -> re.Pattern[str]:
        letters = re.escape("".join(self.rules.words("letters")))
        compounds = self.abbreviations.compounds
        alternatives = [
            # Most tokens are a plain word, a comma or a full stop, so those are tried first.
            rf"[{letters}{letters.upper()}][{letters}]{{0,60}}(?=[ ,]|\.\s)|,|\.(?=\s)"
            if letters
            else "",
            rf"(?:{'|'.join(map(re.escape, compounds))})(?![\w{HYPHENS}])" if compounds else "",
            EMAIL,
            URL,
            rf"(?:{_NUMBER_HEAD})?{_WORD}",
            _CHARACTER_REFERENCE,
            _REPEATED_MARK,
            _SYMBOL,
        ]
        return re.compile(rf"(?!\s)({'|'.join(filter(None, alternatives))})")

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
        following = forms[dot + 1] if dot + 1 < len(forms) else " "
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
            return (goes_on or _hyphen_follows(tokens, dot)) and self._may_be_cut_short(stem)
        if Role.ALSO_WORD not in role or goes_on or _hyphen_follows(tokens, dot):
            return True
        if following[0].isdigit() or following in ("+", "(", "/"):
            return Role.NUMBERING in role or (Role.UNIT in role and stem.islower())
        if Role.LEADING not in role:
            return False
        if len(stem) == 1 and stem.isupper():
            return self._is_initial(tokens, dot, following)
        return not stem.isupper() and self._is_name(following)

    def _is_initial(self, tokens: Tokens, dot: int, following: str) -> bool:
        if dot >= 3 and tokens.forms[dot - 2] == "." and len(tokens.forms[dot - 3]) == 1:
            return True
        if not following[0].isupper():
            return False
        return following.endswith(".") or not self.opens_sentence(following)

    def _is_name(self, word: str) -> bool:
        if not word[0].isupper():
            return False
        readings = self._lookup(plain(word)) if self._lookup else ()
        return not readings or any(reading.lemma[:1].isupper() for reading in readings)

    def _may_be_cut_short(self, stem: str) -> bool:
        return (
            self._lookup is not None
            and len(stem) <= _LONGEST_UNKNOWN_ABBREVIATION
            and stem.isalpha()
            and stem.islower()
            and not self._lookup(stem)
        )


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
