"""What a token may be beyond its dictionary readings, by `tagging/readings.rules`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from fstmorph.errors import LineError
from fstmorph.rules.book import RuleFile
from fstmorph.rules.conditions import TOKEN_MARK
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement, word_pattern

READINGS = Kind(
    "tagging/readings.rules",
    blocks=("vary CONDITION...", "only WORD...", "also WORD...", "unknown WORD..."),
    sees_tokens=True,
)
SAME_AS_FORM = "="

_COST = re.compile(r"-?\d+(\.\d+)?")
_PROPOSAL = re.compile(r"(\S+) (\w+(?:\+\w+)*)(?::(\w+))?(?: (-?\d+(?:\.\d+)?))?")


class Proposal(NamedTuple):
    lemma: str
    lexical: str
    code: str
    cost: float
    statement: Line | None = None

    @property
    def guessed(self) -> bool:
        return False


class Use(NamedTuple):
    """A dictionary reading as the tagsets are to see it."""

    lexical: str
    code: str
    cost: float


class _Source(NamedTuple):
    keyword: str
    proposals: list[Proposal]


class _Edit(NamedTuple):
    lexical: str
    marks: str
    code: str | None
    cost: float


class _Shapes:
    """The statements whose pattern fits a word. Those for unknown words leave known ones alone."""

    def __init__(self, by_pattern: list[tuple[re.Pattern[str], _Source]], is_known: bool) -> None:
        kept = [pair for pair in by_pattern if not (is_known and pair[1].keyword == "unknown")]
        self._tests = [pattern.fullmatch for pattern, _ in kept]
        self._sources = [source for _, source in kept]

    def sources(self, word: str) -> list[_Source]:
        return list(compress(self._sources, [test(word) for test in self._tests]))


class Proposals:
    def __init__(self, file: RuleFile) -> None:
        self.by_word: dict[str, list[_Source]] = {}
        self._by_pattern: list[tuple[re.Pattern[str], _Source]] = []
        self._variations: list[tuple[int, int, int, list[_Edit]]] = []
        self._file, self._terms = file, file.terms
        file.read(self._read)
        self._shapes = {is_known: _Shapes(self._by_pattern, is_known) for is_known in (False, True)}

    def extra(self, word: str, lower: str, known: bool) -> tuple[Sequence[Proposal], bool]:
        """Further readings of a word, and whether they replace the dictionary's.

        Patterns are not tried on a listed word in small letters, which is most words.
        """
        sources = self.by_word.get(lower, [])
        if not (known and word.islower() and word.isalpha()):
            sources = sources + self._shapes[known].sources(word)
        found: list[Proposal] = []
        for keyword, proposals in sources:
            if keyword == "only":
                return found + proposals, True
            if keyword == "also" or not known:
                found += proposals
        return found, False

    def uses(self, word_facts: int, use: Use, first: int = 0) -> list[tuple[int, float]]:
        """The facts and cost of each use of a reading that context has to tell apart."""
        facts = self._terms.with_tag(word_facts, use.lexical, use.code)
        for number, mask, value, edits in self._variations[first:]:
            if facts & mask == value:
                varied = (self.uses(word_facts, _apply(edit, use), number + 1) for edit in edits)
                return [found for uses in varied for found in uses]
        return [(facts, use.cost)]

    def _read(self, statement: Statement) -> None:
        (keyword, subject), body = statement.fields, statement.needed_body
        if keyword == "vary":
            edits, test = self._file.each(body, self._edit), self._file.test(subject)
            self._variations.append((len(self._variations), test.mask, test.value, edits))
            return
        proposals = self._file.each(body, lambda line: self._proposal(line, statement.head))
        source = _Source(keyword, proposals)
        if pattern := word_pattern(subject):
            self._by_pattern.append((pattern, source))
        else:
            for word in subject.split():
                self.by_word.setdefault(word.lower(), []).append(source)

    def _proposal(self, line: Line, statement: Line) -> Proposal:
        match = _PROPOSAL.fullmatch(" ".join(line.text.split()))
        if not match:
            raise LineError("expected `LEMMA POS+MARK:code`, then optionally a cost")
        lemma, lexical, code, cost = match.groups("")
        lexical, code = self._tag(lexical), self._file.code(code)
        return Proposal(lemma, lexical, code, float(cost or 0), statement)

    def _edit(self, line: Line) -> _Edit:
        lexical, marks, code, cost = "", "", None, 0.0
        for term in line.text.split():
            if _COST.fullmatch(term):
                cost = float(term)
            elif term[0] == "+":
                marks += self._tag(term)
            elif term[0] == ":":
                code = self._file.code(term[1:].strip("-"))
            elif term[0].isupper():
                lexical = self._tag(term)
            elif term != "same":
                raise LineError(f"{term!r} is not `same`, POS+MARK, +mark, :code or a cost")
        return _Edit(lexical, marks, code, cost)

    def _tag(self, lexical: str) -> str:
        """A mark in small letters is declared by being given."""
        self._file.checks.declare(TOKEN_MARK, filter(str.islower, lexical.split("+")[1:]))
        return self._file.tag(lexical)


def _apply(edit: _Edit, use: Use) -> Use:
    lexical = use.lexical
    if edit.lexical:
        # Marks in lower case describe the token, so they outlive a change of class.
        kept = [mark for mark in lexical.split("+") if mark.islower()]
        lexical = "+".join([edit.lexical, *kept])
    code = use.code if edit.code is None else edit.code
    return Use(lexical + edit.marks, code, use.cost + edit.cost)
