"""Find the letters of a paradigm that alternate, by matching each form against the lemma.

Working from the forms, and not from a type's rules, serves guessed words and DELAF entries too.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

Range = tuple[int, int]

_MOST_CHANGES = 3


class _Change(NamedTuple):
    """The stem's letters at `stem` are the form's letters at `form`."""

    stem: Range
    form: Range


class _Match(NamedTuple):
    """The whole stem, found in a form from `start` on."""

    start: int
    changes: tuple[_Change, ...]

    def place(self, site: Range) -> Range | None:
        """Where the form has the stem's letters at `site`; None if it changes any of them."""
        shift = self.start
        for stem, form in self.changes:
            if stem == site or (stem[0] < site[1] and site[0] < stem[1]):
                return None
            if stem[1] <= site[0]:
                shift = form[1] - stem[1]
        return site[0] + shift, site[1] + shift


class Alternations:
    """`changes` pairs letters of a lemma with what they may become; either side may be empty."""

    def __init__(self, changes: Sequence[tuple[str, str]], endings: Sequence[str]) -> None:
        self._changes = changes
        self._endings = sorted(endings, key=len, reverse=True)

    def find(self, lemma: str, forms: Iterable[str]) -> dict[str, list[Range]]:
        """The ranges of each form that alternate. An empty range is where a letter has dropped."""
        found: dict[str, list[Range]] = {form: [] for form in forms}
        lemma_words = lemma.split(" ")
        alike = [form for form in found if form.count(" ") == len(lemma_words) - 1]
        for index, lemma_word in enumerate(lemma_words):
            words = {form: form.split(" ")[index] for form in alike}
            ranges = self._in_words(lemma_word, words.values())
            for form, word in words.items():
                offset = sum(len(before) + 1 for before in form.split(" ")[:index])
                found[form] += [(offset + start, offset + end) for start, end in ranges[word]]
        return found

    def _in_words(self, lemma: str, words: Iterable[str]) -> dict[str, list[Range]]:
        stem = next((lemma[: -len(end)] for end in self._endings if lemma.endswith(end)), lemma)
        matches = {word: self._match(stem, word) for word in words}
        changed = {change.stem for match in matches.values() if match for change in match.changes}
        sites = [site for site in changed if site[0] < site[1]]
        ranges: dict[str, list[Range]] = {word: [] for word in matches}
        for word, match in matches.items():
            if match:
                kept = filter(None, map(match.place, sites))
                ranges[word] = _merged([*kept, *(change.form for change in match.changes)])
        return ranges

    def _match(self, stem: str, word: str) -> _Match | None:
        """The match with the fewest changes. A form may have a prefix that ends in a hyphen."""
        starts = [0, *(at + 1 for at, letter in enumerate(word) if letter == "-")]
        matches = [
            _Match(start, changes)
            for start in starts
            # A form that begins otherwise is suppletive.
            if word.startswith(stem[:1], start)
            for changes in self._ways(stem, 0, word, start, _MOST_CHANGES)
        ]
        return min(matches, key=lambda match: len(match.changes), default=None)

    def _ways(
        self, stem: str, in_stem: int, word: str, in_word: int, allowed: int
    ) -> Iterator[tuple[_Change, ...]]:
        while in_stem < len(stem) and word.startswith(stem[in_stem], in_word):
            in_stem, in_word = in_stem + 1, in_word + 1
        if in_stem == len(stem):
            yield ()
            return
        for old, new in self._changes if allowed else ():
            if stem.startswith(old, in_stem) and word.startswith(new, in_word):
                stem_end, word_end = in_stem + len(old), in_word + len(new)
                change = _Change((in_stem, stem_end), (in_word, word_end))
                for rest in self._ways(stem, stem_end, word, word_end, allowed - 1):
                    yield change, *rest


def _merged(ranges: list[Range]) -> list[Range]:
    merged: list[Range] = []
    for start, end in sorted(ranges):
        if merged and start < merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged
