"""Changes of letters, which the rules for unknown words write as TYPED>MEANT."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from fstmorph.errors import LineError
from fstmorph.formats.typography import PLAIN
from fstmorph.rules.book import RuleFile
from fstmorph.rules.facts import Test
from fstmorph.rules.reader import Line

_PAIR = re.compile(r"(\*?)([^*>]+)(\*?)>\1([^*>]*)\3")


class Change(NamedTuple):
    """`typed` finds the letters that go. `applies` is about the word that results."""

    typed: re.Pattern[str]
    meant: str
    applies: Test

    def made(self, word: str) -> str:
        """Empty if the change does not fit."""
        match = self.typed.search(word)
        return word[: match.start()] + self.meant + word[match.end() :] if match else ""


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
    start, end = "" if before else "^", "" if after else "$"
    return Change(re.compile(start + re.escape(typed) + end), meant, applies)
