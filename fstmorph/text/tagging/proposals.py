"""What a token may be beyond its dictionary readings, by `tagging/readings.rules`."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fstmorph.formats.rules import Line, Statement, read_statements
from fstmorph.runtime.conditions import Conditions
from fstmorph.text.memo import Memo

FILE = "tagging/readings.rules"
SAME_AS_FORM = "="

_MOST_SHAPES = 1000
_COST = re.compile(r"-?\d+(\.\d+)?")
_PROPOSAL = re.compile(r"(\S+) (\w+(?:\+\w+)*)(?::(\w+))?(?: (-?\d+(?:\.\d+)?))?")


class Proposal(NamedTuple):
    lemma: str
    lexical: str
    code: str
    cost: float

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


class Proposals:
    def __init__(self, files: Mapping[str, str], shared: Conditions) -> None:
        self._by_word: dict[str, list[_Source]] = {}
        self._by_pattern: list[tuple[re.Pattern[str], _Source]] = []
        self._variations: list[tuple[int, int, int, list[_Edit]]] = []
        self._terms = shared.terms
        conditions = Conditions(shared)
        for statement in read_statements(files, FILE, ["set", "vary", "only", "also", "unknown"]):
            if statement.keyword == "set":
                conditions.define(statement)
            elif not statement.argument or not statement.body:
                raise statement.line.error(
                    f"`{statement.keyword}` needs a subject and lines under it"
                )
            elif statement.keyword == "vary":
                test = conditions.parse(statement.argument, statement.line)
                edits = [_edit(line) for line in statement.body]
                self._variations.append((len(self._variations), test.mask, test.value, edits))
            else:
                self._add_source(statement)
        # One match tries every pattern, and sets a group for each that fits the whole word.
        self._shapes = re.compile(
            "".join(
                rf"(?:(?=(?:{pattern.pattern})\Z)(?P<_{number}>)|)"
                for number, (pattern, _) in enumerate(self._by_pattern)
            )
        )
        groups = self._shapes.groupindex
        self._groups = [groups[f"_{number}"] for number in range(len(self._by_pattern))]
        self._by_shape = Memo(self._matching_sources, _MOST_SHAPES)

    def extra(self, word: str, lower: str, known: bool) -> tuple[Sequence[Proposal], bool]:
        """Further readings of a word, and whether they replace the dictionary's.

        Patterns are not tried on a listed word in small letters, which is most words.
        """
        sources = self._by_word.get(lower, [])
        if not (known and word.islower() and word.isalpha()) and (
            match := self._shapes.match(word)
        ):
            sources = sources + self._by_shape[tuple(map(match.start, self._groups))]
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

    def _matching_sources(self, starts: tuple[int, ...]) -> list[_Source]:
        pairs = zip(self._by_pattern, starts, strict=True)
        return [source for (_, source), start in pairs if start >= 0]

    def _add_source(self, statement: Statement) -> None:
        source = _Source(statement.keyword, [_proposal(line) for line in statement.body])
        words = statement.argument
        if len(words) > 2 and words[0] == words[-1] == "/":
            try:
                self._by_pattern.append((re.compile(words[1:-1]), source))
            except re.error as error:
                raise statement.line.error(f"bad regular expression: {error}") from None
        else:
            for word in words.split():
                self._by_word.setdefault(word.lower(), []).append(source)


def _proposal(line: Line) -> Proposal:
    match = _PROPOSAL.fullmatch(" ".join(line.text.split()))
    if not match:
        raise line.error("expected `LEMMA POS+MARK:code`, then optionally a cost")
    return Proposal(match[1], match[2], match[3] or "", float(match[4] or 0))


def _edit(line: Line) -> _Edit:
    lexical, marks, code, cost = "", "", None, 0.0
    for term in line.text.split():
        if _COST.fullmatch(term):
            cost = float(term)
        elif term[0] == "+":
            marks += term
        elif term[0] == ":":
            code = term[1:].strip("-")
        elif term[0].isupper():
            lexical = term
        elif term != "same":
            raise line.error(f"{term!r} is not `same`, POS+MARK, +mark, :code or a cost")
    return _Edit(lexical, marks, code, cost)


def _apply(edit: _Edit, use: Use) -> Use:
    lexical = use.lexical
    if edit.lexical:
        # Marks in lower case describe the token, so they outlive a change of class.
        kept = [mark for mark in lexical.split("+") if mark.islower()]
        lexical = "+".join([edit.lexical, *kept])
    code = use.code if edit.code is None else edit.code
    return Use(lexical + edit.marks, code, use.cost + edit.cost)
