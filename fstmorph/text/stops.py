"""Whether a full stop, a question mark or an exclamation mark ends a sentence."""

from __future__ import annotations

from fstmorph.text.abbreviations import Role
from fstmorph.text.characters import CLOSING, DASHES, OPENING, QUOTES, STOPS, first_word, plain
from fstmorph.text.items import ROMAN_DIGITS, Items
from fstmorph.text.tokens import Tokens
from fstmorph.text.word_clues import Clues

_LONGEST_PARENTHESIS = 4
_LONGEST_LOOK_BACK = 40
# A word of no more letters than this, with a dot, may be an abbreviation that is not listed.
_LONGEST_LOOK_ALIKE = 5


class Stops:
    """`first` is where the sentence began, and `end` the index after the stop's closing marks."""

    def __init__(self, clues: Clues, items: Items) -> None:
        self._clues = clues
        self._items = items
        self._role = clues.abbreviations.role

    def is_end(self, tokens: Tokens, first: int, stop: int, end: int) -> bool:
        forms = tokens.forms
        opening = first_word(forms, end)
        word, mark = plain(forms[opening]), forms[stop]
        if word[0] in ",;:" or word in DASHES or self._is_in_marker(forms, first, stop):
            return False
        if self._opens_item(tokens, first, stop, end):
            return True
        if word[0].islower():
            return opening == end and self._ends_before_small(tokens, first, stop, end)
        if mark[0] not in STOPS:
            return self._abbreviation_ends(tokens, first, stop, end, opening)
        if _has_no_word(forms, max(min(first, stop - 1), 0), stop):
            return False
        if forms[end] == "(" and _is_parenthesis(forms, end):
            return False
        if end > stop + 1 and forms[end - 1] == ")" and "(" in forms[first + 1 : stop]:
            return mark == "." or self._clues.opens_sentence(word)
        return True

    def numbers_next_item(self, forms: list[str], first: int, stop: int) -> bool:
        """Whether an item's own line goes on with the next number: 1. One 2. Two."""
        if stop - first < 4 or forms[stop] != "." or forms[first + 1] != ".":
            return False
        own, number, before = forms[first], forms[stop - 1], forms[stop - 2]
        return (
            own.isdecimal()
            and len(own) < 4
            and number == str(int(own) + 1)
            and before.isalpha()
            and not self._clues.is_unfinished(before)
            and stop + 1 < len(forms)
        )

    def smiley_ends(self, forms: list[str], first: int, last: int) -> bool:
        """A smiley stands for the stop before a capital that is no name's."""
        word = forms[last + 1]
        has_words = not _has_no_word(forms, first, last + 1)
        is_unfinished = forms[last] == "," or self._clues.is_unfinished(forms[last])
        return has_words and not is_unfinished and word[0].isupper() and self._clues.is_common(word)

    def _is_in_marker(self, forms: list[str], first: int, stop: int) -> bool:
        """Whether the dot is part of the number of a list item or of an article."""
        if self._items.end_of_opening(forms, first) > stop:
            return True
        for start in range(max(first + 1, stop - 2), stop):
            before = forms[start - 1]
            is_score = before == ":" and start - first > 1 and forms[start - 2].isdigit()
            may_open = (
                before in (":", ";")
                or before in OPENING
                or (start == first + 1 and before in QUOTES | DASHES)
            )
            if may_open and not is_score and self._items.end_of_marker(forms, start) > stop:
                return True
        return False

    def _opens_item(self, tokens: Tokens, first: int, stop: int, end: int) -> bool:
        """Whether a marker with a bracket follows, and cannot belong to what comes before."""
        forms = tokens.forms
        body = self._items.end_of_marker(forms, end)
        if body == end or body == len(forms) or ")" not in forms[end : end + 3]:
            return False
        if forms[stop][0] in STOPS:
            return not _has_no_word(forms, first, stop) and forms[body][0].isalpha()
        return stop > first and forms[body][0].isupper() and self._may_end(forms, stop)

    def _ends_before_small(self, tokens: Tokens, first: int, stop: int, end: int) -> bool:
        """People who type no capitals still type stops, and a space after them."""
        clues, (forms, gaps, _) = self._clues, tokens
        marks = "".join(forms[stop:end])
        is_spaced = not gaps[stop - 1] and bool(gaps[end - 1])
        if stop == first or not is_spaced or (marks != "." and marks.strip("!?")):
            return False
        before, word = plain(forms[stop - 1]), forms[end]
        is_informal = forms[first_word(forms, first)][0].islower()
        is_opener, is_verb = clues.opens_small_sentence(word), clues.may_be_predicate(word)
        if marks != ".":
            # A verb after an exclamation may say who made it.
            return is_informal or (is_opener and not is_verb)
        if before[-1].isdigit() or ROMAN_DIGITS.issuperset(before):
            # Before a noun, it is an ordinal.
            return is_informal and is_opener
        is_short = len(before) <= _LONGEST_LOOK_ALIKE and clues.ends_in_consonant(before)
        return is_informal or is_opener or not (is_short or (len(before) == 1 and before.isalpha()))

    def _abbreviation_ends(
        self, tokens: Tokens, first: int, stop: int, end: int, opening: int
    ) -> bool:
        forms = tokens.forms
        word = plain(forms[opening])
        if end > stop + 1 and forms[end - 1] in STOPS:
            return True
        if stop == first or forms[end] == "(" or not self._may_end(forms, stop):
            return False
        if not word[0].isupper() or (ROMAN_DIGITS.issuperset(word) and len(word) > 1):
            return False
        role = self._role(plain(forms[stop])[:-1]) or Role.NONE
        if Role.NUMBERING in role and Role.TRAILING not in role and len(word.rstrip(".")) == 1:
            # A letter does for a number, as of an entrance, unless it is a word before another.
            after = "".join(forms[opening + 1 : opening + 2])
            opens = self._clues.opens_sentence(word) and after.isalpha()
            return opens and not self._clues.is_link(after)
        if self._clues.opens_sentence(word) or self._clues.dictionary is None:
            return True
        # A name or a noun may as well be the subject of a verb that is still to come.
        return self._clause_has_verb(forms, first, stop)

    def _may_end(self, forms: list[str], stop: int) -> bool:
        stem, before = plain(forms[stop])[:-1], forms[stop - 1]
        role = self._role(before + stem) if before.endswith(".") else None
        role = role or self._role(stem) or Role.LEADING
        after_number = before[-1].isdigit() or ROMAN_DIGITS.issuperset(before)
        if role & (Role.UNIT | Role.TRAILING) and (after_number or self._is_quantity(before)):
            return True
        return not role & (Role.LEADING | Role.UNIT)

    def _is_quantity(self, form: str) -> bool:
        role = self._role(form[:-1]) if form.endswith(".") else None
        return role is not None and bool(role & (Role.UNIT | Role.TRAILING))

    def _clause_has_verb(self, forms: list[str], first: int, stop: int) -> bool:
        clues = self._clues
        for index in reversed(range(max(first, stop - _LONGEST_LOOK_BACK), stop)):
            if clues.may_be_predicate(forms[index]):
                return True
            if (
                index > first
                and forms[index - 1] == ","
                and clues.is_a("conjunction", forms[index])
            ):
                return False
        return stop - first > _LONGEST_LOOK_BACK


