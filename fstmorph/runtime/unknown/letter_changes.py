"""Changes of letters, which the rules for unknown words write as TYPED>MEANT."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fstmorph.errors import LineError
from fstmorph.formats.typography import PLAIN
from fstmorph.rules.book import RuleFile
from fstmorph.rules.facts import Test
from fstmorph.rules.reader import Line

_PAIR = re.compile(r"(\*?)([^*>]+)(\*?)>\1([^*>]*)\3")
_MOST_REMEMBERED = 4096


class Change(NamedTuple):
    """`typed` gives way to `meant`, at the word's start or end if it must stand there.

    `applies` is about the word that results, and `code` may name a cell to ask that word for.
    """

    typed: str
    meant: str
    is_first: bool
    is_last: bool
    applies: Test
    code: str = ""

    def made(self, word: str) -> str:
        """Empty if the change does not fit."""
        typed = self.typed
        at = len(word) - len(typed) if self.is_last else word.find(typed)
        if at < 0 or (at and self.is_first) or not word.startswith(typed, at):
            return ""
        return word[:at] + self.meant + word[at + len(typed) :]


class Changes:
    """Many changes, of which a word's first and last letter rule most out."""

    def __init__(self, changes: Sequence[Change]) -> None:
        self.all = changes
        self._by_ends: dict[str, list[Change]] = {}

    def made(self, word: str) -> list[tuple[Change, str]]:
        """Each change that fits, in order, with the word that it gives."""
        first, last = word[:1], word[-1:]
        possible = self._by_ends.get(first + last)
        if possible is None:
            possible = [
                x
                for x in self.all
                if (x.typed[0] == first or not x.is_first)
                and (x.typed[-1] == last or not x.is_last)
            ]
            if len(self._by_ends) < _MOST_REMEMBERED:
                self._by_ends[first + last] = possible
        return [(x, made) for x in possible if x.typed in word and (made := x.made(word))]


def read_changes(
    file: RuleFile, lines: Iterable[Line], has_conditions: bool = True
) -> list[Change]:
    def read(line: Line) -> list[Change]:
        pairs, *condition = line.parts("PAIR..." + " [if CONDITION...]" * has_conditions)
        return [_change(pair, file.test("".join(condition))) for pair in pairs.split()]

    return [change for row in file.each(lines, read) for change in row]


def _change(pair: str, applies: Test) -> Change:
    match = _PAIR.fullmatch(pair.translate(PLAIN))
    if not match:
        raise LineError(f"{pair!r} is not TYPED>MEANT, with any * at the same ends of both")
    before, typed, after, meant = match.groups()
    return Change(typed, meant, not before, not after, applies)
