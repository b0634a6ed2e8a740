"""Decide whether a word is misspelt, and rank the words that may have been meant."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fstmorph.errors import UsageError, require_text
from fstmorph.formats.capitals import in_case_of
from fstmorph.formats.layout import folded
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.rules.facts import Test
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.correcting.slips import Slips
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.unknown.guess import PENALTY
from fstmorph.runtime.walking.nearest import LONGEST_TYPED, WIDEST_GAP, Costed

# A habitual error is certain if no other word comes this close to its correction.
_CERTAIN_LEAD = 6.0
_COMMON = 9.0
_LONGEST_AFFIX = 2
_MOST_SUGGESTIONS = 100_000
# Digits and the signs of an address make a text no word to be spelt.
_NO_WORD = re.compile(r"[\d@/#_]|\.\w").search


class Misspelling(NamedTuple):
    """`cost` is that of the first suggestion: its weight, and the slips that lead from it."""

    suggestions: list[str]
    cost: float
    is_certain: bool = False


class _Cut(NamedTuple):
    """The readings of the two listed words that a text is made of."""

    first: Sequence[Analysis]
    second: Sequence[Analysis]

    @property
    def has_common_word(self) -> bool:
        """Two rare words turn up in one by chance."""
        return min(self.first[0].weight, self.second[0].weight) <= _COMMON

    def fits(self, pairs: Iterable[tuple[Test, Test]]) -> bool:
        return any(any(map(a, self.first)) and any(map(b, self.second)) for a, b in pairs)

    def costed(self, cost: float) -> Costed:
        first, second = self.first[0], self.second[0]
        return cost + first.weight + second.weight, f"{first.form} {second.form}"


class Corrector:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._lookup = dictionary.lookup
        self._unknown = dictionary.unknown
        self._spelling = dictionary.unknown.spelling
        self.slips = Slips(dictionary.archive.rules, self._spelling.alphabet)

    def correct(self, word: str, limit: int) -> list[str]:
        require_text("word", word)
        if type(limit) is not int or limit < 0:
            raise UsageError(f"the limit must be a whole number, 0 or more, not {limit!r}")
        word = word.strip()
        if not word or not limit or len(word) > MAX_WORD_LENGTH:
            return []
        wrong = self.check(word, min(limit, _MOST_SUGGESTIONS))
        return [word] if wrong is None else wrong.suggestions

    def check(self, word: str, limit: int) -> Misspelling | None:
        """None for a word that is right, or that is not for this dictionary to judge."""
        if self._lookup(word):
            return None
        if not self._spelling.is_plain(word):
            if _NO_WORD(word) or not self._is_ours(word):
                return None
            word, meant = self._spelling.tidy(word), self._spelling.variants(word)[-1]
            if self._lookup(word):
                return None
            if word != meant and (readings := self._lookup(meant)):
                return Misspelling([meant], readings[0].weight, True)
            word = meant
        small = folded(word)
        if len(word) > LONGEST_TYPED:
            return Misspelling([], math.inf)
        if self._unknown.is_shaped(small):
            return None
        if " " in word or "-" in word:
            return self._check_parts(word, limit)
        cuts = self._cuts(small)
        wrong = self._nearest(word, cuts, limit)
        # A word that is built of listed ones stands, unless a slip explains it better.
        weights = [reading.weight for reading in self._unknown.built(small)]
        weights += [
            cut.second[0].weight + PENALTY for cut in cuts if cut.fits(self.slips.compounds)
        ]
        if weights and min(weights) + self.slips.cost["built"] < wrong.cost:
            return None
        return wrong._replace(is_certain=False) if weights else wrong

    def _is_ours(self, word: str) -> bool:
        alphabet = self._spelling.alphabet
        return not alphabet.isdisjoint(word.lower()) if alphabet else any(map(str.isalpha, word))

    def _check_parts(self, word: str, limit: int) -> Misspelling | None:
        """Several words, or a compound whose parts may each be right."""
        parts = re.split("([ -])", word)
        faults = {
            at: self.check(part, limit)
            for at, part in enumerate(parts)
            if at % 2 == 0 and part and (" " in word or self._stands_alone(parts, at))
        }
        wrong = {at: fault for at, fault in faults.items() if fault}
        joined = word.replace(" ", "-"), word.replace(" ", "")
        if not wrong and not any(map(self._lookup, joined)):
            return None
        whole = self._nearest(word, [], limit)
        if whole.suggestions or not wrong:
            return whole
        (at, first), *others = wrong.items()
        for place, fault in others:
            parts[place] = next(iter(fault.suggestions), parts[place])
        mended = ["".join([*parts[:at], one, *parts[at + 1 :]]) for one in first.suggestions]
        return Misspelling(mended, first.cost)

    def _stands_alone(self, parts: list[str], at: int) -> bool:
        """False for a part of a compound that is a name, an ending or a stem."""
        part = parts[at]
        if len(part) <= _LONGEST_AFFIX or (at and part[0].isupper() and not part.isupper()):
            return False
        return at + 1 == len(parts) or not self._unknown.is_first_part(part)

    def _nearest(self, word: str, cuts: list[_Cut], limit: int) -> Misspelling:
        small, cost = folded(word), self.slips.cost
        # Only these need no trust in the lexicon's choice among the endings of a word.
        sure = [cut.costed(cost["habit"]) for cut in cuts if cut.fits(self.slips.joined)]
        found = [cut.costed(cost["joined"]) for cut in cuts if cut.has_common_word]
        for total, form, is_inflected in self._regular(small):
            (found if is_inflected else sure).append((total, form))
        # A spoken form may be read without its first word, which a correction has to keep.
        found += sure or [(cost["habit"] + x.weight, x.form) for x in self._unknown.meant(small)]
        capital = cost["capital"] * (word == small)
        # The second word tells whether the first is certain.
        found += self._dictionary.lexicon.nearest(small, self.slips.edits, capital, max(limit, 2))
        costs: dict[str, float] = {}
        for total, form in sorted(found):
            written = in_case_of(word, form) if form.islower() or word.isupper() else form
            costs.setdefault(written, total)
        best, second, *_ = *costs.values(), math.inf, math.inf
        is_certain = bool(sure) and min(sure)[0] == best <= second - _CERTAIN_LEAD
        near = [form for form, total in costs.items() if total <= best + WIDEST_GAP]
        return Misspelling(near[:limit], best, is_certain)

    def _regular(self, word: str) -> Iterator[tuple[float, str, bool]]:
        """The real forms of a word that was given the regular ending."""
        dictionary, habit = self._dictionary, self.slips.cost["habit"]
        for change, made in self.slips.regular.made(word):
            code = change.code
            for base in filter(change.applies, self._lookup(made)):
                paradigm = dictionary.paradigm_of(base) if code else ()
                cells = dictionary.cells.nearest(paradigm, base, code) if code else [base]
                yield from ((habit + cell.weight, cell.form, bool(code)) for cell in cells)

    def _cuts(self, word: str) -> list[_Cut]:
        lookup = self._lookup
        return [
            _Cut(first, second)
            for cut in range(1, len(word))
            if (second := lookup(word[cut:])) and (first := lookup(word[:cut]))
        ]