def is_plain_end(forms: list[str], stop: int) -> bool:
    """A stop between a small letter and a capitalised word, which no further check would refuse."""
    before, mark, after = forms[stop - 1 : stop + 2]
    follows_word = before[0].isalpha() and before[-1].islower()
    return mark in STOPS and follows_word and after[0].isupper() and after.isalpha()


def after_closing_marks(tokens: Tokens, stop: int, limit: int) -> int:
    """The index after the further stops, brackets and quotes that still belong to the sentence."""
    forms, gaps, _ = tokens
    for index in range(stop + 1, min(len(forms), limit)):
        form = forms[index]
        if form in QUOTES:
            closes = bool(gaps[index]) or not gaps[index - 1]
        else:
            closes = form in CLOSING or (form[0] in STOPS and not gaps[index - 1])
        if not closes:
            return index
    return min(len(forms), limit)


def _has_no_word(forms: list[str], first: int, stop: int) -> bool:
    """Marks alone, such as an opening ellipsis, do not make a sentence."""
    is_short = stop - first < _LONGEST_LOOK_BACK
    return is_short and not any(map(str.isalnum, "".join(forms[first:stop])))


def _is_parenthesis(forms: list[str], bracket: int) -> bool:
    """Whether a bracket holds a few tokens after which the same sentence goes on."""
    for index in range(bracket + 1, min(len(forms) - 1, bracket + _LONGEST_PARENTHESIS + 2)):
        if forms[index] in STOPS and forms[index + 1] != ")":
            return False
        if forms[index] == ")":
            return forms[index + 1][0].islower() or forms[index + 1] == ","
    return False
