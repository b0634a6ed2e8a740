"""Group tokens into sentences."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

from fstmorph.rules.book import RuleBook
from fstmorph.text.abbreviations import Role
from fstmorph.text.characters import CLOSING, DASHES, OPENING, QUOTES, plain
from fstmorph.text.tokens import Lookup, Tokenizer, Tokens

# A longer run without an end is cut, which bounds the work and the memory of every later stage.
MAX_SENTENCE_TOKENS = 1000

_LINE_END = r"(?:\r\n|\r(?!\n)|[\n\x85\u2028])"
BLANK_LINE = re.compile(
    rf"(?=[\r\n\x85\u2028\u2029])(?:{_LINE_END}[^\S\r\n]*{_LINE_END}|\u2029)\s*"
)

_STOPS = frozenset(".!?…")
_STOP = re.compile("[.!?…]")
_ROMAN_DIGITS = frozenset("IVXLCDM\u0406\u0425")  # with the Cyrillic look-alikes of I and X
_BEFORE_FIRST_WORD = OPENING | QUOTES | DASHES
_LONGEST_ASIDE = 4
_LONGEST_LOOK_BACK = 40


class Segment(NamedTuple):
    """One sentence before any analysis. Token `i` is at `origin + starts[i]` in the whole text."""

    text: str
    forms: list[str]
    gaps: list[str]
    starts: list[int]
    origin: int


class SentenceSplitter:
    """Finds sentence ends. A blank line is always one; a single line break is not.

    A decision depends on nothing before the start of its sentence, so a text may be cut at any
    sentence end and its parts split apart.
    """

    def __init__(self, book: RuleBook, lookup: Lookup | None = None) -> None:
        self.tokenizer = Tokenizer(book, lookup)
        self._role = self.tokenizer.abbreviations.role
        self._lookup = lookup
        rules = self.tokenizer.rules
        self._is_verb = rules.any_listed("verb")
        self._is_finite = rules.any_listed("finite", lambda letters: ":" + "|".join(letters))
        self._is_conjunction = rules.test(rules.tags["conjunction"])

    def split(self, text: str, origin: int = 0) -> Iterator[Segment]:
        """The sentences of `text`, which starts at offset `origin` of the whole."""
        start = 0
        for blank in BLANK_LINE.finditer(text):
            yield from self._split_paragraph(text[start : blank.end()], origin + start)
            start = blank.end()
        yield from self._split_paragraph(text[start:], origin + start)

    def _split_paragraph(self, text: str, origin: int) -> Iterator[Segment]:
        tokens = forms, gaps, starts = self.tokenizer.tokenize(text)
        if not forms:
            return
        gaps[-1] = gaps[-1] or " "
        first = 0
        for end in self._ends(tokens, _stops(text, tokens)):
            covered = text[starts[first] : starts[end - 1] + len(forms[end - 1])]
            yield Segment(covered, forms[first:end], gaps[first:end], starts[first:end], origin)
            first = end

    def _ends(self, tokens: Tokens, stops: list[int]) -> Iterator[int]:
        forms = tokens.forms
        last = len(forms) - 1
        first = 0
        for stop in [*stops, last]:
            while stop - first >= MAX_SENTENCE_TOKENS:
                first += MAX_SENTENCE_TOKENS
                yield first
            if stop < first:
                continue
            if first < stop < last and _is_plain_end(forms, stop):
                first = stop + 1
                yield first
                continue
            end = _after_closing_marks(tokens, stop, first + MAX_SENTENCE_TOKENS)
            if end > last or self._is_end(tokens, first, stop, end):
                first = end
                yield end

    def _is_end(self, tokens: Tokens, first: int, stop: int, end: int) -> bool:
        forms = tokens.forms
        opening = end
        while opening < min(len(forms) - 1, end + 4) and forms[opening] in _BEFORE_FIRST_WORD:
            opening += 1
        word = plain(forms[opening])
        mark = forms[stop]
        if word[0].islower() or word[0] in ",;:" or word in DASHES:
            return False
        if mark[0] not in _STOPS:
            return self._abbreviation_ends(tokens, first, stop, end, opening)
        if _has_no_word(forms, max(min(first, stop - 1), 0), stop):
            return False
        if mark == "." and _is_numbering(tokens, first, stop):
            return False
        if forms[end] == "(" and _is_aside(forms, end):
            return False
        if end > stop + 1 and forms[end - 1] == ")" and "(" in forms[first + 1 : stop]:
            return mark == "." or self.tokenizer.opens_sentence(word)
        return True

    def _abbreviation_ends(
        self, tokens: Tokens, first: int, stop: int, end: int, opening: int
    ) -> bool:
        forms = tokens.forms
        word = plain(forms[opening])
        if end > stop + 1 and forms[end - 1] in _STOPS:
            return True
        if stop == first or forms[end] == "(" or not self._may_end(forms, stop):
            return False
        if not word[0].isupper() or (_ROMAN_DIGITS.issuperset(word) and len(word) > 1):
            return False
        if self.tokenizer.opens_sentence(word) or self._lookup is None:
            return True
        # A name or a noun may as well be the subject of a verb that is still to come.
        return self._clause_has_verb(forms, first, stop)

    def _may_end(self, forms: list[str], stop: int) -> bool:
        stem, before = plain(forms[stop])[:-1], forms[stop - 1]
        role = self._role(before + stem) if before.endswith(".") else None
        role = role or self._role(stem) or Role.LEADING
        after_number = before[-1].isdigit() or _ROMAN_DIGITS.issuperset(before)
        if role & (Role.UNIT | Role.TRAILING) and (after_number or self._is_quantity(before)):
            return True
        return not role & (Role.LEADING | Role.UNIT)

    def _is_quantity(self, form: str) -> bool:
        role = self._role(form[:-1]) if form.endswith(".") else None
        return role is not None and bool(role & (Role.UNIT | Role.TRAILING))

    def _clause_has_verb(self, forms: list[str], first: int, stop: int) -> bool:
        assert self._lookup is not None
        for index in reversed(range(max(first, stop - _LONGEST_LOOK_BACK), stop)):
            readings = self._lookup(plain(forms[index]))
            if not readings:
                continue
            if any(self._is_verb(one) and self._is_finite(one) for one in readings[:2]):
                return True
            if index > first and forms[index - 1] == "," and self._is_conjunction(readings[0]):
                return False
        return stop - first > _LONGEST_LOOK_BACK


def _stops(text: str, tokens: Tokens) -> list[int]:
    """The tokens that end in a stop, the last of all aside."""
    forms, _, starts = tokens
    holders = dict.fromkeys([bisect(starts, stop.start()) - 1 for stop in _STOP.finditer(text)])
    return [index for index in holders if forms[index][-1] in _STOPS and index < len(forms) - 1]


def _is_plain_end(forms: list[str], stop: int) -> bool:
    """A stop between a small letter and a capitalised word, which no further check would refuse."""
    before, mark, after = forms[stop - 1 : stop + 2]
    follows_word = before[0].isalpha() and before[-1].islower()
    return mark in _STOPS and follows_word and after[0].isupper() and after.isalpha()


def _after_closing_marks(tokens: Tokens, stop: int, limit: int) -> int:
    """The index after the further stops, brackets and quotes that still belong to the sentence."""
    forms, gaps, _ = tokens
    for index in range(stop + 1, min(len(forms), limit)):
        form = forms[index]
        if form in QUOTES:
            closes = bool(gaps[index]) or not gaps[index - 1]
        else:
            closes = form in CLOSING or (form[0] in _STOPS and not gaps[index - 1])
        if not closes:
            return index
    return min(len(forms), limit)


def _has_no_word(forms: list[str], first: int, stop: int) -> bool:
    """Marks alone, such as an opening ellipsis, do not make a sentence."""
    is_short = stop - first < _LONGEST_LOOK_BACK
    return is_short and not any(form[0].isalnum() for form in forms[first:stop])


def _is_numbering(tokens: Tokens, first: int, stop: int) -> bool:
    """Whether the dot follows the number of a list item or of an article."""
    forms = tokens.forms
    number = forms[stop - 1]
    if not (number.replace(".", "").isdigit() or _ROMAN_DIGITS.issuperset(number)):
        return False
    if stop - first == 1:
        return True
    if forms[stop - 2] in (":", ";"):
        is_score = stop - first > 2 and forms[stop - 3].isdigit()
        return not is_score
    return stop - first == 2 and (forms[first].endswith(".") or forms[first] == "§")


def _is_aside(forms: list[str], bracket: int) -> bool:
    """Whether a bracket holds a few tokens after which the same sentence goes on."""
    for index in range(bracket + 1, min(len(forms) - 1, bracket + _LONGEST_ASIDE + 2)):
        if forms[index] in _STOPS and forms[index + 1] != ")":
            return False
        if forms[index] == ")":
            return forms[index + 1][0].islower() or forms[index + 1] == ","
    return False
