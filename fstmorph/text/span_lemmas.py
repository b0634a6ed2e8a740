"""The dictionary form of some tokens that make up a name or a noun group."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.inflector import Inflector
from fstmorph.text.memo import Memo
from fstmorph.text.units import Token

_Key = tuple[str, tuple[Analysis | None, ...], bool]


class SpanLemmas:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._lemmas: Memo[_Key, str] = Memo(self._lemma, 20_000)

    def of(self, tokens: Sequence[Token], is_name: bool) -> str:
        """A name keeps its capitals and its number. Any other phrase is put in the singular."""
        text = tokens[0].text
        for before, token in pairwise(tokens):
            text += " " * (before.end < token.start) + token.text
        return self._lemmas[text, tuple([token.analysis for token in tokens]), is_name]

    def _lemma(self, key: _Key) -> str:
        text, chosen, is_name = key
        if len(chosen) > 1 and (listed := self._dictionary.best_lemma(text)):
            return listed
        lemma = self._inflector.phrase_lemma(text, chosen=chosen, keeps_number=is_name) or text
        first = chosen[0]
        # Only its place at the start of a sentence gave such a phrase its capital.
        if not is_name and first and first.lemma.islower():
            return lemma.lower() if text.isupper() else lemma[0].lower() + lemma[1:]
        return lemma

    @cached_property
    def _inflector(self) -> Inflector:
        return Inflector(self._dictionary)
