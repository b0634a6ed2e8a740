"""Read and write CoNLL-U, keeping every line that is read."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fstmorph.errors import DataError, Fault

EMPTY = "_"
MAX_SENTENCE_LINES = 100_000

_RANGE_OR_EMPTY_NODE = re.compile(r"[0-9]+[-.][0-9]+")


class Row(NamedTuple):
    """The ten columns of a line, as written."""

    id: str
    form: str
    lemma: str = EMPTY
    upos: str = EMPTY
    xpos: str = EMPTY
    feats: str = EMPTY
    head: str = EMPTY
    deprel: str = EMPTY
    deps: str = EMPTY
    misc: str = EMPTY

    @property
    def is_word(self) -> bool:
        """False for a multiword range (`1-2`) and an empty node (`1.1`)."""
        return self.id.isdigit()


class Block(NamedTuple):
    """A sentence: its comments (strings that start with `#`) and rows, in the file's order."""

    lines: list[Row | str]
    first_line: int = 1

    @property
    def words(self) -> list[Row]:
        return [line for line in self.lines if isinstance(line, Row) and line.id.isdigit()]

    def comment(self, key: str) -> str | None:
        """The value of `# key = value`."""
        for line in self.lines:
            if isinstance(line, str):
                name, equals, value = line[1:].partition("=")
                if equals and name.strip() == key:
                    return value.strip()
        return None


def read_conllu(
    lines: Iterable[str], name: str = "<input>", first_line: int = 1
) -> Iterator[Block]:
    """Yield the sentences of a CoNLL-U file. `name` and `first_line` serve error messages."""
    block: list[Row | str] = []
    start = first_line
    for number, raw in enumerate(lines, first_line):
        line = raw.strip(" \t\r\n")
        if not line:
            if block:
                yield Block(block, start)
                block = []
            continue
        if not block:
            start = number
        elif len(block) == MAX_SENTENCE_LINES:
            cause = f"no blank line in {MAX_SENTENCE_LINES:,} lines; one must end each sentence"
            raise DataError([Fault(name, number, cause)])
        block.append(line if line[0] == "#" else _parse_row(line, name, number))
    if block:
        yield Block(block, start)


def format_block(lines: Iterable[Row | str]) -> str:
    """The text of one sentence, with the blank line that ends it."""
    texts = [line if isinstance(line, str) else "\t".join(line) for line in lines]
    return "\n".join(texts) + "\n\n"


def parse_feats(feats: str) -> dict[str, str]:
    """A FEATS or MISC column as a mapping."""
    pairs = (pair.partition("=") for pair in feats.split("|") if pair != EMPTY)
    return {name: value for name, _, value in pairs}


def _parse_row(line: str, name: str, number: int) -> Row:
    columns = line.split("\t")
    if " " in line:
        columns = [column.strip(" ") for column in columns]
    if len(columns) != len(Row._fields):
        cause = f"a CoNLL-U line has 10 tab-separated columns, this one has {len(columns)}"
    elif not (columns[0].isdigit() or _RANGE_OR_EMPTY_NODE.fullmatch(columns[0])):
        cause = f"the ID {columns[0][:20]!r} is not a number, a range or an empty node"
    elif "" in columns:
        cause = f"the {Row._fields[columns.index('')].upper()} column is empty; write _"
    else:
        return Row._make(columns)
    raise DataError([Fault(name, number, cause)])
