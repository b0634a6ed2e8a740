"""Find the dictionary's entries of several words by longest match."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from fstmorph.text.memo import Memo
from fstmorph.text.rulefile import RuleFile

if TYPE_CHECKING:
    from fstmorph.runtime.analysis import Analysis
    from fstmorph.runtime.dictionary import Dictionary

RULES = "text/multiwords.rules"


class Found(NamedTuple):
    """Tokens `first` up to, not including, `end`."""

    first: int
    end: int
    label: str
    analyses: Sequence[Analysis]


class MultiwordFinder:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._opens = Memo(dictionary.continues)
        self._classes = frozenset(
            RuleFile(dictionary.archive.grammar_files, RULES).words("classes")
        )

    def find(self, words: Sequence[str]) -> list[Found]:
        """Leftmost longest matches, which never overlap."""
        matches: list[Found] = []
        for first, word in enumerate(words):
            if (matches and first < matches[-1].end) or not self._opens[word]:
                continue
            match = self._longest(words, first)
            if match is not None:
                matches.append(match)
        return matches

    def _longest(self, words: Sequence[str], first: int) -> Found | None:
        longest, text = None, words[first]
        for last in range(first + 1, len(words)):
            text = f"{text} {words[last]}"
            if analyses := self._dictionary.lookup(text):
                longest = Found(first, last + 1, self._label(analyses[0]), analyses)
            if not self._dictionary.continues(text):
                break
        return longest

    def _label(self, analysis: Analysis) -> str:
        marks = analysis.lexical.split("+")[1:]
        return next((mark for mark in marks if mark in self._classes), analysis.pos)
