"""Read the `text/*.rules` files of a grammar: word lists, definitions and rules."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from fstmorph.errors import DataError, Error, Fault, unknown

VERSION = "1"
KEYWORDS = ("list", "define", "rule")

_COMMENT = re.compile(r"(?:^|\s)#(?:\s.*)?$")
_STATEMENT = re.compile(r"(\S+)\s+(\S+)\s+=(.*)")


class Statement(NamedTuple):
    """`keyword name = body`, where the body may run on over indented lines."""

    keyword: str
    name: str
    body: str
    file: str
    line: int

    def fault(self, cause: str) -> DataError:
        return DataError([Fault(self.file, self.line, cause)])


class RuleFile:
    """The statements of one or more files, in order."""

    def __init__(self, files: Mapping[str, str], *paths: str) -> None:
        self.statements: list[Statement] = []
        for path in paths:
            if path not in files:
                raise Error(f"this archive cannot tag running text: its grammar has no {path}")
            self.statements += _parse(files[path], path)

    def words(self, name: str) -> list[str]:
        """The entries of every `list` of this name."""
        return [
            word
            for statement in self.statements
            if statement.keyword == "list" and statement.name == name
            for word in statement.body.split()
        ]


def _parse(text: str, path: str) -> list[Statement]:
    lines = _logical_lines(text)
    if not lines or lines[0][1].split() != ["version", VERSION]:
        raise DataError([Fault(path, 1, f"the first statement must be 'version {VERSION}'")])
    statements, faults = [], []
    for number, line in lines[1:]:
        match = _STATEMENT.fullmatch(line)
        if match is None:
            faults.append(Fault(path, number, "expected 'KEYWORD NAME = ...'"))
        elif match[1] not in KEYWORDS:
            faults.append(Fault(path, number, unknown("statement", match[1], KEYWORDS)))
        else:
            statements.append(Statement(match[1], match[2], match[3].strip(), path, number))
    if faults:
        raise DataError(faults)
    return statements


def _logical_lines(text: str) -> list[tuple[int, str]]:
    lines: list[tuple[int, str]] = []
    for number, raw in enumerate(text.splitlines(), 1):
        line = _COMMENT.sub("", raw).strip()
        if line and lines and raw[0].isspace():
            lines[-1] = (lines[-1][0], f"{lines[-1][1]} {line}")
        elif line:
            lines.append((number, line))
    return lines
