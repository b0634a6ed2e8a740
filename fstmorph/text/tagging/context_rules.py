"""Read the rules that remove candidates by their context, from `tagging/context.rules`."""

from __future__ import annotations

import re
from typing import NamedTuple

from fstmorph.errors import LineError
from fstmorph.rules.book import RuleFile
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement

CONTEXT = Kind(
    "tagging/context.rules",
    lines=("each VARIABLE = TERM...",),
    blocks=("select CONDITION...", "remove CONDITION..."),
    sees_tokens=True,
)

# Edge tokens on each side of a sentence, and so the furthest place that a rule may name.
MARGIN = 3

_CHECK = re.compile(r"(not )?(0|[-+][1-3]) (is|may) (.+?)(?: (past|before) (.+))?")


class Check(NamedTuple):
    """A demand on a neighbour's tags: all of them, or some. With a limit, it searches outward."""

    offset: int
    test: Test
    of_all: bool
    wanted: bool
    limit: Test | None
    is_before: bool


class Rule(NamedTuple):
    """It fires where all the checks of any one context hold."""

    selects: bool
    target: Test
    contexts: list[list[Check]]
    line: Line


def read_rules(file: RuleFile) -> list[Rule]:
    variables: dict[str, list[str]] = {}
    rules: list[Rule] = []

    def read(statement: Statement) -> None:
        keyword, subject, *values = statement.fields
        if keyword != "each":
            variable = next((name for name in variables if name in subject), "$")
            for value in variables.get(variable, [variable]):
                rules.append(_rule(statement, file, variable, value))
        elif subject.startswith("$"):
            variables[subject] = values[0].split()
        else:
            raise LineError("expected `each $name = TERM TERM...`")

    file.read(read)
    return rules


def _rule(statement: Statement, file: RuleFile, variable: str, value: str) -> Rule:
    (keyword, target), body = statement.fields, statement.needed_body
    contexts = file.each(body, lambda line: _context(line.text.replace(variable, value), file))
    test = file.test(target.replace(variable, value))
    return Rule(keyword == "select", test, contexts, statement.head)


def _context(text: str, file: RuleFile) -> list[Check]:
    checks = []
    for part in () if text == "always" else text.split("; "):
        match = _CHECK.fullmatch(part.strip())
        if not match or (match[2] == "0" and match[5]):
            raise LineError(f"{part!r} is not `[not] PLACE is|may CONDITION [past|before ...]`")
        negated, offset, verb, condition, search, bound = match.groups()
        test = file.test(condition)
        limit = file.test(bound) if bound else None
        checks.append(
            Check(int(offset), test, verb == "is", not negated, limit, search == "before")
        )
    return checks
