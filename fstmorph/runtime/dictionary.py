"""Analysis and generation of single words, over an archive and whatever lies on top of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from fstmorph.errors import UsageError, unknown
from fstmorph.formats.typography import curled
from fstmorph.runtime.analysis import Analysis, Answer, delaf_lines
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.lookup.cells import Cells, Request
from fstmorph.runtime.lookup.lexicons import (
    CompiledLexicon,
    Lexicon,
    ListedLexicon,
    StackedLexicon,
    Weighted,
)

if TYPE_CHECKING:
    from fstmorph.runtime.unknown import UnknownWords

_MOST_CODES_REMEMBERED = 4096
_MOST_STATES_REMEMBERED = 20_000
_WORTH_A_SCREEN = 500


class Codes(NamedTuple):
    """`doubled` have doublets. `is_alone` says that `generate` gives this paradigm and no other."""

    distinct: frozenset[str]
    doubled: list[str]
    is_alone: bool


def codes_in(forms: Sequence[Analysis], is_alone: bool = False) -> Codes:
    return _codes(tuple(sorted([cell.code for cell in forms])), is_alone)


@lru_cache(_MOST_CODES_REMEMBERED)
def _codes(codes: tuple[str, ...], is_alone: bool) -> Codes:
    distinct = frozenset(codes)
    doubled = [x for x in distinct if codes.count(x) > 1] if len(distinct) < len(codes) else []
    return Codes(distinct, doubled, is_alone)


class Dictionary:
    """`lookup` gives what is listed, strictly; `analyze` also forgives spelling and guesses."""

    def __init__(
        self,
        archive: Archive,
        archives: Sequence[Archive] = (),
        records: Iterable[Weighted] | None = None,
    ) -> None:
        self.archive = archive
        self.compiled = CompiledLexicon(archive)
        layers: list[Lexicon] = [self.compiled]
        layers += (CompiledLexicon(extra, self.compiled.conversions) for extra in archives)
        if records is not None:
            layers.append(ListedLexicon(records, self.compiled.conversions))
        self._is_plain = len(layers) == 1
        self.lexicon: Lexicon = self.compiled if self._is_plain else StackedLexicon(layers)
        self.lookup = self.lexicon.lookup
        # Straight from the walker, where that has all the single words. `unknown` has the rest.
        walker = self.compiled.analyzer
        self.quick_lookup = walker.analyze if self._is_plain else self.lookup
        self.quick_lemma = walker.lemma if self._is_plain else self.best_lemma
        self._codes_by_state: dict[tuple[int, str], Codes] = {}
        self._code_numbers: dict[str, tuple[int, ...]] = {}

    @cached_property
    def cells(self) -> Cells:
        return Cells(self.archive, self.lexicon.codes, self.compiled.conversions)

    @cached_property
    def unknown(self) -> UnknownWords:
        from fstmorph.runtime.unknown import UnknownWords

        return UnknownWords(self.lexicon, self.compiled, self.cells.features)

    def analyze(self, word: str, guess: bool = True) -> tuple[Analysis, ...]:
        return self.lookup(word) or self.unknown.analyze(word, guess)

    def best_lemma(self, word: str, /) -> str | None:
        return next((reading.lemma for reading in self.lookup(word)), None)

    def standard(self, word: str) -> str:
        """The spelling by which a word is read: its own, unless something in it is forgiven."""
        return word if self.lookup(word) else self.unknown.standard(word)

    def continues(self, text: str) -> bool:
        """Whether some listed form starts with this text and a space."""
        starts = self.lexicon.starts
        return starts(text + " ") or ("'" in text and starts(curled(text) + " "))

    def delaf(self, words: list[str], guess: bool, unread: Callable[[str], str]) -> bytes:
        """The readings of many words as DELAF lines, and what `unread` says for one with none."""

        def unlisted(word: str) -> Answer:
            return self.unknown.analyze_unscreened(word, guess) or unread(word)

        if self._is_plain:
            # A few listed words should not wait for the rules of guessing to be read.
            screened = self.unknown.screened if guess and len(words) >= _WORTH_A_SCREEN else None
            return self.compiled.analyzer.delaf(words, unlisted, screened)
        return delaf_lines(self.lookup(word) or unlisted(word) for word in words)

    def generate(self, lemma: str, code: Request, guess: bool = False) -> list[str]:
        if self._is_plain and isinstance(code, str):
            numbers = self._code_numbers.get(code) or self._number(code)
            if numbers and (forms := self.compiled.generator.generate(lemma, numbers)):
                return forms
        self.cells.check(code)
        readings = self._forms(lemma, guess)
        if isinstance(code, str) and self.cells.is_code(code):
            letters = self.cells.letters(code)
            return _distinct_forms(a for a in readings if frozenset(a.code) == letters)
        return _distinct_forms(
            cell
            for paradigm in self.cells.in_order(readings)
            for cell in self.cells.nearest(paradigm, paradigm[0], code)
        )

    def paradigm(
        self, lemma: str, pos: str | None = None, guess: bool = False
    ) -> tuple[Analysis, ...]:
        readings = self._forms(lemma, guess)
        if pos is not None:
            self._check_pos(pos, readings)
            readings = [reading for reading in readings if reading.pos == pos]
        return tuple(cell for paradigm in self.cells.in_order(readings) for cell in paradigm)

    def paradigm_of(self, reading: Analysis) -> list[Analysis]:
        """The paradigm that a reading belongs to, in order, even if it was guessed."""
        return self.cells.sorted(self.forms_of(reading))

    def forms_of(self, reading: Analysis) -> list[Analysis]:
        """The same in any order."""
        lemma, lexical = reading.lemma, reading.lexical
        forms = self.unknown.forms(reading) if reading.guessed else self.lexicon.forms(lemma)
        return [cell for cell in forms if cell.lexical == lexical]

    def codes_of(self, reading: Analysis) -> Codes:
        """The codes of the reading's paradigm. Most are known without making its forms."""
        is_walked = self._is_plain and not reading.guessed
        state = self.compiled.generator.state(reading.lemma) if is_walked else -1
        codes = self._codes_by_state.get((state, reading.lexical))
        if codes is None:
            walked = self.lexicon.forms(reading.lemma) if state >= 0 else ()
            own = [cell for cell in walked if cell.lexical == reading.lexical]
            codes = (
                codes_in(own, len(own) == len(walked)) if own else codes_in(self.forms_of(reading))
            )
            if state >= 0 and len(self._codes_by_state) < _MOST_STATES_REMEMBERED:
                self._codes_by_state[state, reading.lexical] = codes
        return codes

    def records(self) -> Iterator[Analysis]:
        """Every listed reading, lemma by lemma."""
        for lemma in self.lexicon.lemmas():
            yield from self.paradigm(lemma)

    def _forms(self, lemma: str, guess: bool) -> Sequence[Analysis]:
        """The forms of the lemma as it is spelt or, failing that, as it was probably meant."""
        if forms := self.lexicon.forms(lemma):
            return forms
        return self.unknown.forms_of_lemma(lemma, guess)

    def _number(self, code: str) -> tuple[int, ...]:
        if not self.cells.is_code(code):
            return ()
        letters = self.cells.letters(code)
        numbers = tuple(i for i, x in enumerate(self.compiled.codes) if frozenset(x) == letters)
        if len(self._code_numbers) < _MOST_CODES_REMEMBERED:
            self._code_numbers[code] = numbers
        return numbers

    def _check_pos(self, pos: str, readings: Sequence[Analysis]) -> None:
        if not any(reading.pos == pos for reading in readings):
            valid = {lexical.partition("+")[0] for lexical in self.lexicon.lexicals}
            valid.update(self.cells.parts_of_speech)
            if pos not in valid:
                raise UsageError(unknown("part of speech", pos, sorted(valid)))


def _distinct_forms(readings: Iterable[Analysis]) -> list[str]:
    return list(dict.fromkeys(reading.form for reading in readings))
