"""An edited piece of grammar, laid over the files that it would change.

Whole statements are found and replaced, so that comments and layout are kept.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fstmorph.errors import DataError, Fault, UsageError, unknown
from fstmorph.rules.reader import read_statements, words

# What faults call the text that is being edited.
NAME = "draft"
Key = tuple[str, ...]


class Block(NamedTuple):
    """A statement at `lines[start:end]`. Two with the same key declare the same thing."""

    key: Key
    start: int
    end: int


def blocks(lines: list[str]) -> list[Block]:
    """The statements of a file. Faults are left for its parser to report."""
    found = []
    for head, body, (keyword,) in read_statements("", "\n".join(lines), [], is_morph=True):
        # A verb template is named by its mood and tenses; anything else by one word.
        key = words(head.text)[: None if keyword == "form" else 2]
        found.append(Block(tuple(key), head.number - 1, (body[-1] if body else head).number))
    return found


def merged(lines: list[str], draft: list[str]) -> list[str]:
    """Put each statement of the draft in the place of its namesake, or else at the end.

    The comments above a statement go with it, unless the file has them there already.
    """
    lines, done = list(lines), 0
    for key, start, end in blocks(draft):
        comments = [line for line in draft[done:start] if line.strip()]
        done = end
        old = next((block for block in blocks(lines) if block.key == key), None)
        if old is None:
            gap = [""] if lines and lines[-1].strip() else []
            lines += gap + comments + draft[start:end]
        else:
            is_there = lines[max(0, old.start - len(comments)) : old.start] == comments
            lines[old.start : old.end] = ([] if is_there else comments) + draft[start:end]
    return lines


class Draft:
    """Statements that begin with one of `keywords`."""

    def __init__(self, source: str, keywords: Sequence[str]) -> None:
        self.lines = re.split("\r\n|\r|\n", unicodedata.normalize("NFC", source))
        faults: list[Fault] = []
        read_statements(NAME, "\n".join(self.lines), faults, is_morph=True)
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
    others = {path: "\n".join(_without(text.split("\n"), keys)) for path, text in files.items()}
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


def _without(lines: list[str], keys: set[Key]) -> list[str]:
    """Blank out these statements, so that the other lines keep their numbers."""
    lines = list(lines)
    for key, start, end in blocks(lines):
        if key in keys:
            lines[start:end] = [""] * (end - start)
    return lines
