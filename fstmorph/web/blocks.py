"""Find and replace whole statements in a grammar file, keeping its comments and layout."""

from __future__ import annotations

from typing import NamedTuple

from fstmorph.grammar.statements import read_statements

Key = tuple[str, ...]


class Block(NamedTuple):
    """A statement at `lines[start:end]`. Two with the same key declare the same thing."""

    key: Key
    start: int
    end: int


def blocks(lines: list[str]) -> list[Block]:
    """The statements of a file. Faults are left for its parser to report."""
    found = []
    for head, body in read_statements("", "\n".join(lines), []):
        # A verb template is named by its mood and tenses; anything else by one word.
        key = head.words if head.words[0] == "form" else head.words[:2]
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


def without(lines: list[str], keys: set[Key]) -> list[str]:
    """Blank out these statements, so that the other lines keep their numbers."""
    lines = list(lines)
    for key, start, end in blocks(lines):
        if key in keys:
            lines[start:end] = [""] * (end - start)
    return lines
