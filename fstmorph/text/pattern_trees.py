"""A parsed pattern, and its two spellings: a regular expression, and tables for `_matching.h`.

A token is spelt as `<`, one character for each test that it passes, and `>`; once a rule has
claimed it, `{` replaces `<`. The regular expression is one over that spelling.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from enum import IntEnum
from itertools import islice, product
from typing import NamedTuple

FIRST_TEST = 0x100
ANY = NO_LIMIT = -1
_MOST_NEEDS = 12


class Sort(IntEnum):
    TEST = 0
    SEQUENCE = 1
    CHOICE = 2
    REPEAT = 3
    AHEAD = 4
    NOT_AHEAD = 5
    END = 6


class Tree(NamedTuple):
    """A TEST has its number and whether the token must be unclaimed; a REPEAT its two bounds."""

    sort: Sort
    children: Sequence[Tree] = ()
    first: int = 0
    second: int = 0


class Pattern(NamedTuple):
    is_anchored: bool
    before: Tree
    body: Tree
    after: Tree

    def needs(self) -> list[tuple[int, ...]]:
        """It cannot match unless, of each of these, some test is passed by some token."""
        return list(dict.fromkeys(_needs(Tree(Sort.SEQUENCE, self[1:]))))

    def expression(self) -> str:
        """The text that it searches opens with `>`, as if a token ended there."""
        before, body, after = map(_source, self[1:])
        return f"{'^' * self.is_anchored}>{before}({body})(?={after})"


def tables(patterns: Iterable[Pattern]) -> tuple[bytes, bytes]:
    """The nodes and the patterns. Node 0 is no one's child or sibling, and so stands for none."""
    nodes, rows = [[Sort.END, 0, 0, 0, 0]], array("i")

    def added(tree: Tree) -> int:
        number, node = len(nodes), [tree.sort, 0, 0, tree.first, tree.second]
        nodes.append(node)
        holder, link = node, 1
        for child in tree.children:
            holder[link] = added(child)
            holder, link = nodes[holder[link]], 2
        return number

    for pattern in patterns:
        tests = ([Tree(Sort.TEST, (), test) for test in need] for need in pattern.needs())
        needs = Tree(Sort.SEQUENCE, [Tree(Sort.CHOICE, options) for options in tests])
        rows.extend((pattern.is_anchored, *map(added, (*pattern[1:], needs))))
    return array("i", [field for node in nodes for field in node]).tobytes(), rows.tobytes()


def _needs(tree: Tree) -> list[tuple[int, ...]]:
    sort, children, first, _ = tree
    if sort is Sort.TEST:
        return [] if first == ANY else [(first,)]
    if sort is Sort.CHOICE:
        either = islice(product(*map(_needs, children)), _MOST_NEEDS)
        return [tuple(dict.fromkeys(test for need in row for test in need)) for row in either]
    if sort is Sort.NOT_AHEAD or (sort is Sort.REPEAT and not first):
        return []
    return [need for child in children for need in _needs(child)]


def _source(tree: Tree) -> str:
    sort, children, first, second = tree
    inner = list(map(_source, children))
    match sort:
        case Sort.TEST:
            test = "" if first == ANY else "[^>{0}]*{0}".format(chr(FIRST_TEST + first))
            return f"{'<' if second else '[<{]'}{test}[^>]*>"
        case Sort.SEQUENCE:
            return "".join(inner)
        case Sort.CHOICE:
            return f"(?:{'|'.join(inner)})"
        case Sort.REPEAT:
            return f"(?:{inner[0]}){{{first},{'' if second == NO_LIMIT else second}}}"
        case Sort.END:
            return "$"
    return f"(?{'=' if sort is Sort.AHEAD else '!'}{inner[0]})"
