"""Which lemmas the ending guesser learns from, and how much each counts."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from fstmorph.errors import DataError, Fault
from fstmorph.grammar.statements import read_statements

FILE = "unknown/endings.txt"

_NUMBER = r"(\d{1,6}(?:\.\d+)?)"
_CLASS = re.compile(rf"class (\S+) {_NUMBER} {_NUMBER}")


class Shares(NamedTuple):
    """What one lemma counts for a word in small letters, and for one with a capital."""

    small: float
    capital: float


def guesser_classes(files: Mapping[str, str]) -> dict[str, Shares]:
    """By class, such as `N+M`; empty if the grammar wants no guesser. Raises DataError."""
    if FILE not in files:
        return {}
    faults: list[Fault] = []
    lines = [statement.head for statement in read_statements(FILE, files[FILE], faults)]
    if not lines or lines[0].words != ["version", "1"]:
        raise DataError([Fault(FILE, 1, "the first statement must be `version 1`")])
    classes = {}
    for line in lines[1:]:
        if match := _CLASS.fullmatch(" ".join(line.words)):
            classes[match[1]] = Shares(float(match[2]), float(match[3]))
        else:
            faults.append(line.fault("expected `class TAG NUMBER NUMBER`"))
    if faults:
        raise DataError(faults)
    return classes
