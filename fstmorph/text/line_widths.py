"""What the lengths of the lines around a line end say of it."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable
from typing import NamedTuple

from fstmorph.text.characters import STOPS
from fstmorph.text.paragraph import Paragraph

# How many characters before and after a line end bear on it.
REACH = 600
# Text is seldom wrapped at fewer characters than this, and hardly ever at half of it.
NARROW = 40
# In proportional type, full lines differ in their number of characters.
_FULL = 0.8
_LONGEST_WORD = 8
_MOST_LINES = 8
_LOOK_BACK = 30


class Widths(NamedTuple):
    """The lines of a sentence, up to the next stop or the next line that plainly opens another.

    Attributes:
        own: The length of the line in question.
        has_room: The next word would have fitted on it.
        is_ragged: It has room, or one of the later lines has.
        has_stop: They end in a stop, as wrapped prose does.
        more_lines: How many come after it.
    """

    own: int
    widest: int
    has_room: bool
    is_ragged: bool
    has_stop: bool
    more_lines: int

    @property
    def is_short(self) -> bool:
        is_column = not self.is_ragged and self.more_lines > 1 and self.own >= NARROW // 2
        return self.has_room or (self.own < NARROW and not is_column)


def measure(paragraph: Paragraph, first: int, last: int, opens: Callable[[int], bool]) -> Widths:
    """For the line that ends at token `last`. `opens` says if a token opens a sentence."""
    forms, _, starts = paragraph.tokens
    earlier = paragraph.breaks.intersection(range(max(first, last - _LOOK_BACK), last))
    widths = list(map(paragraph.width_to, earlier))
    # The width of this line and of each later one, if it had the next word on it.
    filled: list[int] = []
    end, has_stop = last, False
    furthest = min(bisect(starts, starts[last] + REACH), len(forms) - 1)
    while True:
        is_break = end in paragraph.breaks
        if end > last:
            form, is_final = forms[end], end == len(forms) - 1
            is_long = len(filled) > _MOST_LINES
            has_stop = (
                form[0] in STOPS
                or form == ";"
                # An abbreviation at the very end has the stop in it.
                or (is_final and form[-1] in STOPS and len(filled) < 2)
                # So much text without a stop is still prose, unless it is a column of words.
                or starts[end] - starts[last] > REACH
                or (is_long and min(widths) >= NARROW // 2)
            )
            if has_stop or is_final or is_long or (is_break and opens(end + 1)):
                has_stop = has_stop or form == ":"
                widths.append(paragraph.width_to(end))
                break
        if is_break:
            widths.append(paragraph.width_to(end))
            filled.append(widths[-1] + 1 + _word_length(paragraph, end + 1))
        end += 1
        # Nothing happens at a word within a line, unless so much has gone before.
        if len(filled) <= _MOST_LINES:
            while end < furthest and end not in paragraph.breaks and forms[end].isalpha():
                end += 1
    full, own = _FULL * max(widths), paragraph.width_to(last)
    return Widths(own, max(widths), filled[0] < full, min(filled) < full, has_stop, len(filled))


def _word_length(paragraph: Paragraph, start: int) -> int:
    """The characters up to the next white space."""
    forms, gaps, starts = paragraph.tokens
    ahead = range(start, min(start + _LONGEST_WORD, len(forms)))
    end = next((index for index in ahead if gaps[index]), start)
    return starts[end] + len(forms[end]) - starts[start]
