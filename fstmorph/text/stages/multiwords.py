"""The dictionary's entries of several words, by longest match."""

from __future__ import annotations

from collections.abc import Iterator

from fstmorph.rules.conditions import MARK
from fstmorph.rules.kinds import Kind
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.characters import plain_words
from fstmorph.text.memo import Memo
from fstmorph.text.units import Multiword, Sentence, extent

KIND = Kind("text/multiwords.rules", run_on=("list NAME = [MARK...]",), lists="classes")


class Stage:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._opens = Memo(dictionary.continues)
        self._classes = frozenset(dictionary.archive.rules.open(KIND).words("classes", MARK))

    def find(self, sentence: Sentence) -> Iterator[Multiword]:
        """Leftmost longest matches, which never overlap."""
        words, end = plain_words([token.text for token in sentence.tokens]), 0
        for first, word in enumerate(words):
            if (
                first >= end
                and self._opens[word]
                and (found := self._longest(sentence, words, first))
            ):
                end = found.indices[-1] + 1
                yield found

    def _longest(self, sentence: Sentence, words: list[str], first: int) -> Multiword | None:
        longest, text = None, words[first]
        for last in range(first + 1, len(words)):
            text = f"{text} {words[last]}"
            if analyses := self._dictionary.lookup(text):
                pos, *marks = analyses[0].lexical.split("+")
                label = next((mark for mark in marks if mark in self._classes), pos)
                fields = extent(sentence, range(first, last + 1), label)
                longest = Multiword(*fields, analyses, lemma=analyses[0].lemma)
            if not self._dictionary.continues(text):
                break
        return longest
