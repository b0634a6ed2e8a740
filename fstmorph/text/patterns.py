"""Patterns over tokens, in which the rules for entities, chunks and errors are written."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.rules.book import RuleFile
from fstmorph.rules.conditions import MARK, POS
from fstmorph.rules.facts import HasReading, Test
from fstmorph.rules.reader import Statement
from fstmorph.runtime.extensions import compiled
from fstmorph.runtime.tagsets.standard import UD_TAG
from fstmorph.text.memo import Memo
from fstmorph.text.pattern_trees import ANY, FIRST_TEST, NO_LIMIT, Pattern, Sort, Tree, tables
from fstmorph.text.token_kinds import KINDS

# A `guess` is a rule whose label another mention of the same words may overrule.
GUESS = "guess LABEL = [PATTERN...]"
STATEMENTS = ("list NAME = [WORD...]", "define NAME = [PATTERN...]", "rule LABEL = [PATTERN...]")
_LEXEME = re.compile(r'"[^"\s]+"|/(?:\\\S|[^/\s\\])+/|<[^<>]+>|\w+|\{\d+,\d+\}|\S')
# Other text in angle brackets is a tag of the token.
_CONDITION = re.compile(r"[@!]|lemma=|form=|.*[+: ]")
_REPEAT = re.compile(r"[?*+]|\{(\d+),(\d+)\}")
_BOUNDS = {"?": (0, 1), "*": (0, NO_LIMIT), "+": (1, NO_LIMIT)}
_MOST_REPEATS = 10**6
_START = ">"

# Takes a match of the rule with this number, and gives the tests that its tokens now pass.
_Claim = Callable[[int, int, int], str | None]


class Match(NamedTuple):
    """Tokens `first` up to, not including, `end`."""

    first: int
    end: int
    label: str
    is_guess: bool = False


class Patterns:
    """The rules of a file. They apply in order, and a token goes to the first that claims it."""

    def __init__(self, file: RuleFile, tags: Iterable[str] = ()) -> None:
        """`tags` are those that the stage gives to tokens, besides their kinds and UD tags."""
        tests = self._tests = _Tests(file, tags)
        rules = file.each(tests.statements, lambda x: (x.fields, _Parser(x, tests).rule()))
        self._patterns = [pattern for _, pattern in rules]
        self._outcomes = [(label, keyword == "guess") for (keyword, label, _), _ in rules]
        loops = compiled("fstmorph.text._loops")
        self._matcher = loops and loops.Matcher(*tables(self._patterns), tests.count)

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
        matches: list[Match] = []

        def claim(number: int, first: int, end: int) -> str | None:
            if accept is not None and not accept(first, end):
                return None
            matches.append(Match(first, end, *self._outcomes[number]))
            return self._tests.tags.get(f"@{matches[-1].label}", "")

        # The compiled matcher gives up where a match is hundreds of tokens long.
        if not (self._matcher and self._matcher.run(list(tokens), claim)):
            matches.clear()
            self._search(list(tokens), claim)
        return sorted(matches)

    def _search(self, spelt: list[str], claim: _Claim) -> None:
        text = _START + "".join(spelt)
        passed = set(text)
        for number, (expression, needs) in enumerate(self._expressions):
            position = len(text) if any(map(passed.isdisjoint, needs)) else 0
            while found := expression.search(text, position):
                first = text.count(">", len(_START), found.start(1))
                end = first + found[1].count(">")
                position = found.start() + 1
                if end > first and (tests := claim(number, first, end)) is not None:
                    spelt[first:end] = [f"{{{token[1:-1]}{tests}>" for token in spelt[first:end]]
                    text = _START + "".join(spelt)
                    passed.update(tests)

    @cached_property
    def _expressions(self) -> list[tuple[re.Pattern[str], list[list[str]]]]:
        return [
            (re.compile(x.expression()), [[chr(FIRST_TEST + y) for y in row] for row in x.needs()])
            for x in self._patterns
        ]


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
        self._met = Memo(self._conditions_met)
        self.tags: dict[str, str] = {}
        self._characters: dict[str, str] = {}
        self._words: dict[str, str] = {}
        # Each definition as it is parsed inside a rule's brackets, and outside.
        self.expanded: dict[tuple[str, bool], Tree] = {}
        self._shapes: list[tuple[Callable[[str], object], str]] = []

    @property
    def count(self) -> int:
        return len(self._characters)

    def character(self, lexeme: str) -> str:
        test = self._condition(lexeme[1:-1]) if lexeme[0] == "<" else None
        if lexeme not in self._characters:
            character = self._characters[lexeme] = chr(FIRST_TEST + len(self._characters))
            if test:
                self._conditions.append((test, character))
            elif lexeme[0] == "<":
                self.tags[lexeme[1:-1]] = character
            elif lexeme[0] == "/":
                self._shapes.append((re.compile(lexeme[1:-1]).fullmatch, character))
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
            passed.update(self._met[facts])
        passed.update([character for fits, character in self._shapes if fits(word)])
        for key in (word, word.lower(), *lemmas):
            passed.update(self._words.get(key, ""))
        return passed

    def _conditions_met(self, facts: int) -> list[str]:
        return [x for test, x in self._conditions if facts & test.mask == test.value]


class _Parser:
    """Turns one statement into a tree, by recursive descent."""

    def __init__(self, statement: Statement, tests: _Tests, within: tuple[str, ...] = ()) -> None:
        self._tests = tests
        self._within = within
        self._lexemes = _LEXEME.findall(statement.fields[2])[::-1]
        self._is_body = False

    def rule(self) -> Pattern:
        is_anchored = self._take("^")
        before = self._sequence()
        self._expect("[")
        self._is_body = True
        body = self._choice()
        self._is_body = False
        self._expect("]")
        after = self._sequence()
        self._expect("")
        return Pattern(is_anchored, before, body, after)

    def _choice(self) -> Tree:
        options = [self._sequence()]
        while self._take("|"):
            options.append(self._sequence())
        return _of(Sort.CHOICE, options)

    def _sequence(self) -> Tree:
        parts = []
        while self._next() not in ("", "|", ")", "[", "]"):
            if self._take("~"):
                parts.append(Tree(Sort.NOT_AHEAD, [self._conjunction()]))
            elif self._take("$"):
                parts.append(Tree(Sort.END))
            else:
                parts.append(self._repeated(self._conjunction()))
        return _of(Sort.SEQUENCE, parts)

    def _repeated(self, term: Tree) -> Tree:
        if not (repeat := _REPEAT.fullmatch(self._next())):
            return term
        least, most = _BOUNDS.get(self._lexemes.pop()) or map(int, repeat.groups())
        if most != NO_LIMIT and not least <= most <= _MOST_REPEATS:
            raise LineError(f"bad pattern: {repeat[0]} is not a least and a most number of repeats")
        return Tree(Sort.REPEAT, [term], least, most)

    def _conjunction(self) -> Tree:
        """Terms that all hold at one place. The first that is not negated consumes tokens."""
        required: list[Tree] = []
        forbidden: list[Tree] = []
        while True:
            terms = forbidden if self._take("!") else required
            terms.append(self._term())
            if not self._take("&"):
                break
        consumed, *conditions = required or [Tree(Sort.TEST, (), ANY, self._is_body)]
        looks = [Tree(Sort.AHEAD, [term]) for term in conditions]
        looks += [Tree(Sort.NOT_AHEAD, [term]) for term in forbidden]
        if looks and required:
            # Most tokens fail the first term, and so are spared the others.
            looks.insert(0, Tree(Sort.AHEAD, [consumed]))
        return _of(Sort.SEQUENCE, [*looks, consumed])

    def _term(self) -> Tree:
        lexeme = self._lexemes.pop() if self._lexemes else ""
        tests = self._tests
        if lexeme == "(":
            inner = self._choice()
            self._expect(")")
            return inner
        if lexeme in tests.definitions:
            return tests.expanded.get((lexeme, self._is_body)) or self._expand(lexeme)
        if lexeme in tests.lists or (len(lexeme) > 2 and lexeme[0] in '"/<'):
            tests.rules.checks.declare(tests.rules.lists, [lexeme] if lexeme in tests.lists else ())
            try:
                test = tests.character(lexeme)
            except re.error as error:
                raise LineError(f"bad expression {lexeme}: {error}") from None
            return Tree(Sort.TEST, (), ord(test) - FIRST_TEST, self._is_body)
        if lexeme[:1].isalpha():
            names = [*tests.lists, *tests.definitions]
            raise LineError(unknown("list or definition", lexeme, names))
        raise LineError(f"expected a word, list or tag, found {lexeme or 'the end'}")

    def _expand(self, name: str) -> Tree:
        definition = self._tests.definitions[name]
        with self._tests.rules.checks.at(definition):
            if name in self._within:
                raise LineError(f"{name} is defined in terms of itself")
            parser = _Parser(definition, self._tests, (*self._within, name))
            parser._is_body = self._is_body
            tree = parser._choice()
            parser._expect("")
            self._tests.expanded[name, self._is_body] = tree
            return tree
        return Tree(Sort.SEQUENCE)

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


def _of(sort: Sort, parts: list[Tree]) -> Tree:
    return parts[0] if len(parts) == 1 else Tree(sort, parts)
