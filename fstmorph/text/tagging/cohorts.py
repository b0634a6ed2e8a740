"""The tags that a token may still have. Words with the same choice share one object."""

from __future__ import annotations

from typing import TYPE_CHECKING

from fstmorph.runtime.conditions import Test

if TYPE_CHECKING:
    from fstmorph.text.tagging.constraints import Step

NONE, SOME, ALL = 0, 1, 2


class Tag:
    """A use of a reading; it stands for all the readings that no rule or table tells from it."""

    __slots__ = ("coarse", "columns", "cost", "facts", "fine", "role", "targeted_by")

    def __init__(self, facts: int, labels: list[str], cost: float) -> None:
        self.facts = facts
        self.role, self.coarse, self.fine = labels
        self.cost = cost
        # Filled when first needed, since many tags are never in doubt or never chosen.
        self.targeted_by: frozenset[int] | None = None
        self.columns: tuple[str, str, str, str] | None = None


class Cohort(dict[Test, int]):
    """`cohort[test]` says whether NONE, SOME or ALL of the remaining tags pass the test."""

    __slots__ = ("first_rule", "places", "role", "signature", "steps", "tags")

    def __init__(self, tags: tuple[Tag, ...], places: tuple[int, ...], first_rule: int = 0) -> None:
        self.tags = tags
        self.places = places  # where each tag stands among the word's candidates
        self.first_rule = first_rule
        self.steps: list[Step] | None = None if len(tags) > 1 else []
        self.signature = "/".join(sorted({tag.coarse for tag in tags}))
        self.role = tags[0].role if len({tag.role for tag in tags}) == 1 else ""

    def __missing__(self, test: Test) -> int:
        passed = 0
        for tag in self.tags:
            passed += tag.facts & test.mask == test.value
        share = self[test] = ALL if passed == len(self.tags) else SOME if passed else NONE
        return share
