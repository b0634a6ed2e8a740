"""Which tokens of a sentence are read together, and whether its capitals mean anything."""

from __future__ import annotations

from typing import NamedTuple

from fstmorph.text.asides import aside, may_have_asides
from fstmorph.text.items import Items
from fstmorph.text.word_clues import Clues

# Titles leave words of up to so many letters in small letters.
_LONGEST_MINOR_WORD = 3
_LONGEST_LINK = 40


class Frame(NamedTuple):
    """The indices of the sentence proper, and of each aside and item marker."""

    body: list[int]
    others: list[list[int]]
    is_titled: bool


class Framer:
    def __init__(self, clues: Clues, items: Items) -> None:
        self._clues = clues
        self._items = items

    def frame(self, words: list[str]) -> Frame | None:
        """None for the usual sentence, which is read whole and as it stands."""
        has_asides = (may_have_asides("".join(words)) and any(map(aside, words))) or "]" in words
        if not (has_asides or self._marker(words) or self._is_titled(words)):
            return None
        apart = {index for index, word in enumerate(words) if aside(word)} | _link_marks(words)
        body = [index for index in range(len(words)) if index not in apart]
        others = [[index] for index in sorted(apart)]
        if length := self._marker([words[index] for index in body]):
            others.append(body[:length])
            del body[:length]
        return Frame(body, others, self._is_titled([words[index] for index in body]))

    def _marker(self, words: list[str]) -> int:
        """A number with a dot, before a small letter, is left in: it may be an ordinal."""
        end = self._items.end_of_opening(words, 0) if words else 0
        is_ordinal = end == 2 < len(words) and words[1] == "." and words[2][0].islower()
        return 0 if is_ordinal else end

    def _is_titled(self, words: list[str]) -> bool:
        """Whether Each Word Has A Capital, and the words are not just those of a name."""
        has_minor, capitalised = False, []
        for word in words:
            if word[0].islower():
                if len(word) > _LONGEST_MINOR_WORD:
                    return False
                has_minor = True
            elif word[0].isupper():
                capitalised.append(word)
        clues = self._clues
        common = [x for x in capitalised[1:] if not x[1:].isupper() and clues.is_common(x)]
        openers = sum(clues.opens_sentence(x) and not clues.is_polite(x) for x in common)
        return len(common) + openers >= (3 if has_minor or not openers else 2)


def _link_marks(words: list[str]) -> set[int]:
    """All of Markdown's [text](address) but the text."""
    marks: set[int] = set()
    for close in (index for index, word in enumerate(words) if word == "]"):
        if words[close + 1 : close + 4 : 2] == ["(", ")"] and not words[close + 2].isalpha():
            before = range(close - 1, max(close - _LONGEST_LINK, -1), -1)
            opening = next((index for index in before if words[index] == "["), close)
            marks.update([opening, *range(close, close + 4)])
    return marks
