"""Stems that are no words: digits, foreign letters and capitals, with an ending of ours."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.conversions import Conversions
from fstmorph.runtime.lookup.lexicons import Lexicon, by_weight
from fstmorph.runtime.unknown.guess import PENALTY, Guess
from fstmorph.runtime.unknown.guessing_rules import GuessingRules

_DIGITS = "[0-9]{1,15}"
_NUMBER = re.compile(rf"({_DIGITS})-?([^\W\d_]+)")
# Larger ones are seldom ordinals, and look like acronyms. The last two are Cyrillic look-alikes.
_ROMAN_VALUES = dict(zip("IVX\u0406\u0425", (1, 5, 10, 1, 10), strict=True))
_ROMAN = re.compile(rf"([{''.join(_ROMAN_VALUES)}]{{1,7}})-([^\W\d_]+)")
_STEM = re.compile(r"(.+)[-'’]([^\W\d_]+)")
_LONGEST_ACRONYM = 5
# An ending written after digits has at least this many letters: one alone labels, as in 23a.
_SHORTEST_NUMERAL_ENDING = 2


class ShapeGuesser:
    def __init__(
        self,
        rules: GuessingRules,
        lexicon: Lexicon,
        alphabet: frozenset[str],
        conversions: Conversions,
    ) -> None:
        self._rules = rules
        self._lexicon = lexicon
        self._alphabet = alphabet
        self._conversions = conversions
        either = "|".join(f"(?:{pattern.pattern})" for pattern, _ in rules.patterns)
        self.has_pattern = re.compile(either or "(?!)").fullmatch

    def by_pattern(self, word: str, unstretched: str) -> list[Guess]:
        """Uninflected words that no dictionary could list, such as laughter of any length."""
        small = next(filter(self.has_pattern, (word.lower(), unstretched.lower())), "")
        if not small:
            return []
        tags = [tag for pattern, tag in self._rules.patterns if pattern.fullmatch(small)]
        return [self._uninflected(word, small, tag, "") for tag in dict.fromkeys(tags)]

    def guess(self, word: str) -> list[Guess]:
        if number := _NUMBER.fullmatch(word):
            return self._numeral(word, number[1], int(number[1]), number[2].lower())
        if (roman := _ROMAN.fullmatch(word)) and (
            guesses := self._numeral(word, roman[1], _roman_value(roman[1]), roman[2].lower())
        ):
            return guesses
        if (parts := _STEM.fullmatch(word)) and self._is_foreign_stem(parts[1]):
            return self._with_ending(word, parts[1], parts[2].lower())
        return []

    def acronym(self, word: str) -> list[Guess]:
        if not (self._rules.acronym and word.isupper() and 1 < len(word) <= _LONGEST_ACRONYM):
            return []
        return [self._uninflected(word, word, *self._rules.acronym)]

    def numerals(self, digits: str) -> list[Analysis]:
        """The forms of the numerals that these digits stand for, each with its shortest ending."""
        last_word = self._last_word(digits) if re.fullmatch(_DIGITS, digits) else None
        lemmas = self._rules.numerals[last_word] if last_word is not None else ()
        cells = sorted(
            (x for lemma in lemmas for x in self._lexicon.forms(lemma)), key=lambda x: len(x.code)
        )
        return _in_digits(digits, MAX_WORD_LENGTH, False, cells)

    def _uninflected(self, word: str, lemma: str, lexical: str, code: str) -> Guess:
        reading = Analysis(word, lemma, lexical, code, 0.0, True, self._conversions)
        return Guess(reading, lambda: [reading])

    def _last_word(self, digits: str) -> int | None:
        """The last word of a number is named by its longest listed run of last digits."""
        ends = (int(digits[start:]) for start in range(len(digits)))
        return next(filter(self._rules.numerals.__contains__, ends), None)

    def _is_foreign_stem(self, stem: str) -> bool:
        has_letters = stem.lower() != stem.upper()
        return has_letters and (stem.isupper() or self._alphabet.isdisjoint(stem.lower()))

    def _with_ending(self, word: str, stem: str, ending: str) -> list[Guess]:
        guesses = []
        for lexical, cells in self._rules.stem_endings.items():
            forms = [(f"{stem}-{written}" if written else stem, code) for code, written in cells]
            paradigm = [
                Analysis(form, forms[0][0], lexical, code, PENALTY, True, self._conversions)
                for form, code in forms
            ]
            guesses += [
                Guess(revised(cell, form=word), paradigm.copy)
                for cell, (_, written) in zip(paradigm, cells, strict=True)
                if written == ending
            ]
        return guesses

    def _numeral(self, word: str, digits: str, value: int, ending: str) -> list[Guess]:
        if len(ending) < _SHORTEST_NUMERAL_ENDING and "-" not in word:
            return []
        last_word = self._last_word(str(value))
        guesses = []
        for lemma in self._rules.numerals[last_word] if last_word is not None else ():
            paradigm = self._lexicon.forms(lemma)
            for cell in paradigm:
                if cell.form.endswith(ending) and cell.form != ending:
                    spell = partial(
                        _in_digits, digits, len(cell.form) - len(ending), last_word == value
                    )
                    guesses.append(
                        Guess(revised(spell([cell])[0], form=word), partial(spell, paradigm))
                    )
        return sorted(guesses, key=lambda guess: by_weight(guess.reading))


def _roman_value(digits: str) -> int:
    values = [_ROMAN_VALUES[digit] for digit in digits]
    return sum(-x if x < after else x for x, after in pairwise([*values, 0]))


def _in_digits(
    digits: str, replaced: int, keeps_lemma: bool, cells: Sequence[Analysis]
) -> list[Analysis]:
    """The cells with digits in place of their first letters."""

    def written(spelt: str) -> str:
        return f"{digits}-{spelt[min(replaced, len(spelt) - _SHORTEST_NUMERAL_ENDING) :]}"

    return [
        revised(
            cell,
            form=written(cell.form),
            lemma=cell.lemma if keeps_lemma else written(cell.lemma),
            guessed=True,
        )
        for cell in cells
    ]
