"""What a grammar says about the ways in which words are mistyped."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise, permutations

from fstmorph.errors import LineError, unknown
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement
from fstmorph.runtime.unknown.letter_changes import Change, Changes, read_changes
from fstmorph.runtime.walking.nearest import MOST_COSTED_LETTERS, Costs

SLIPS = Kind(
    "proofreading/slips.rules",
    run_on=(
        "cost NAME = NUMBER",
        "alike NUMBER = GROUP...",
        "keyboard BESIDE ABOVE = ROW...",
        "missing NUMBER = LETTER...",
        "extra NUMBER = LETTER...",
    ),
    blocks=("regular", "joined", "compounds"),
    is_optional=True,
)

# For a grammar that says nothing: one edit is as likely as another.
_EDITS = ("missing", "extra", "replaced", "doubled", "swapped")
_DEFAULTS = dict.fromkeys(_EDITS, 12.0) | {
    "capital": 3.0,
    "joined": 20.0,
    "habit": 2.0,
    "built": 0.0,
    "name": 0.0,
}
_HIGHEST_COST = 31
_SPACE = "_"
_OTHER, _NOTHING = "other", ""


class Slips:
    def __init__(self, book: RuleBook, alphabet: Iterable[str]) -> None:
        file = self._file = book.open(SLIPS)
        self.cost = dict(_DEFAULTS)
        self._letters = set(alphabet)
        self._pairs: dict[tuple[str, str], float] = {}
        file.each(file.of("cost", "alike", "keyboard", "missing", "extra"), self._read)
        self.edits = self._table()
        rows = file.each(file.lines("regular"), self._regular)
        self.regular = Changes([change for row in rows for change in row])
        self.joined = file.each(file.lines("joined"), self._pair)
        self.compounds = file.each(file.lines("compounds"), self._pair)

    def _read(self, statement: Statement) -> None:
        match statement.fields:
            case "cost", name, number:
                if name not in self.cost:
                    raise LineError(unknown("cost", name, self.cost))
                self.cost[name] = _cost(number)
            case "alike", number, groups:
                self._confuse(number, groups.split())
            case "keyboard", beside, above, keys:
                rows = keys.split()
                self._confuse(beside, (pair for row in rows for pair in pairwise(row)))
                for upper, lower in pairwise(rows):
                    # Each row is set half a key to the right of the one above it.
                    touching = [
                        *zip(upper, lower, strict=False),
                        *zip(upper[1:], lower, strict=False),
                    ]
                    self._confuse(above, touching)
            case keyword, number, letters:
                for letter in "".join(letters.split()):
                    pair = (_NOTHING, letter) if keyword == "missing" else (letter, _NOTHING)
                    self._charge(*pair, _cost(number))

    def _confuse(self, number: str, groups: Iterable[Iterable[str]]) -> None:
        for group in groups:
            for typed, meant in permutations(group, 2):
                self._charge(typed, meant, _cost(number))

    def _charge(self, typed: str, meant: str, cost: float) -> None:
        pair = typed.replace(_SPACE, " "), meant.replace(_SPACE, " ")
        self._pairs[pair] = min(cost, self._pairs.get(pair, cost))
        self._letters.update(filter(None, pair))

    def _table(self) -> Costs:
        letters = sorted(self._letters)[:MOST_COSTED_LETTERS]
        names = [*letters, _OTHER, _NOTHING]
        cells = (self._edit(typed, meant) for typed in names for meant in names)
        return Costs("".join(letters), bytes(round(8 * cost) for cost in cells))

    def _edit(self, typed: str, meant: str) -> float:
        if (typed, meant) in self._pairs:
            return self._pairs[typed, meant]
        if typed == meant != _OTHER:
            return self.cost["doubled" if typed else "swapped"]
        return self.cost["missing" if not typed else "replaced" if meant else "extra"]

    def _regular(self, line: Line) -> list[Change]:
        changes, code = line.parts("CHANGE... [-> CODE]")
        found = read_changes(self._file, [line._replace(text=changes)])
        return [change._replace(code=self._file.code(code)) for change in found]

    def _pair(self, line: Line) -> tuple[Test, Test]:
        first, second = line.parts("CONDITION... - CONDITION...")
        return self._file.test(first), self._file.test(second)


def _cost(number: str) -> float:
    try:
        cost = float(number)
    except ValueError:
        cost = math.nan
    if not 0 <= cost <= _HIGHEST_COST:
        raise LineError(f"a cost is a number from 0 to {_HIGHEST_COST}, not {number!r}")
    return cost
