"""An edited piece of grammar, laid over the files that it would change."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence

from fstmorph.errors import DataError, Fault, UsageError, unknown
from fstmorph.grammar.statements import read_statements
from fstmorph.web.blocks import Key, blocks, without

# What faults call the text that is being edited.
NAME = "draft"


class Draft:
    """Statements that begin with one of `keywords`."""

    def __init__(self, source: str, keywords: Sequence[str]) -> None:
        self.lines = re.split("\r\n|\r|\n", unicodedata.normalize("NFC", source))
        faults: list[Fault] = []
        read_statements(NAME, "\n".join(self.lines), faults)
        self.keys: list[Key] = []
        for key, start, _ in blocks(self.lines):
            if key[0] not in keywords:
                faults.append(Fault(NAME, start + 1, unknown("statement", key[0], keywords)))
            elif key in self.keys:
                faults.append(Fault(NAME, start + 1, f"{' '.join(key)} is declared twice"))
            self.keys.append(key)
        if faults:
            raise DataError(sorted(faults))
        if not self.keys:
            raise UsageError(f"the draft has no statement; it may have {', '.join(keywords)}")


def overlaid(files: Mapping[str, str], name: str, lines: list[str]) -> dict[str, str]:
    """The files and one more, whose statements take the place of their namesakes."""
    keys = {block.key for block in blocks(lines)}
    others = {path: "\n".join(without(text.split("\n"), keys)) for path, text in files.items()}
    return others | {name: unicodedata.normalize("NFC", "\n".join(lines))}


def sources(files: Mapping[str, str], keyword: str) -> dict[str, tuple[str, str]]:
    """The file and the text of each statement with this keyword, by its name."""
    found = {}
    for path, text in files.items():
        lines = text.split("\n")
        for key, start, end in blocks(lines):
            if key[0] == keyword:
                found[" ".join(key[1:])] = path, "\n".join(lines[start:end]) + "\n"
    return found
