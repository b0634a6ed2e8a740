"""Patterns over tokens, in which entity and chunk rules are written.

A token is spelt as `<`, one character for each test that it passes, and `>`; once a rule has
claimed it, `{` replaces `<`. A pattern then compiles to a regular expression over that spelling.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice, product
from typing import NamedTuple

from fstmorph.errors import unknown
from fstmorph.text.rulefile import RuleFile, Statement

_LEXEME = re.compile(r'"[^"\s]+"|/(?:\\\S|[^/\s\\])+/|<[^<>\s]+>|\w+|\{\d+,\d+\}|\S')
_REPEAT = re.compile(r"[?*+]|\{\d+,\d+\}")
_FIRST_TEST = 0x100
# As if a token ended there. A search that opens with a literal skips quickly from token to token.
_START = ">"
_MOST_NEEDS = 12


class Match(NamedTuple):
    """Tokens `first` up to, not including, `end`."""

    first: int
    end: int
    label: str


class _Expression(NamedTuple):
    """A regular expression. It cannot match unless some test in each of `needs` was passed."""

    source: str
    needs: tuple[str, ...] = ()


class Patterns:
    """The rules of a file. They apply in order, and a token goes to the first that claims it."""

    def __init__(self, rules: RuleFile) -> None:
        self._tests = _Tests(rules)
        self._rules = [
            (statement.name, _Parser(statement, self._tests).rule())
            for statement in rules.statements
            if statement.keyword == "rule"
        ]

    def spell(self, word: str, lemmas: Iterable[str], tags: Iterable[str]) -> str:
        """A token as `match` takes it."""
        return f"<{''.join(sorted(self._tests.passed(word, lemmas, tags)))}>"

    def with_tag(self, spelt: str, tag: str) -> str:
        return spelt[:-1] + self._tests.tags.get(tag, "") + ">"

    def match(
        self, tokens: Sequence[str], accept: Callable[[int, int], bool] | None = None
    ) -> list[Match]:
        """Matches from left to right. `accept(first, end)` may turn one down."""
        spelt = list(tokens)
        text = _START + "".join(spelt)
        passed = set(text)
        matches = []
        for label, (pattern, needs) in self._rules:
            if any(map(passed.isdisjoint, needs)):
                continue
            position = 0
            while found := pattern.search(text, position):
                first = text.count(">", len(_START), found.start(1))
                end = first + found[1].count(">")
                position = found.start() + 1
                if end == first or (accept is not None and not accept(first, end)):
                    continue
                matches.append(Match(first, end, label))
                for index in range(first, end):
                    spelt[index] = "{" + self.with_tag(spelt[index], f"@{label}")[1:]
                text = _START + "".join(spelt)
                passed.update(spelt[first])
        return sorted(matches)


class _Tests:
    """Every test that the rules make of a single token, each known by one character."""

    def __init__(self, rules: RuleFile) -> None:
        self.rules = rules
        self.definitions = {s.name: s for s in rules.statements if s.keyword == "define"}
        self.lists = {s.name for s in rules.statements if s.keyword == "list"}
        self.tags: dict[str, str] = {}
        self._characters: dict[str, str] = {}
        self._words: dict[str, str] = {}
        self._shapes: list[tuple[re.Pattern[str], str]] = []

    def character(self, lexeme: str) -> str:
        if lexeme not in self._characters:
            character = self._characters[lexeme] = chr(_FIRST_TEST + len(self._characters))
            if lexeme[0] == "<":
                self.tags[lexeme[1:-1]] = character
            elif lexeme[0] == "/":
                self._shapes.append((re.compile(lexeme[1:-1]), character))
            else:
                for word in [lexeme[1:-1]] if lexeme[0] == '"' else self.rules.words(lexeme):
                    # As in the dictionary, an entry with a capital also matches in all capitals.
                    for key in {word, word if word.islower() else word.upper()}:
                        self._words[key] = self._words.get(key, "") + character
        return self._characters[lexeme]

    def passed(self, word: str, lemmas: Iterable[str], tags: Iterable[str]) -> set[str]:
        passed = {self.tags.get(tag, "") for tag in tags}
        passed.update(character for shape, character in self._shapes if shape.fullmatch(word))
        for key in (word, word.lower(), *lemmas):
            passed.update(self._words.get(key, ""))
        return passed


class _Parser:
    """Turns one statement into a regular expression, by recursive descent."""

    def __init__(self, statement: Statement, tests: _Tests, within: tuple[str, ...] = ()) -> None:
        self._statement = statement
        self._tests = tests
        self._within = within
        self._lexemes = _LEXEME.findall(statement.body)[::-1]
        self._opening = "[<{]"

    def rule(self) -> tuple[re.Pattern[str], tuple[str, ...]]:
        anchor = "^" if self._take("^") else ""
        before = self._sequence()
        self._expect("[")
        self._opening = "<"
        body = self._choice()
        self._opening = "[<{]"
        self._expect("]")
        after = self._sequence()
        self._expect("")
        try:
            pattern = re.compile(f"{anchor}>{before.source}({body.source})(?={after.source})")
        except (re.error, OverflowError) as error:
            raise self._statement.fault(f"bad pattern: {error}") from None
        return pattern, tuple(dict.fromkeys(before.needs + body.needs + after.needs))

    def _choice(self) -> _Expression:
        options = [self._sequence()]
        while self._take("|"):
            options.append(self._sequence())
        needs = map("".join, product(*(option.needs for option in options)))
        source = "|".join(option.source for option in options)
        return _Expression(f"(?:{source})", tuple(islice(needs, _MOST_NEEDS)))

    def _sequence(self) -> _Expression:
        source = ""
        needs: tuple[str, ...] = ()
        while self._next() not in ("", "|", ")", "[", "]"):
            if self._take("~"):
                source += f"(?!{self._conjunction().source})"
            elif self._take("$"):
                source += "$"
            else:
                term = self._conjunction()
                repeat = self._lexemes.pop() if _REPEAT.fullmatch(self._next()) else ""
                source += f"(?:{term.source}){repeat}"
                needs += () if repeat.startswith(("?", "*", "{0")) else term.needs
        return _Expression(source, needs)

    def _conjunction(self) -> _Expression:
        """Terms that all hold at one place. The first that is not negated consumes tokens."""
        required: list[_Expression] = []
        forbidden: list[_Expression] = []
        while True:
            terms = forbidden if self._take("!") else required
            terms.append(self._term())
            if not self._take("&"):
                break
        consumed, *conditions = required or [_Expression(f"{self._opening}[^>]*>")]
        looks = [f"(?={term.source})" for term in conditions]
        looks += [f"(?!{term.source})" for term in forbidden]
        if looks and required:
            # Most tokens fail the first term, and so are spared the others.
            looks.insert(0, f"(?={consumed.source})")
        needs = tuple(need for term in required for need in term.needs)
        return _Expression("".join(looks) + consumed.source, needs)

    def _term(self) -> _Expression:
        lexeme = self._lexemes.pop() if self._lexemes else ""
        tests = self._tests
        if lexeme == "(":
            inner = self._choice()
            self._expect(")")
            return inner
        if lexeme in tests.definitions:
            return self._expand(tests.definitions[lexeme])
        if lexeme in tests.lists or (len(lexeme) > 2 and lexeme[0] in '"/<'):
            try:
                test = tests.character(lexeme)
            except re.error as error:
                raise self._statement.fault(f"bad expression {lexeme}: {error}") from None
            return _Expression(f"{self._opening}[^>{test}]*{test}[^>]*>", (test,))
        if lexeme[:1].isalpha():
            names = [*tests.lists, *tests.definitions]
            raise self._statement.fault(unknown("list or definition", lexeme, names))
        raise self._statement.fault(f"expected a word, list or tag, found {lexeme or 'the end'}")

    def _expand(self, definition: Statement) -> _Expression:
        if definition.name in self._within:
            raise definition.fault(f"{definition.name} is defined in terms of itself")
        parser = _Parser(definition, self._tests, (*self._within, definition.name))
        parser._opening = self._opening
        expression = parser._choice()
        parser._expect("")
        return expression

    def _next(self) -> str:
        return str(self._lexemes[-1]) if self._lexemes else ""

    def _take(self, lexeme: str) -> bool:
        found = self._next() == lexeme
        if found and self._lexemes:
            self._lexemes.pop()
        return found

    def _expect(self, lexeme: str) -> None:
        if not self._take(lexeme):
            expected, found = lexeme or "the end", self._next() or "the end"
            raise self._statement.fault(f"expected {expected}, found {found}")
