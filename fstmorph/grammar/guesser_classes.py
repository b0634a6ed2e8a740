"""Which lemmas the ending guesser learns from, and how much each counts."""

from __future__ import annotations

import re
from typing import NamedTuple

from fstmorph.errors import LineError
from fstmorph.rules.book import RuleBook
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Statement

ENDINGS = Kind("unknown/endings.rules", ("class TAG NUMBER NUMBER",), is_optional=True)
_NUMBER = re.compile(r"\d{1,6}(?:\.\d+)?")


class Shares(NamedTuple):
    """What one lemma counts for a word in small letters, and for one with a capital."""

    small: float
    capital: float


def guesser_classes(book: RuleBook) -> dict[str, Shares]:
    """By class, such as `N+M`; empty if the grammar wants no guesser."""
    file = book.open(ENDINGS)

    def read(statement: Statement) -> tuple[str, Shares]:
        _, tag, *shares = statement.fields
        if not all(map(_NUMBER.fullmatch, shares)):
            raise LineError("expected `class TAG NUMBER NUMBER`")
        return file.tag(tag), Shares(*map(float, shares))

    return dict(file.each(file.of("class"), read))
