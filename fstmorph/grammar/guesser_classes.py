"""Which lemmas the ending guesser learns from, and how much each counts."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from fstmorph.formats.rules import read_statements

FILE = "unknown/endings.txt"

_NUMBER = r"(\d{1,6}(?:\.\d+)?)"
_CLASS = re.compile(rf"(\S+)\s+{_NUMBER}\s+{_NUMBER}")


class Shares(NamedTuple):
    """What one lemma counts for a word in small letters, and for one with a capital."""

    small: float
    capital: float


def guesser_classes(files: Mapping[str, str]) -> dict[str, Shares]:
    """By class, such as `N+M`; empty if the grammar wants no guesser. Raises DataError."""
    if FILE not in files:
        return {}
    classes = {}
    for statement in read_statements(files, FILE, ["class"]):
        match = _CLASS.fullmatch(statement.argument)
        if not match:
            raise statement.line.error("expected `class TAG NUMBER NUMBER`")
        classes[match[1]] = Shares(float(match[2]), float(match[3]))
    return classes
