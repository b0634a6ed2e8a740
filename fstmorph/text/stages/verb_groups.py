"""Compound verb forms of two or more words."""

from __future__ import annotations

from collections.abc import Iterator

from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.units import Sentence, VerbSpan, chosen_first, extent
from fstmorph.text.verbs.search import GroupSearch


class Stage:
    def __init__(self, dictionary: Dictionary) -> None:
        self._search = GroupSearch(dictionary)

    def find(self, sentence: Sentence) -> Iterator[VerbSpan]:
        words = [token.text for token in sentence.tokens]
        for match in self._search.in_sentence(words, list(map(chosen_first, sentence.tokens))):
            best = match.groups[0]
            fields = extent(sentence, match.indices, best.label)
            yield VerbSpan(*fields, match.groups, lemma=best.lemma)
