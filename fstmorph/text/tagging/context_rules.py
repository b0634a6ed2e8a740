"""Read the rules that remove candidates by their context, from `tagging/context.rules`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fstmorph.formats.rules import Line, Statement, read_statements
from fstmorph.runtime.conditions import Conditions, Test

FILE = "tagging/context.rules"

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


def read_rules(files: Mapping[str, str], shared: Conditions) -> list[Rule]:
    conditions = Conditions(shared)
    variables: dict[str, list[str]] = {}
    rules: list[Rule] = []
    for statement in read_statements(files, FILE, ["set", "each", "select", "remove"]):
        if statement.keyword == "set":
            conditions.define(statement)
        elif statement.keyword == "each":
            name, _, values = statement.argument.partition(" = ")
            if not name.startswith("$") or not values:
                raise statement.line.error("expected `each $name = TERM TERM...`")
            variables[name] = values.split()
        else:
            rules += _rules(statement, variables, conditions)
    return rules


def _rules(
    statement: Statement, variables: Mapping[str, list[str]], conditions: Conditions
) -> Iterator[Rule]:
    if not statement.argument or not statement.body:
        raise statement.line.error("a rule needs a target, and contexts or `always` under it")
    variable = next((name for name in variables if name in statement.argument), "$")
    for value in variables.get(variable, [variable]):
        target = conditions.parse(statement.argument.replace(variable, value), statement.line)
        contexts = [
            _context(line.text.replace(variable, value), line, conditions)
            for line in statement.body
        ]
        yield Rule(statement.keyword == "select", target, contexts)


def _context(text: str, line: Line, conditions: Conditions) -> list[Check]:
    checks = []
    for part in () if text == "always" else text.split("; "):
        match = _CHECK.fullmatch(part.strip())
        if not match or (match[2] == "0" and match[5]):
            raise line.error(f"{part!r} is not `[not] PLACE is|may CONDITION [past|before ...]`")
        negated, offset, verb, condition, search, bound = match.groups()
        test = conditions.parse(condition, line)
        limit = conditions.parse(bound, line) if bound else None
        checks.append(
            Check(int(offset), test, verb == "is", not negated, limit, search == "before")
        )
    return checks
