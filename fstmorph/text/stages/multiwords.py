"""The dictionary's entries of several words, by longest match."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress

from fstmorph.rules.conditions import MARK
from fstmorph.rules.kinds import Kind
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.memo import Memo
from fstmorph.text.units import Multiword, Sentence, extent

KIND = Kind("text/multiwords.rules", run_on=("list NAME = [MARK...]",), lists="classes")


class Stage:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._opens = Memo[str, bool](lambda word: dictionary.continues(word.upper()))
        self._goes_on = Memo[str, bool](lambda two: "'" in two or self._may_start(two.upper()))
        self._classes = frozenset(dictionary.archive.rules.open(KIND).words("classes", MARK))

    def find(self, sentence: Sentence) -> Iterator[Multiword]:
        """Leftmost longest matches, which never overlap."""
        tokens, end = sentence.tokens, 0
        texts = [token.text for token in tokens]
        for first in compress(range(len(texts) - 1), map(self._opens.__getitem__, texts)):
            is_open = first >= end and self._goes_on[f"{texts[first]} {texts[first + 1]}"]
            if is_open and (found := self._longest(sentence, first)):
                end = found.indices[-1] + 1
                yield found

    def _may_start(self, words: str) -> bool:
        return self._dictionary.continues(words) or bool(self._dictionary.lookup(words))

    def _longest(self, sentence: Sentence, first: int) -> Multiword | None:
        longest, text = None, sentence.tokens[first].text
        for last in range(first + 1, len(sentence.tokens)):
            text = f"{text} {sentence.tokens[last].text}"
            if analyses := self._readings(sentence, range(first, last + 1), text):
                pos, *marks = analyses[0].lexical.split("+")
                label = next((mark for mark in marks if mark in self._classes), pos)
                fields = extent(sentence, range(first, last + 1), label)
                longest = Multiword(*fields, analyses, lemma=analyses[0].lemma)
            if not self._dictionary.continues(text.upper()):
                break
        return longest

    def _readings(self, sentence: Sentence, indices: range, text: str) -> Sequence[Analysis]:
        """A name may lack its capitals if one of its words is a name, or if it is in a title."""
        dictionary = self._dictionary
        if not dictionary.lookup(text.upper()) and "'" not in text:
            return ()
        if readings := dictionary.analyze(text, guess=False):
            return readings
        tokens = [sentence.tokens[index] for index in indices]
        has_name = any(x.analysis and x.analysis.lemma[0].isupper() for x in tokens)
        is_titled = all(sentence.text[x.start - sentence.start].isupper() for x in tokens)
        return dictionary.unknown.names(text) if has_name or is_titled else ()
