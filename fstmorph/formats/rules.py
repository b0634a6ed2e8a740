"""The layout that rule files share: a version, then statements with indented bodies."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from fstmorph.errors import DataError, Error, Fault, unknown

VERSION = "1"

_COMMENT = re.compile(r"(?:^|\s)#.*")


class Line(NamedTuple):
    file: str
    number: int
    text: str

    def error(self, cause: str) -> DataError:
        return DataError([Fault(self.file, self.number, cause)])

    def halves(self) -> tuple[str, str]:
        """The two sides of `left -> right`."""
        left, arrow, right = f"{self.text} ".partition(" -> ")
        if not arrow:
            raise self.error("expected `CONDITION -> VALUE`")
        return left.strip(), right.strip()


class Statement(NamedTuple):
    """A line that starts in the first column, with the indented lines under it."""

    keyword: str
    argument: str
    line: Line
    body: list[Line]


def read_statements(files: Mapping[str, str], name: str, keywords: list[str]) -> list[Statement]:
    """Split a rule file into statements, after checking its version."""
    if name not in files:
        raise Error(f"this archive's grammar has no {name}")
    statements: list[Statement] = []
    for number, raw in enumerate(files[name].splitlines(), 1):
        line = Line(name, number, (_COMMENT.sub("", raw) if "#" in raw else raw).strip())
        if not line.text:
            continue
        if statements and raw[0].isspace():
            statements[-1].body.append(line)
            continue
        keyword, _, argument = line.text.partition(" ")
        if statements and keyword not in keywords:
            raise line.error(unknown("statement", keyword, keywords))
        statements.append(Statement(keyword, argument.strip(), line, []))
    if not statements or statements[0][:2] != ("version", VERSION):
        raise Line(name, 1, "").error(f"the first statement must be `version {VERSION}`")
    return statements[1:]
