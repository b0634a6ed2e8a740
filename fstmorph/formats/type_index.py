"""The archive's index of which type and marks each lemma has, in reverse-dictionary order.

The first line lists the classes, such as `N(model)+M+H`. Each later line is a key, stored as the
number of characters that it shares with the key above and then the rest, and the number of its
class where that differs from the class above.
"""

from __future__ import annotations

from collections.abc import Iterable
from os.path import commonprefix
from typing import NamedTuple

TYPE_INDEX = "tables/types"

_NOTHING_SHARED = ord("0")


class TypeIndex(NamedTuple):
    """`keys` are sorted, and `classes[numbers[i]]` is the class of `keys[i]`."""

    classes: list[str]
    keys: list[str]
    numbers: list[int]


def key_of(lemma: str) -> str:
    """The lemma backwards, after a sign for its capitals, so that like lemmas sort together."""
    capitals = "_" if not lemma[:1].isupper() else "=" if lemma.isupper() else "^"
    return capitals + lemma[::-1]


def lemma_of(key: str) -> str:
    return key[:0:-1]


def format_index(rows: Iterable[tuple[str, str]]) -> str:
    """The text for these pairs of a lemma and its class."""
    keyed = sorted(f"{key_of(lemma)}\t{name}" for lemma, name in rows)
    numbers: dict[str, int] = {}
    lines = []
    last_key = last_name = ""
    for row in dict.fromkeys(keyed):
        key, _, name = row.partition("\t")
        shared = len(commonprefix([key, last_key]))
        change = "" if name == last_name else f"\t{numbers.setdefault(name, len(numbers))}"
        lines.append(f"{chr(_NOTHING_SHARED + shared)}{key[shared:]}{change}\n")
        last_key, last_name = key, name
    return "\t".join(numbers) + "\n" + "".join(lines)


def parse_index(text: str) -> TypeIndex:
    """Raises ValueError if the text is not such a index."""
    header, *lines = text.removesuffix("\n").split("\n")
    index = TypeIndex(header.split("\t") if header else [], [], [])
    key, number = "", 0
    for line in lines:
        rest, _, change = line[1:].partition("\t")
        key = key[: ord(line[:1] or " ") - _NOTHING_SHARED] + rest
        if change:
            number = int(change)
        index.keys.append(key)
        index.numbers.append(number)
    if lines and not 0 <= min(index.numbers) <= max(index.numbers) < len(index.classes):
        raise ValueError("a lemma has no class")
    return index
