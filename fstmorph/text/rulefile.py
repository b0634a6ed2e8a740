"""Read the `text/*.rules` files of a grammar: word lists, definitions and rules."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from fstmorph.errors import DataError, Error, Fault
from fstmorph.formats.rules import read_statements

KEYWORDS = ["list", "define", "rule"]

_DEFINITION = re.compile(r"(\S+)\s+=(.*)")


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
            self.statements += _parse(files, path)

    def words(self, name: str) -> list[str]:
        """The entries of every `list` of this name."""
        return [
            word
            for statement in self.statements
            if statement.keyword == "list" and statement.name == name
            for word in statement.body.split()
        ]


def _parse(files: Mapping[str, str], path: str) -> list[Statement]:
    statements, faults = [], []
    for keyword, argument, line, body in read_statements(files, path, KEYWORDS):
        match = _DEFINITION.fullmatch(" ".join([argument, *(more.text for more in body)]))
        if match is None:
            faults.append(Fault(path, line.number, "expected 'KEYWORD NAME = ...'"))
        else:
            statements.append(Statement(keyword, match[1], match[2].strip(), path, line.number))
    if faults:
        raise DataError(faults)
    return statements
