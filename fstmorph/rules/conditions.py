"""The language of conditions on a reading, which every kind of file uses. See docs/rules.md."""

from __future__ import annotations

import re
from collections.abc import Iterable

from fstmorph.errors import LineError, unknown
from fstmorph.rules.checks import Checks
from fstmorph.rules.facts import Terms, Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement

POS, MARK, SWITCH, LETTER = "part of speech", "mark", "switch", "letter"
# The parts of speech and marks that only the tagger gives.
TOKEN_POS, TOKEN_MARK = "token class", "use"
_NAME = re.compile(r"\w[\w-]*")
_PIECE = re.compile(r"(lemma=|form=)(.*)|([+:@]|^)([^+:@]*)")


class Conditions:
    """Parses the conditions of one kind of file. Its own sets hide those of `shared`."""

    def __init__(self, checks: Checks, kind: Kind, shared: Conditions | None) -> None:
        self.checks = checks
        self.kind = kind
        self.terms: Terms = shared.terms if shared else Terms()
        self._shared = shared
        # A set is parsed when first named, so that readings are not tested for unused ones.
        self._sets: dict[str, Statement | Test | None] = {}
        self._tests: dict[tuple[str, str | None], Test] = {}

    def test(self, text: str, marks_of: str | None = None) -> Test:
        """A row of terms that must all hold.

        After `if`, the part of speech is settled as `marks_of`, or "" for any. There a bare name
        is a mark.
        """
        if (text, marks_of) not in self._tests or self.checks.is_collecting:
            required = forbidden = 0
            classes = [marks_of] if marks_of else []
            for term in text.split():
                if term.startswith("!"):
                    forbidden |= self._bit(term[1:], [*classes], marks_of is not None)
                elif term != "*":
                    required |= self._bit(term, classes, marks_of is not None)
            if required & forbidden:
                raise LineError(f"{text!r} can never hold")
            self._tests[text, marks_of] = Test(self.terms, required | forbidden, required)
        return self._tests[text, marks_of]

    def any_line(self, lines: Iterable[Line]) -> Test:
        return self.terms.any_of(self.checks.each(lines, lambda line: self.test(line.text)))

    def tag(self, text: str) -> str:
        """A lexical tag that readings are given, and that is only checked."""
        pos, *marks = text.split("+")
        self._mention("", [pos] if pos else [], [], False)
        self._mention("+", marks, [pos], False)
        return text

    def code(self, text: str) -> str:
        """Likewise a code."""
        self.checks.mention(text, LETTER)
        return text

    @property
    def set_names(self) -> list[str]:
        return sorted({*self._sets, *(self._shared._sets if self._shared else ())})

    def _define(self, statement: Statement) -> None:
        name = statement.fields[1]
        if not _NAME.fullmatch(name):
            raise LineError(f"a set is named in letters and digits, not {name!r}")
        if name in self._sets:
            raise LineError(f"the set {name} is defined twice")
        self._sets[name] = statement

    def _set(self, name: str) -> Test:
        if name not in self._sets and self._shared and name in self._shared._sets:
            return self._shared._set(name)
        if name not in self._sets:
            raise LineError(unknown("set", name, self.set_names))
        found = self._sets[name]
        if found is None:
            raise LineError(f"the set {name} is defined in terms of itself")
        if isinstance(found, Statement):
            self._sets[name] = None
            self.checks.each([found], lambda statement: statement.needed_body)
            found = self._sets[name] = self.any_line(found.body)
        return found

    def _bit(self, term: str, classes: list[str], after_if: bool) -> int:
        """Terms may be written together, as in `N+PR:s`. `classes` gathers the parts of speech."""
        pieces = [(a + c, b + d) for a, b, c, d in _PIECE.findall(term) if a + b + c + d]
        bits = 0
        for sign, listed in pieces or [("", "")]:
            items = listed.split("|")
            if "" in items or "*" in items:
                raise LineError(f"{term!r} has an empty alternative")
            if sign in ("", "+", "@") and not all(map(_NAME.fullmatch, items)):
                raise LineError(f"{term!r} is not POS, +mark, :code, @set, lemma= or form=")
            if sign == "@":
                sets = list(map(self._set, items))
                bits |= (self.terms.any_of(sets) if sets[1:] else sets[0]).mask
                continue
            sign = sign or "+" * (after_if and len(pieces) == 1)
            bits |= self.terms.bit(sign, items)
            self._mention(sign, items, classes, after_if)
            classes += items if not sign else ()
        return self.terms.any_of([Test(self.terms, bits, bits)]).mask if pieces[1:] else bits

    def _mention(self, sign: str, items: list[str], classes: list[str], after_if: bool) -> None:
        checks, kind = self.checks, self.kind
        if sign == ":":
            checks.mention("".join(items).replace("!", ""), LETTER)
        elif sign == "":
            checks.mention(items, POS, *[TOKEN_POS] * kind.sees_tokens, warning=not kind.is_exact)
        elif sign == "+":
            owners = [f"{pos} " for pos in classes if f"{pos} {MARK}" in checks.declared] or [""]
            sorts = [owner + sort for owner in owners for sort in (MARK, SWITCH)[: 1 + after_if]]
            sorts += [TOKEN_MARK] * kind.sees_tokens
            checks.mention(items, *sorts, warning=not kind.is_exact)
