"""The dictionary form of modifiers and their noun, where a tagger has already chosen the readings.

Most noun groups of a text are of this kind, and they need no parsing.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from fstmorph.runtime.analysis import Analysis
from fstmorph.synthesis.phrases.concord import Concord
from fstmorph.synthesis.word_forms import WordForms

_MOST_REMEMBERED = 20_000


class _Head(NamedTuple):
    """`form` is the noun in the dictionary's number, and `request` what its modifiers take."""

    form: str
    request: str
    gender: str
    is_plural: bool


class TaggedGroups:
    def __init__(self, concord: Concord, words: WordForms) -> None:
        self._concord, self._rules, self._words = concord, concord.rules, words
        self._head = lru_cache(_MOST_REMEMBERED)(self._as_head)
        self._modifier = lru_cache(_MOST_REMEMBERED)(self._as_modifier)

    def lemma(self, readings: Sequence[Analysis], keeps_number: bool) -> str | None:
        """None if the words are anything but listed modifiers that agree with a common noun."""
        head = self._head(readings[-1], keeps_number)
        if head is None:
            return None
        forms = [self._modifier(reading, *head[1:]) for reading in readings[:-1]]
        return " ".join([*forms, head.form]) if all(forms) else None

    def _as_head(self, noun: Analysis, keeps_number: bool) -> _Head | None:
        concord, rules = self._concord, self._rules
        own, gender = concord.number(noun), concord.genders(noun)
        is_plain = own in (rules.singular, rules.plural) and len(gender) == 1
        if noun.guessed or not is_plain or not rules.head(noun) or rules.name(noun):
            return None
        number = own if keeps_number else rules.singular
        forms = self._words.forms(noun, concord.request(True, number, gender, ""))
        if not forms or concord.article(noun):
            return None
        request = concord.request(False, number, gender, "")
        return _Head(forms[0], request, gender, own == rules.plural)

    def _as_modifier(self, word: Analysis, request: str, gender: str, is_plural: bool) -> str:
        """Empty if it is none."""
        concord, rules = self._concord, self._rules
        if word.guessed or not rules.modifier(word) or rules.counter(word):
            return ""
        if concord.number(word) != (rules.plural if is_plural else rules.singular):
            return ""
        forms = self._words.forms(word, request) if concord.genders(word) in gender else []
        return forms[0] if forms else ""
