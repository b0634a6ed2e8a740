"""Inflect, count and lemmatise what a user gives: a listed word, else a phrase, else a guess."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from fstmorph.errors import UsageError, require_text
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.lookup.cells import Request
from fstmorph.synthesis.counting import Counting
from fstmorph.synthesis.phrases.phrase_rules import PHRASES
from fstmorph.synthesis.word_forms import WordForms, as_written

if TYPE_CHECKING:
    from fstmorph.synthesis.phrases.noun_phrases import NounPhrases
    from fstmorph.synthesis.phrases.phrase import Phrase


class Counted(NamedTuple):
    """A word or phrase after a number. `letters` are those of its head's gender and number."""

    text: str
    head: Analysis | None
    letters: str


class Inflector:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._lookup = dictionary.quick_lookup
        self.words = WordForms(dictionary)

    def inflect(self, word: str | Analysis, request: Request) -> list[str]:
        self._dictionary.cells.check(request)
        readings, phrase = self._read(word)
        code = self.words.code_of(request) if phrase else None
        if phrase and code and self._phrases and (forms := self._phrases.inflect(phrase, code)):
            return forms
        for reading in readings:
            if forms := self.words.forms(reading, request):
                return forms
        return []

    def agree(self, count: float, word: str | Analysis) -> str:
        if not isinstance(count, numbers.Number):
            raise UsageError(f"the count must be a number, not {count!r}")
        return self.counted(word, is_one=abs(count) == 1).text

    def counted(self, word: str | Analysis, is_one: bool, cell: str = "") -> Counted:
        """The form after one or after any other number, unless `cell` names another."""
        readings, phrase = self._read(word)
        no_article = self._dictionary.cells.features.unwritten
        if phrase and self._phrases:
            gender = self._phrases.gender(phrase)
            for code in [cell] if cell else self._counting.codes(phrase.head, is_one):
                number = code if is_one else self._phrases.rules.plural
                if forms := self._phrases.inflect(phrase, number + no_article, code):
                    return Counted(forms[0], phrase.head, gender + code)
        ranked = self._counting.likeliest(readings)
        for reading in ranked:
            for code in [cell] if cell else self._counting.codes(reading, is_one):
                if cells := self.words.cells(reading, code + no_article):
                    letters = self.words.inherent(reading) + cells[0].code + reading.code
                    return Counted(as_written(reading, cells)[0], reading, letters)
        head = phrase.head if phrase else next(iter(ranked), None)
        letters = self.words.inherent(head) + head.code if head else ""
        return Counted(word.form if isinstance(word, Analysis) else word, head, letters)

    def phrase_lemma(
        self,
        text: str,
        guess: bool = True,
        chosen: Sequence[Analysis | None] = (),
        keeps_number: bool | None = None,
    ) -> str | None:
        """None if there is nothing to change. By default a capital makes it keep its number."""
        phrases = self._phrases
        if keeps_number is None:
            keeps_number = next(filter(str.isalpha, text), "").isupper()
        known = list(filter(None, chosen))
        is_spelt = phrases and known and " ".join([one.form for one in known]) == text
        if phrases and is_spelt and (lemma := phrases.tagged.lemma(known, keeps_number)):
            return lemma
        if phrases is None or (chosen and phrases.is_lemma(chosen, keeps_number)):
            return None
        phrase = phrases.parse(text, guess, chosen)
        return phrases.lemma(phrase, keeps_number) if phrase else None

    def _read(self, word: str | Analysis) -> tuple[Sequence[Analysis], Phrase | None]:
        """The readings of a word, and what it is as a phrase."""
        if isinstance(word, Analysis):
            return (word,), None
        if isinstance(word, str) and word.isalpha() and (found := self._lookup(word)):
            return found, None
        require_text("word", word)
        readings = self._dictionary.analyze(word)
        if len(word.split(None, 1)) < 2 or self._phrases is None:
            return readings, None
        listed = [reading for reading in readings if not reading.guessed]
        # An entry knows which forms its name lacks, but a person's has no vocative.
        if not all(map(self._phrases.rules.person, listed)):
            return listed, None
        phrase = self._phrases.parse(word)
        return (listed, phrase) if phrase else (readings, None)

    @cached_property
    def _counting(self) -> Counting:
        return Counting(self._dictionary)

    @cached_property
    def _phrases(self) -> NounPhrases | None:
        if not self._dictionary.archive.rules.paths_of(PHRASES):
            return None
        from fstmorph.synthesis.phrases.noun_phrases import NounPhrases

        return NounPhrases(self._dictionary, self.words)
