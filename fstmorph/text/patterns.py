"""Patterns over tokens, in which entity and chunk rules are written.

A token is spelt as `<`, one character for each test that it passes, and `>`; once a rule has
claimed it, `{` replaces `<`. A pattern then compiles to a regular expression over that spelling.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice, product
from typing import NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.rules.book import RuleFile
from fstmorph.rules.conditions import MARK, POS
from fstmorph.rules.facts import HasReading, Test
from fstmorph.rules.reader import Statement
from fstmorph.runtime.tagsets.standard import UD_TAG
from fstmorph.text.token_kinds import KINDS

# A `guess` is a rule whose label another mention of the same words may overrule.
GUESS = "guess LABEL = [PATTERN...]"
STATEMENTS = ("list NAME = [WORD...]", "define NAME = [PATTERN...]", "rule LABEL = [PATTERN...]")
_LEXEME = re.compile(r'"[^"\s]+"|/(?:\\\S|[^/\s\\])+/|<[^<>]+>|\w+|\{\d+,\d+\}|\S')
# Other text in angle brackets is a tag of the token.
_CONDITION = re.compile(r"[@!]|lemma=|form=|.*[+: ]")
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
    is_guess: bool = False


class _Expression(NamedTuple):
    """A regular expression. It cannot match unless some test in each of `needs` was passed."""

    source: str
    needs: tuple[str, ...] = ()


class Patterns:
    """The rules of a file. They apply in order, and a token goes to the first that claims it."""

    def __init__(self, file: RuleFile, tags: Iterable[str] = ()) -> None:
        """`tags` are those that the stage gives to tokens, besides their kinds and UD tags."""
        tests = self._tests = _Tests(file, tags)
        self._rules = file.each(tests.statements, lambda x: (x.fields, _Parser(x, tests).rule()))

    def spell(
        self, word: str, lemmas: Iterable[str], tags: Iterable[str], readings: Sequence[HasReading]
    ) -> str:
        """A token as `match` takes it. A condition holds if any of the `readings` meets it."""
        return f"<{''.join(sorted(self._tests.passed(word, lemmas, tags, readings)))}>"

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
        for (keyword, label, _), (pattern, needs) in self._rules:
            if any(map(passed.isdisjoint, needs)):
                continue
            position = 0
            while found := pattern.search(text, position):
                first = text.count(">", len(_START), found.start(1))
                end = first + found[1].count(">")
                position = found.start() + 1
                if end == first or (accept is not None and not accept(first, end)):
                    continue
                matches.append(Match(first, end, label, keyword == "guess"))
                for index in range(first, end):
                    spelt[index] = "{" + self.with_tag(spelt[index], f"@{label}")[1:]
                text = _START + "".join(spelt)
                passed.update(spelt[first])
        return sorted(matches)


class _Tests:
    """Every test that the rules make of a single token, each known by one character."""

    def __init__(self, rules: RuleFile, tags: Iterable[str]) -> None:
        self.rules = rules
        self.definitions = {one.fields[1]: one for one in rules.of("define")}
        self.lists = {one.fields[1] for one in rules.of("list")}
        self.statements = [one for one in rules.statements if one.fields[0] in ("rule", "guess")]
        self._labels = {f"@{one.fields[1]}" for one in self.statements}
        self._sets = [f"@{name}" for name in rules.set_names]
        own = [*KINDS, *tags, *sorted(self._labels), *self._sets]
        rules.checks.declare(f"tag in {rules.kind.name}", own)
        self._conditions: list[tuple[Test, str]] = []
        self.tags: dict[str, str] = {}
        self._characters: dict[str, str] = {}
        self._words: dict[str, str] = {}
        self._shapes: list[tuple[re.Pattern[str], str]] = []

    def character(self, lexeme: str) -> str:
        test = self._condition(lexeme[1:-1]) if lexeme[0] == "<" else None
        if lexeme not in self._characters:
            character = self._characters[lexeme] = chr(_FIRST_TEST + len(self._characters))
            if test:
                self._conditions.append((test, character))
            elif lexeme[0] == "<":
                self.tags[lexeme[1:-1]] = character
            elif lexeme[0] == "/":
                self._shapes.append((re.compile(lexeme[1:-1]), character))
            else:
                for word in [lexeme[1:-1]] if lexeme[0] == '"' else self.rules.words(lexeme):
                    # As in the dictionary, an entry with a capital also matches in all capitals.
                    for key in {word, word if word.islower() else word.upper()}:
                        self._words[key] = self._words.get(key, "") + character
        return self._characters[lexeme]

    def _condition(self, text: str) -> Test | None:
        """None for a tag."""
        rules, terms = self.rules, self.rules.terms
        if re.fullmatch(r"\+\w+", text):
            # Alone in brackets, `+X` is also the way to name a part of speech.
            rules.checks.mention([text[1:]], MARK, POS)
            bits = (terms.bit(sign, [text[1:]]) for sign in ("+", ""))
            return terms.any_of([Test(terms, bit, bit) for bit in bits])
        is_label = text in self._labels or (re.fullmatch(r"@\w+", text) and text not in self._sets)
        if _CONDITION.match(text) and not is_label:
            with rules.checks.at(rules.checks.line, warning=True):
                return rules.test(text)
        else:
            rules.checks.mention([text], UD_TAG, f"tag in {rules.kind.name}")
        return None

    def passed(
        self, word: str, lemmas: Iterable[str], tags: Iterable[str], readings: Sequence[HasReading]
    ) -> set[str]:
        passed = {self.tags.get(tag, "") for tag in tags}
        for facts in map(self.rules.terms.of, readings if self._conditions else ()):
            passed.update(x for test, x in self._conditions if facts & test.mask == test.value)
        passed.update(character for shape, character in self._shapes if shape.fullmatch(word))
        for key in (word, word.lower(), *lemmas):
            passed.update(self._words.get(key, ""))
        return passed


class _Parser:
    """Turns one statement into a regular expression, by recursive descent."""

    def __init__(self, statement: Statement, tests: _Tests, within: tuple[str, ...] = ()) -> None:
        self._tests = tests
        self._within = within
        self._lexemes = _LEXEME.findall(statement.fields[2])[::-1]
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
            raise LineError(f"bad pattern: {error}") from None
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
            tests.rules.checks.declare(tests.rules.lists, [lexeme] if lexeme in tests.lists else ())
            try:
                test = tests.character(lexeme)
            except re.error as error:
                raise LineError(f"bad expression {lexeme}: {error}") from None
            return _Expression(f"{self._opening}[^>{test}]*{test}[^>]*>", (test,))
        if lexeme[:1].isalpha():
            names = [*tests.lists, *tests.definitions]
            raise LineError(unknown("list or definition", lexeme, names))
        raise LineError(f"expected a word, list or tag, found {lexeme or 'the end'}")

    def _expand(self, definition: Statement) -> _Expression:
        name = definition.fields[1]
        with self._tests.rules.checks.at(definition):
            if name in self._within:
                raise LineError(f"{name} is defined in terms of itself")
            parser = _Parser(definition, self._tests, (*self._within, name))
            parser._opening = self._opening
            expression = parser._choice()
            parser._expect("")
            return expression
        return _Expression("")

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
            raise LineError(f"expected {expected}, found {found}")
