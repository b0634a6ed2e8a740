"""The numbers and bullets that open an item of a list or an article of a law."""

from __future__ import annotations

import re

from fstmorph.rules.book import RuleFile
from fstmorph.text.characters import BEFORE_FIRST_WORD, STOPS

ROMAN_DIGITS = frozenset("IVXLCDM\u0406\u0425")  # with the Cyrillic look-alikes of I and X
_BULLETS = frozenset("•◦▪▫■□●○‣·∙►▶→>")
_NUMBER = re.compile(r"\d{1,4}[^\W\d_]?(?:\.\d{1,3}){0,5}|[IVX\u0406\u0425]{1,6}").fullmatch
_LETTER = re.compile(r"([^\W\d_])\1{0,2}").fullmatch
_LEVELS = re.compile(r"\d{1,2}(?:\.\d{1,2}){1,5}").fullmatch
_CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d)?").fullmatch
_OPENING_QUOTES = frozenset('„«“"')
_LONGEST_NOTE = 100
_MOST_MARKERS = 6


class Items:
    def __init__(self, rules: RuleFile) -> None:
        articles = rules.words("articles")
        self._articles = {*articles, *map(str.upper, articles)}

    def end_of_marker(self, forms: list[str], start: int) -> int:
        """The index after the markers that stand at `start`; `start` if there are none."""
        first = forms[start] if start < len(forms) else ""
        if first.isalpha() and first[1:].islower() and first not in self._articles:
            # Nearly every sentence opens so.
            return start + 2 * bool(forms[start + 1 : start + 2] == [")"] and _LETTER(first))
        end = start
        for _ in range(_MOST_MARKERS):
            length = self._length([*forms[end : end + 4], "", "", "", ""])
            length = length or (_note_length(forms, end) if end > start else 0)
            if not length:
                break
            end += length
        return end

    def end_of_opening(self, forms: list[str], first: int) -> int:
        """The same at the start of a sentence, where a law may quote another's article."""
        is_quoted = forms[first] in _OPENING_QUOTES
        end = self.end_of_marker(forms, first + is_quoted)
        return end if end > first + is_quoted else first

    def _length(self, forms: list[str]) -> int:
        first, second, third = forms[:3]
        if first in _BULLETS:
            return 1
        if first in self._articles:
            if _NUMBER(second):
                return 3 if third == "." else 2 * (third == "(" or _opens(third))
            return int(not first[0].isalpha() and _opens(second))
        if first == "(" and third == ")":
            return 3 * bool((_NUMBER(second) and len(second) < 4) or _LETTER(second))
        if first == "[" and third == "]":
            return 3 * bool(_CLOCK(second))
        if _NUMBER(first):
            return 2 if second in (".", ")") else int(bool(_LEVELS(first)) and _opens(second))
        is_capital = len(first) == 1 and first.isupper() and second == "." and _opens(third)
        return 2 * bool(is_capital or (second == ")" and _LETTER(first)))


def _opens(form: str) -> bool:
    return form[:1].isupper() and (len(form) == 1 or not form.isupper())


def _note_length(forms: list[str], start: int) -> int:
    """The tokens of a note in brackets, such as the one that says when an article was amended."""
    if forms[start : start + 1] != ["("]:
        return 0
    for end in range(start + 1, min(start + _LONGEST_NOTE, len(forms) - 1)):
        if forms[end][0] in STOPS or forms[end] == "(":
            break
        if forms[end] == ")":
            following = forms[end + 1]
            return (end + 1 - start) * (following[0].isupper() or following in BEFORE_FIRST_WORD)
    return 0
