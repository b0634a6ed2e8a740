"""The tags that a token may still have. Words with the same choice share one object."""

from __future__ import annotations

from collections.abc import Sequence

from fstmorph.rules.reader import Line


class Tag:
    """A use of a reading; it stands for all the readings that no rule or table tells from it."""

    __slots__ = ("coarse", "columns", "cost", "facts", "fine", "number", "passes", "role")

    def __init__(self, facts: int, labels: Sequence[str], cost: float) -> None:
        self.facts = facts
        self.role, self.coarse, self.fine = labels
        self.cost = cost
        # Filled when first needed: the tests that it passes, its compiled twin, and its spelling.
        self.passes: int | None = None
        self.number = -1
        self.columns: tuple[str, str, str, str] | None = None


class Cohort:
    """Made by `Constraints.cohort`, which gives the meaning of the bits.

    `holds` says which tests some, and which all, of the tags pass. `own` holds the contexts in
    which a rule would split this cohort. `at_minus_1` holds those that it does not rule out for
    the token after it, which sees it at place -1; and so on.
    """

    __slots__ = (
        "at_minus_1",
        "at_minus_2",
        "at_minus_3",
        "at_plus_1",
        "at_plus_2",
        "at_plus_3",
        "first",
        "holds",
        "narrowed",
        "origin",
        "own",
        "places",
        "role",
        "signature",
        "tags",
    )

    def __init__(
        self,
        tags: tuple[Tag, ...],
        places: tuple[int, ...],
        holds: int,
        own: int,
        as_neighbour: Sequence[int],
    ) -> None:
        self.tags = tags
        self.places = places  # where each tag stands among the word's candidates
        self.holds = holds
        self.own = own
        self.at_minus_3, self.at_minus_2, self.at_minus_1 = as_neighbour[:3]
        self.at_plus_1, self.at_plus_2, self.at_plus_3 = as_neighbour[3:]
        self.narrowed: dict[int, Cohort] = {}  # by the number of the rule
        self.origin: tuple[Cohort, Line] | None = None  # what it was before which rule
        self.first = first = tags[0]
        self.signature, self.role = first.coarse, first.role
        for tag in tags:
            if tag.role != first.role:
                self.role = ""
            if tag.coarse != first.coarse:
                self.signature = ""
        if not self.signature:
            self.signature = "/".join(sorted({tag.coarse for tag in tags}))
