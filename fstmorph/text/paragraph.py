"""A paragraph as the sentence splitter sees it: its tokens without the asides, and its lines."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterable, Iterator
from itertools import compress, count

from fstmorph.formats.typography import LINE_END, LINE_ENDS
from fstmorph.text.asides import Aside, aside, is_closing, signs_of_asides
from fstmorph.text.characters import STOPS, plain_word
from fstmorph.text.tokens import Tokens

_NEW_LINE = re.compile(rf"(?=[{LINE_ENDS}]){LINE_END}[^\S{LINE_ENDS}]*")
_ANY_LINE_END = re.compile(f"[{LINE_ENDS}]")
_BULLETS = (Aside.MARK, Aside.SMILEY, Aside.FOOTNOTE)
_AMPERSAND = re.compile("&")
_STOP = re.compile("[.!?…&]")


def column_after(text: str, column: int) -> int:
    """How long the last line is, without its indent, if the text begins in this column."""
    start = max(map(text.rfind, LINE_ENDS)) + 1
    return column + len(text) if column and not start else len(text[start:].lstrip())


class Paragraph:
    """The sets hold the indices of tokens, by what comes after them.

    Attributes:
        breaks: The end of a line.
        block_ends: The end of a block of HTML, or of a Markdown heading.
        bullets: A line that opens with an asterisk, an emoji or the like.
        smileys: A smiley.
    """

    def __init__(self, text: str, tokens: Tokens, column: int) -> None:
        self._text, self._all, self._column = text, tokens, column
        self.tokens = tokens
        self._places: list[int] | None = None
        self.block_ends: set[int] = set()
        self.bullets: set[int] = set()
        self.smileys: set[int] = set()
        self.breaks: set[int] = set()
        signs = (bisect(tokens.starts, x) - 1 for x in signs_of_asides(text))
        if asides := {index for index in signs if aside(tokens.forms[index])}:
            self._drop_asides(sorted(asides))
        if "&" in text:
            decoded = list(self.tokens.forms)
            for sign in _AMPERSAND.finditer(text):
                index = bisect(self.tokens.starts, sign.start()) - 1
                if index >= 0 and self.tokens.starts[index] == sign.start():
                    decoded[index] = plain_word(decoded[index])
            self.tokens = self.tokens._replace(forms=decoded)
        forms, _, starts = self.tokens
        has_lines = _ANY_LINE_END.search(text.rstrip())
        line_starts = [x.end() for x in _NEW_LINE.finditer(text)] if has_lines else []
        self._line_starts = [-column if column else tokens.starts[0], *line_starts]
        for start in line_starts:
            last = bisect(starts, start - 1) - 1
            if 0 <= last < len(forms) - 1 and starts[last] + len(forms[last]) < start:
                self.breaks.add(last)

    def stops(self) -> list[int]:
        """The tokens that end in a stop, the last of all aside."""
        forms, _, starts = self.tokens
        found = _STOP.finditer(self._text)
        holders = dict.fromkeys([bisect(starts, stop.start()) - 1 for stop in found])
        return [at for at in holders if 0 <= at < len(forms) - 1 and forms[at][-1] in STOPS]

    def width_to(self, index: int) -> int:
        """The length of a line up to the end of this token."""
        end = self.tokens.starts[index] + len(self.tokens.forms[index])
        return end - self._line_starts[bisect(self._line_starts, end - 1) - 1]

    def is_whole_line(self, first: int, last: int) -> bool:
        """Whether a line starts with the token `first`, and no other before `last`."""
        opens_line = first - 1 in self.breaks if first else not self._column
        return opens_line and self.breaks.isdisjoint(range(first, last))

    def among_all(self, ends: Iterable[int]) -> Iterator[int]:
        """The same ends of sentences, as indices among all the tokens."""
        places = self._places
        if places is None:
            yield from ends
            return
        for end in ends:
            if end < len(places):
                yield self._parting(places[end - 1] + 1, places[end])
        yield len(self._all.forms)

    def _parting(self, start: int, end: int) -> int:
        """The first of these asides that belongs to the next sentence."""
        forms, gaps, _ = self._all
        parting, is_same_line, is_attached = start, True, True
        for index in range(start, end):
            form, gap, sort = forms[index], gaps[index - 1], aside(forms[index])
            is_same_line = is_same_line and not _ANY_LINE_END.search(gap)
            is_attached = is_attached and not gap
            if is_closing(form) or sort is Aside.LINE_BREAK:
                closes = True
            elif sort is Aside.MARK:
                closes = is_attached or (is_same_line and bool(gaps[index]) and not gap)
            elif sort in (Aside.SMILEY, Aside.FOOTNOTE):
                closes = is_same_line or bool(_ANY_LINE_END.search(gaps[index]))
            elif form[0] == "&":
                closes = is_same_line
            else:
                break
            if closes:
                parting = index + 1
            elif not gaps[index]:
                break
        return parting

    def _drop_asides(self, asides: list[int]) -> None:
        is_kept = [True] * len(self._all.forms)
        for index in asides:
            is_kept[index] = False
        places = self._places = list(compress(count(), is_kept))
        forms, gaps, starts = (compress(column, is_kept) for column in self._all)
        self.tokens = Tokens._make(map(list, (forms, gaps, starts)))
        # The index of each token that asides follow, and -1 for those at the very start.
        for last in {bisect(places, index) - 1 for index in asides}:
            if last < len(places) - 1:
                self._read_asides(last, places[last] + 1 if last >= 0 else 0, places[last + 1])

    def _read_asides(self, last: int, start: int, end: int) -> None:
        """Those from `start` to `end` among all the tokens, which follow the token `last`."""
        forms, gaps, _ = self._all
        sorts = list(map(aside, forms[start:end]))
        new_lines = (x for x in range(start, end + 1) if not x or _ANY_LINE_END.search(gaps[x - 1]))
        opener = max(new_lines, default=end)
        if opener < end and not forms[opener].strip("#") and (opener or not self._column):
            self._end_heading(last + 1)
        if last < 0:
            return
        goes_on = forms[end][0].islower()
        if Aside.BLOCK in sorts or (Aside.LINE_BREAK in sorts and not goes_on):
            self.block_ends.add(last)
        elif Aside.LINE_BREAK in sorts:
            self.breaks.add(last)
        if Aside.SMILEY in sorts:
            self.smileys.add(last)
        if opener < end and sorts[opener - start] in _BULLETS and gaps[opener]:
            self.bullets.add(last)
        is_parted = last in self.block_ends or any(form[0] == "&" for form in forms[start:end])
        self.tokens.gaps[last] = "".join(gaps[start - 1 : end]) or " " * is_parted

    def _end_heading(self, first: int) -> None:
        line_end = _ANY_LINE_END.search(self._text, self.tokens.starts[first])
        if line_end:
            last = bisect(self.tokens.starts, line_end.start()) - 1
            if not any(form[0] in STOPS for form in self.tokens.forms[first:last]):
                self.block_ends.add(last)
