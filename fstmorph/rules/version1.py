"""Read a grammar of version 1 as if it were written today."""

from __future__ import annotations

import os

from fstmorph.errors import Fault
from fstmorph.rules.reader import Line, Statement, read_statements, words

MOVED = {
    "counting.rules": "synthesis/counting.rules",
    "examples.rules": "workbench/examples.rules",
    "multiword/assignment.rules": "lexicography/names.rules",
    "multiword/types.mwu": "multiword/types.rules",
    "ranking.rules": "lexicography/ranking.rules",
    "tables.rules": "synthesis/tables.rules",
    "tagging/examples.txt": "tagging/examples.rules",
    "tagsets/sets.rules": "sets.rules",
    "unknown/endings.txt": "unknown/endings.rules",
}


def current_path(path: str) -> str:
    if path.startswith("verbs/") and path.endswith(".txt"):
        return path.removesuffix(".txt") + ".rules"
    return MOVED.get(path) or (f"multiword/types-{path}.rules" if path.endswith(".mwu") else path)


def is_spelt_as_morph(path: str) -> bool:
    """Whether this is the old path of a file that was cut into words as `.morph` files are."""
    is_of_verbs = path.startswith("verbs/") and path.endswith(".txt")
    return is_of_verbs or path.endswith(".mwu") or path == "multiword/assignment.rules"


def statements_of(file: str, text: str, faults: list[Fault]) -> list[Statement]:
    """Those of such a file, with a space wherever a word ended."""

    def spaced(line: Line) -> Line:
        return line._replace(text=" ".join(words(line.text)))

    found = read_statements(file, text, faults, is_morph=True)
    return [Statement(spaced(head), list(map(spaced, body)), key) for head, body, key in found]


def implied_tags() -> dict[str, str]:
    """The `tag` statements that version 1 took for granted."""
    with open(os.path.join(os.path.dirname(__file__), "version1.rules"), encoding="utf-8") as file:
        return dict(line.split()[1::2] for line in file if line.startswith("tag "))
