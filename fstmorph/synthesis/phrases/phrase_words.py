"""The words of a text that may be a noun phrase, each with its readings."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from fstmorph.rules.facts import Test
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.phrases.phrase_rules import PhraseRules

_LETTERS = r"[\w\u0300-\u036f\u00ad\u200b-\u200d]+"
_WORD = re.compile(rf"(?:\d+[.,](?=\d))*{_LETTERS}(?:[-\u2010\u2011'’]{_LETTERS})*")


class Word(NamedTuple):
    """`gap` is what stands before it, without spaces. `readings` are guessed if none is listed."""

    start: int
    end: int
    text: str
    gap: str
    readings: Sequence[Analysis]
    # It has a capital that the text as a whole, being in capitals, does not explain.
    is_capital: bool

    @property
    def is_listed(self) -> bool:
        return any(not reading.guessed for reading in self.readings)

    def having(self, test: Test) -> list[Analysis]:
        return list(filter(test, self.readings))

    def is_best(self, test: Test) -> bool:
        return any(map(test, self.readings[:1]))


def read_words(
    dictionary: Dictionary,
    rules: PhraseRules,
    text: str,
    guess: bool,
    chosen: Sequence[Analysis | None],
) -> list[Word]:
    """A reading among `chosen` comes before a word's others."""
    words, done, is_upper = [], 0, text.isupper()
    for match in _WORD.finditer(text):
        start, end = match.span()
        end += text.startswith(".", end) and bool(dictionary.lookup(match[0] + "."))
        written = text[start:end]
        readings = list(dictionary.analyze(written, guess))
        if written[0].isupper() and all(x.guessed or x.lemma[0].isupper() for x in readings):
            # The capital may only be there because the word opens a name or a sentence.
            small = dictionary.analyze(written.lower(), guess)
            readings += (revised(x, form=written) for x in small if rules.modifier(x))
        readings.sort(key=lambda reading: reading not in chosen)
        is_name = any(not x.guessed and rules.name(x) for x in readings)
        is_capital = written[0].isupper() and (is_name or not is_upper)
        words.append(Word(start, end, written, text[done:start].strip(), readings, is_capital))
        done = end
    return words
