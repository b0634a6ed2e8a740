"""Context rules that remove candidates, from `tagging/context.rules`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from fstmorph.runtime.conditions import Conditions, Line, Statement, Test, read_statements
from fstmorph.text.tagging.cohorts import ALL, SOME, Cohort, Tag

FILE = "tagging/context.rules"
# Edge tokens on each side of a sentence, and so the furthest place that a rule may name.
MARGIN = 3
MAX_SEARCH = 25

_CHECK = re.compile(r"(not )?(0|[-+][1-3]) (is|may) (.+?)(?: (past|before) (.+))?")


# A demand on a neighbour: its offset, a test, the share of its tags that must pass, and whether
# that is wanted; then, for a search outward, the limit and whether it is `before` or `past`.
# A plain tuple, because a named one unpacks at half the speed.
Check = tuple[int, Test, int, bool, Test | None, bool]
Context = tuple[Check, ...]


class Rule(NamedTuple):
    selects: bool
    target: Test
    contexts: list[Context]


class Step:
    """A rule as it bears on one cohort."""

    __slots__ = ("contexts", "number", "result")

    def __init__(self, number: int, contexts: list[Context]) -> None:
        self.number = number
        self.contexts = contexts
        self.result: Cohort | None = None


class Constraints:
    def __init__(self, files: Mapping[str, str], shared: Conditions) -> None:
        self.rules: list[Rule] = []
        self._conditions = Conditions(shared)
        self._variables: dict[str, list[str]] = {}
        for statement in read_statements(files, FILE, ["set", "each", "select", "remove"]):
            if statement.keyword == "set":
                self._conditions.define(statement)
            elif statement.keyword == "each":
                name, _, values = statement.argument.partition(" = ")
                if not name.startswith("$") or not values:
                    raise statement.line.error("expected `each $name = TERM TERM...`")
                self._variables[name] = values.split()
            else:
                self._add_rules(statement)
        self._targets = [(n, r.target.mask, r.target.value) for n, r in enumerate(self.rules)]

    def settle(self, cohort: Cohort) -> Cohort:
        """Apply the leading rules that need no neighbour, once for all of a word's tokens."""
        while cohort.steps is None:
            cohort.steps = self._steps(cohort)
            if cohort.steps and () in cohort.steps[0].contexts:
                cohort = self._narrow(cohort, cohort.steps[0].number)
        return cohort

    def apply(self, cohorts: list[Cohort], positions: Iterable[int]) -> None:
        """Narrow these cohorts of a sentence in place. It has MARGIN edges at each end."""
        for position in positions:
            cohort = cohorts[position]
            steps = cohort.steps
            while steps is None or steps:
                if steps is None:
                    steps = cohort.steps = self._steps(cohort)
                step = _first_to_fire(steps, cohorts, position)
                if step is None:
                    break
                narrowed = step.result
                if narrowed is None:
                    narrowed = step.result = self._narrow(cohort, step.number)
                cohort = cohorts[position] = narrowed
                steps = cohort.steps

    def _steps(self, cohort: Cohort) -> list[Step]:
        """The rules that would split the cohort, less what its own word already decides."""
        targeted = [self._targeting(tag) for tag in cohort.tags]
        steps = []
        for number in sorted(frozenset.union(*targeted) - frozenset.intersection(*targeted)):
            if number < cohort.first_rule:
                continue
            contexts = []
            for context in self.rules[number].contexts:
                while context and context[0][0] == 0:
                    _, test, share, wanted, _, _ = context[0]
                    if (cohort[test] >= share) != wanted:
                        break
                    context = context[1:]
                else:
                    contexts.append(context)
            if contexts:
                steps.append(Step(number, contexts))
            if () in contexts:
                break
        return steps

    def _targeting(self, tag: Tag) -> frozenset[int]:
        if tag.targeted_by is None:
            facts = tag.facts
            tag.targeted_by = frozenset(
                [number for number, mask, value in self._targets if facts & mask == value]
            )
        return tag.targeted_by

    def _narrow(self, cohort: Cohort, number: int) -> Cohort:
        selects = self.rules[number].selects
        pairs = zip(cohort.tags, cohort.places, strict=True)
        kept = [(tag, place) for tag, place in pairs if (number in self._targeting(tag)) == selects]
        tags, places = zip(*kept, strict=True)
        return Cohort(tags, places, number + 1)

    def _add_rules(self, statement: Statement) -> None:
        if not statement.argument or not statement.body:
            raise statement.line.error("a rule needs a target, and contexts or `always` under it")
        variable = next((name for name in self._variables if name in statement.argument), "$")
        for value in self._variables.get(variable, [variable]):
            target = self._conditions.parse(
                statement.argument.replace(variable, value), statement.line
            )
            contexts = [
                self._context(line.text.replace(variable, value), line) for line in statement.body
            ]
            self.rules.append(Rule(statement.keyword == "select", target, contexts))

    def _context(self, text: str, line: Line) -> Context:
        if text == "always":
            return ()
        checks: list[Check] = []
        for part in text.split("; "):
            match = _CHECK.fullmatch(part.strip())
            if not match or (match[2] == "0" and match[5]):
                raise line.error(
                    f"{part!r} is not `[not] PLACE is|may CONDITION [past|before ...]`"
                )
            negated, offset, verb, condition, search, limit = match.groups()
            checks.append(
                (
                    int(offset),
                    self._conditions.parse(condition, line),
                    ALL if verb == "is" else SOME,
                    not negated,
                    self._conditions.parse(limit, line) if limit else None,
                    search == "before",
                )
            )
        return tuple(sorted(checks, key=lambda check: check[0] != 0))


def _first_to_fire(steps: list[Step], cohorts: list[Cohort], position: int) -> Step | None:
    for step in steps:
        for context in step.contexts:
            for offset, test, share, wanted, limit, limit_stops in context:
                place = position + offset
                found = cohorts[place][test] >= share
                if limit is not None and not found:
                    end = place + MAX_SEARCH if offset > 0 else place - MAX_SEARCH
                    # `before` ends at a token that must be the limit, `past` at one that cannot.
                    while (
                        (cohorts[place][limit] != ALL if limit_stops else cohorts[place][limit])
                        and MARGIN <= place < len(cohorts) - MARGIN
                        and place != end
                    ):
                        place += 1 if offset > 0 else -1
                        if cohorts[place][test] >= share:
                            found = True
                            break
                if found != wanted:
                    break
            else:
                return step
    return None
