"""Group tokens into sentences."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from fstmorph.formats.typography import LINE_END, LINE_ENDS
from fstmorph.rules.book import RuleBook
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.characters import STOPS
from fstmorph.text.items import Items
from fstmorph.text.lines import LineEnds
from fstmorph.text.paragraph import Paragraph
from fstmorph.text.stops import Stops, after_closing_marks, is_plain_end
from fstmorph.text.tokens import Tokenizer
from fstmorph.text.word_clues import Clues

# A longer run without an end is cut, which bounds the work and the memory of every later stage.
MAX_SENTENCE_TOKENS = 1000

_BLANK_LINE = re.compile(rf"(?=[{LINE_ENDS}])(?:{LINE_END}[^\S\r\n]*{LINE_END}|\u2029)\s*")
_ANY_LINE = re.compile(rf"[{LINE_ENDS}]\s*")


def paragraph_end(lines: bool) -> re.Pattern[str]:
    """What always ends a sentence: a blank line or, with `lines`, the end of any line."""
    return _ANY_LINE if lines else _BLANK_LINE


class Segment(NamedTuple):
    """One sentence before any analysis. Token `i` is at `origin + starts[i]` in the whole text."""

    text: str
    forms: list[str]
    gaps: list[str]
    starts: list[int]
    origin: int

    @property
    def start(self) -> int:
        return self.origin + self.starts[0] if self.starts else self.origin


def segment_of(forms: list[str], gaps: list[str]) -> Segment:
    """The sentence that these tokens spell. Its offsets start at 0."""
    parts = list(map(str.__add__, forms, gaps))
    starts = [0, *accumulate(map(len, parts))][:-1]
    return Segment("".join(parts[:-1] + forms[-1:]), forms, gaps, starts, 0)


class SentenceSplitter:
    """Finds sentence ends.

    A decision depends on nothing before its sentence but the column in which that starts, and on
    nothing after the next stop. So a text may be cut at any stop that ends a sentence.
    """

    def __init__(self, book: RuleBook, dictionary: Dictionary | None = None) -> None:
        self.clues = Clues(book, dictionary)
        self.items = Items(self.clues.rules)
        self.tokenizer = Tokenizer(self.clues)
        self._stops = Stops(self.clues, self.items)
        self._line_ends = LineEnds(self.clues, self.items)

    def split(
        self, text: str, origin: int = 0, column: int = 0, lines: bool = False
    ) -> Iterator[Segment]:
        """The sentences of `text`, which starts at offset `origin` of the whole."""
        start = 0
        for blank in paragraph_end(lines).finditer(text):
            yield from self._split_paragraph(text[start : blank.end()], origin + start, column)
            start, column = blank.end(), 0
        yield from self._split_paragraph(text[start:], origin + start, column)

    def _split_paragraph(self, text: str, origin: int, column: int) -> Iterator[Segment]:
        tokens = forms, gaps, starts = self.tokenizer.tokenize(text)
        if not forms:
            return
        gaps[-1] = gaps[-1] or " "
        paragraph = Paragraph(text, tokens, column)
        first = 0
        for last in paragraph.among_all(self._ends(paragraph)):
            while first < last:
                end = min(last, first + MAX_SENTENCE_TOKENS)
                covered = text[starts[first] : starts[end - 1] + len(forms[end - 1])]
                yield Segment(covered, forms[first:end], gaps[first:end], starts[first:end], origin)
                first = end

    def _ends(self, paragraph: Paragraph) -> Iterator[int]:
        """The index after each sentence, among the tokens that are no asides."""
        tokens, stops = paragraph.tokens, paragraph.stops()
        forms = tokens.forms
        others = paragraph.breaks | paragraph.block_ends | paragraph.smileys
        first = 0
        for place in [*(sorted(others.union(stops)) if others else stops), len(forms) - 1]:
            while place - first >= MAX_SENTENCE_TOKENS:
                first += MAX_SENTENCE_TOKENS
                yield first
            if place < first:
                continue
            if first < place < len(forms) - 1 and is_plain_end(forms, place):
                end = place + 1
            else:
                end = self._end_at(paragraph, first, place)
            if end:
                first = end
                yield end

    def _end_at(self, paragraph: Paragraph, first: int, place: int) -> int:
        """The index after the sentence if it ends about here, and otherwise 0."""
        tokens = paragraph.tokens
        forms = tokens.forms
        if place == len(forms) - 1 or place in paragraph.block_ends:
            return place + 1
        if forms[place][-1] in STOPS:
            end = after_closing_marks(tokens, place, first + MAX_SENTENCE_TOKENS)
            if end == len(forms) or self._stops.is_end(tokens, first, place, end):
                if self._stops.numbers_next_item(forms, first, place):
                    return place - 1
                return end
        if place in paragraph.breaks:
            is_end = self._line_ends.end_sentence(paragraph, first, place)
        else:
            is_end = place in paragraph.smileys and self._stops.smiley_ends(forms, first, place)
        return (place + 1) * is_end
