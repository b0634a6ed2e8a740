"""Write a number in words that agree with what it counts, and read one back."""

from __future__ import annotations

import numbers
import re
from decimal import Decimal

from fstmorph.errors import UsageError, require_text
from fstmorph.formats.digits import in_digits
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.grammar.number_grammar import DECIMAL, GLUE, NEGATIVE, ORDINAL, NumberGrammar
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.lookup.cells import Request
from fstmorph.runtime.walking.number_automaton import NumberAutomaton
from fstmorph.synthesis.inflector import Counted, Inflector

_MOST_DIGITS = 100
_DIGITS = re.compile(f"({NEGATIVE}?[0-9]+)(?:{DECIMAL}([0-9]+)|[{ORDINAL}])?")


class NumberWords:
    def __init__(self, dictionary: Dictionary, inflector: Inflector) -> None:
        self._dictionary = dictionary
        self._inflector = inflector
        self._automaton = NumberAutomaton(dictionary.archive)
        self._grammar = NumberGrammar(dictionary.archive.rules)

    def spell(
        self, number: object, noun: str | Analysis | None, ordinal: bool, features: Request | None
    ) -> str:
        digits = self._digits(number)
        is_whole = DECIMAL not in digits
        words = self._automaton.words(digits + ORDINAL * ordinal)
        if words is None:
            kind = "an ordinal" if ordinal else "a number"
            raise UsageError(f"{number} is not {kind} that the grammar has words for")
        asked = self._letters(features or "")
        last = self._numeral(words[-1]) if is_whole else None
        counted = None
        if isinstance(noun, Analysis) or (noun is not None and str(noun).strip()):
            is_singular = bool(last and (ordinal or self._grammar.is_singular(last)))
            is_plural = self._grammar.numbers[-1] in asked
            cell = self._grammar.numbers[-1] if is_singular and is_plural else ""
            counted = self._inflector.counted(noun, is_singular, cell)
        if is_whole:
            self._inflect(words, last, asked, counted, ordinal)
        elif asked:
            raise UsageError("a number with decimals takes no features")
        text = " ".join(words).replace(f" {GLUE} ", "")
        return f"{text} {counted.text}" if counted else text

    def read(self, text: str) -> int | float | None:
        require_text("text", text)
        words = text.lower().split() if len(text) <= MAX_WORD_LENGTH else []
        if not words or GLUE in text:
            return None
        *first, last = words
        # Only a word that ends a number, or takes its article, is inflected.
        front = [{x} if x in self._automaton.vocabulary else self._spellings(x) for x in first]
        cuts = (at for at in range(1, len(last)) if last[:at] in self._automaton.vocabulary)
        endings = [[{last[:at]}, {GLUE}, self._spellings(last[at:])] for at in cuts]
        for ending in [[self._spellings(last)], *endings]:
            if match := _DIGITS.fullmatch(self._automaton.digits(front + ending) or ""):
                return float(f"{match[1]}.{match[2]}") if match[2] else int(match[1])
        return None

    def _digits(self, number: object) -> str:
        """As the grammar reads them."""
        if isinstance(number, bool) or not isinstance(number, numbers.Real | Decimal):
            raise UsageError(f"the number must be an int, a float or a Decimal, not {number!r}")
        if isinstance(number, numbers.Integral):
            exact = Decimal(int(number))
        else:
            exact = number if isinstance(number, Decimal) else Decimal(repr(float(number)))
        if not exact.is_finite() or abs(exact.adjusted()) > _MOST_DIGITS:
            raise UsageError(f"{exact:.6} is not a number that the grammar has words for")
        whole, _, decimals = in_digits(exact.copy_abs()).partition(".")
        padding = "0" * (-len(whole) % self._grammar.width)
        fraction = DECIMAL + decimals if decimals.strip("0") else ""
        return NEGATIVE * (exact < 0) + padding + whole + fraction

    def _letters(self, features: Request) -> str:
        self._dictionary.cells.check(features)
        letters = self._inflector.words.code_of(features)
        if letters is None:
            raise UsageError(f"a number in words cannot be given the features {features!r}")
        return letters

    def _inflect(
        self,
        words: list[str],
        last: Analysis | None,
        asked: str,
        counted: Counted | None,
        ordinal: bool,
    ) -> None:
        """The last word agrees with the noun, and the last that can takes the other features."""
        grammar, forms = self._grammar, self._inflector.words.forms
        shared = [*grammar.numbers, *grammar.genders]
        if last:
            for code in self._agreeing(last, asked, counted, ordinal):
                if cells := self._inflector.words.cells(last, code):
                    words[-1], last = cells[0].form, cells[0]
                    break
        if rest := "".join(letter for letter in asked if letter not in shared):
            places = [at for at, word in enumerate(words) if self._numeral(word)]
            at = places[-1] if places else len(words) - 1
            readings = [last] if last else self._dictionary.analyze(words[at])
            found = next(filter(None, (forms(reading, rest) for reading in readings)), [])
            if not found:
                raise UsageError(f"{words[at]} has no form with the features {rest!r}")
            words[at] = found[0]

    def _agreeing(
        self, numeral: Analysis, asked: str, counted: Counted | None, ordinal: bool
    ) -> list[str]:
        """The codes to try on the last word, in order. What was asked for goes before the noun."""
        grammar = self._grammar
        letters = asked + (counted.letters if counted else "")
        gender = next((x for x in letters if x in grammar.genders), "")
        number = next((x for x in letters if x in grammar.numbers), "")
        is_free = ordinal or grammar.is_singular(numeral)
        codes = [number] if is_free and number == grammar.numbers[-1] else []
        if counted and counted.head and not any(x in grammar.genders for x in asked):
            rules = grammar.letters_before
            codes += (x for x, first, second in rules if first(numeral) and second(counted.head))
        return [*codes, gender] if gender else codes

    def _numeral(self, word: str) -> Analysis | None:
        """The reading with which a word of the grammar inflects: the first in its paradigm."""
        reading = next(filter(self._grammar.inflects, self._dictionary.lookup(word)), None)
        cells = self._dictionary.paradigm_of(reading) if reading else ()
        return next((cell for cell in cells if cell.form == word), reading)

    def _spellings(self, word: str) -> set[str]:
        """The words of the grammar that this one is, or is a form of."""
        readings = filter(self._grammar.inflects, self._dictionary.analyze(word, guess=False))
        cells = (cell for reading in readings for cell in self._dictionary.paradigm_of(reading))
        return {word, *(cell.form for cell in cells)}
