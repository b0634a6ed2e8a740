"""Conditions on a reading, and the layout of the `*.rules` files that are written with them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from fstmorph.errors import DataError, Error, Fault, unknown

VERSION = "1"

_COMMENT = re.compile(r"(?:^|\s)#.*")
_NAME = re.compile(r"\w+")


class Reading(NamedTuple):
    """What a condition looks at."""

    form: str
    lemma: str
    lexical: str
    code: str


Test = Callable[[Reading], bool]


class Line(NamedTuple):
    file: str
    number: int
    text: str

    def error(self, cause: str) -> DataError:
        return DataError([Fault(self.file, self.number, cause)])

    def halves(self) -> tuple[str, str]:
        """The two sides of `left -> right`."""
        left, arrow, right = f"{self.text} ".partition(" -> ")
        if not arrow:
            raise self.error("expected `CONDITION -> VALUE`")
        return left.strip(), right.strip()


class Statement(NamedTuple):
    """A line that starts in the first column, with the indented lines under it."""

    keyword: str
    argument: str
    line: Line
    body: list[Line]


def read_statements(files: Mapping[str, str], name: str, keywords: list[str]) -> list[Statement]:
    """Split a rule file into statements, after checking its version."""
    if name not in files:
        raise Error(f"this archive's grammar has no {name}")
    statements: list[Statement] = []
    for number, raw in enumerate(files[name].splitlines(), 1):
        line = Line(name, number, (_COMMENT.sub("", raw) if "#" in raw else raw).strip())
        if not line.text:
            continue
        if statements and raw[0].isspace():
            statements[-1].body.append(line)
            continue
        keyword, _, argument = line.text.partition(" ")
        if statements and keyword not in keywords:
            raise line.error(unknown("statement", keyword, keywords))
        statements.append(Statement(keyword, argument.strip(), line, []))
    if not statements or statements[0][:2] != ("version", VERSION):
        raise Line(name, 1, "").error(f"the first statement must be `version {VERSION}`")
    return statements[1:]


class _Words:
    """Lower-case words and word endings."""

    def __init__(self) -> None:
        self.whole: set[str] = set()
        self.endings: tuple[str, ...] = ()

    def add(self, items: list[str]) -> None:
        self.whole.update(item for item in items if item[0] != "*")
        endings = {item[1:] for item in items if item[0] == "*"}
        self.endings = tuple(sorted(endings.union(self.endings), key=len, reverse=True))

    def has(self, word: str) -> bool:
        word = word.lower()
        return word in self.whole or word.endswith(self.endings)

    def stand_in(self, word: str) -> str:
        """The word if it is listed, or else its longest listed ending."""
        word = word.lower()
        if word in self.whole:
            return word
        if word.endswith(self.endings):
            for ending in self.endings:
                if word.endswith(ending):
                    return "*" + ending
        return ""


class Conditions:
    """Parses conditions, and remembers the named sets and the words that they mention."""

    def __init__(self, parent: Conditions | None = None) -> None:
        """A child starts with its parent's sets, and the parent's `key` covers it too."""
        self.sets: dict[str, Test] = dict(parent.sets) if parent else {}
        self._forms: _Words = parent._forms if parent else _Words()
        self._lemmas: _Words = parent._lemmas if parent else _Words()

    def key(self, form: str, lemma: str, lexical: str, code: str) -> tuple[str, str, str, str]:
        """Equal for readings that no parsed condition tells apart, which keeps caches small."""
        return self._forms.stand_in(form), self._lemmas.stand_in(lemma), lexical, code

    def define(self, statement: Statement) -> None:
        """Take in `set NAME`, which holds where any line of its body does."""
        if not _NAME.fullmatch(statement.argument) or not statement.body:
            raise statement.line.error("expected `set NAME` and indented conditions under it")
        if statement.argument in self.sets:
            raise statement.line.error(f"the set {statement.argument} is defined twice")
        tests = [self.parse(line.text, line) for line in statement.body]
        self.sets[statement.argument] = lambda reading: any(test(reading) for test in tests)

    def parse(self, text: str, line: Line) -> Test:
        """A row of terms that must all hold."""
        tests = [self._term(term, line) for term in text.split() if term != "*"]
        if len(tests) == 1:
            return tests[0]

        def every(reading: Reading) -> bool:
            for test in tests:  # noqa: SIM110 - a third of the time of all()
                if not test(reading):
                    return False
            return True

        return every

    def _term(self, term: str, line: Line) -> Test:
        if term[0] == "!" and len(term) > 1:
            test = self._term(term[1:], line)
            return lambda reading: not test(reading)
        kind = next((k for k in ("lemma=", "form=", "+", ":", "@") if term.startswith(k)), "")
        items = term[len(kind) :].split("|")
        if "" in items or "*" in items:
            raise line.error(f"{term!r} has an empty alternative")
        if kind in ("lemma=", "form="):
            return self._word_test(kind == "form=", [item.lower() for item in items])
        if kind == ":":
            return _code_test(items)
        if not all(_NAME.fullmatch(item) for item in items):
            raise line.error(
                f"{term!r} is not a part of speech, +mark, :code, @set, lemma= or form="
            )
        if kind == "@":
            return self._set_test(items, line)
        names = frozenset(items)
        if kind == "+":
            return lambda reading: not names.isdisjoint(reading.lexical.split("+")[1:])
        return lambda reading: reading.lexical.partition("+")[0] in names

    def _word_test(self, of_form: bool, items: list[str]) -> Test:
        words = _Words()
        words.add(items)
        if of_form:
            self._forms.add(items)
            return lambda reading: words.has(reading.form)
        self._lemmas.add(items)
        return lambda reading: words.has(reading.lemma)

    def _set_test(self, names: list[str], line: Line) -> Test:
        for name in names:
            if name not in self.sets:
                raise line.error(unknown("set", name, sorted(self.sets)))
        tests = [self.sets[name] for name in names]
        return tests[0] if len(tests) == 1 else lambda reading: any(t(reading) for t in tests)


def _code_test(patterns: list[str]) -> Test:
    halves = [pattern.partition("!") for pattern in patterns]
    letters = [(frozenset(having), frozenset(lacking)) for having, _, lacking in halves]

    def fits(reading: Reading) -> bool:
        for having, lacking in letters:
            if having.issubset(reading.code) and lacking.isdisjoint(reading.code):
                return True
        return False

    return fits
