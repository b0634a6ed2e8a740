"""Whole DELA files: which kind each is, and every fault in them."""

from __future__ import annotations

import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator

from fstmorph.errors import DataError, Fault, LineError, UsageError, unknown
from fstmorph.formats.dela import (
    Entry,
    Record,
    entry_spellings,
    is_record,
    parse_entry,
    parse_records,
    trimmed,
)
from fstmorph.formats.spreadsheets import dela_line

LEXICON_VERSION = 1
KINDS = ("delas", "delac", "delaf", "delacf")

_VERSION_LINE = re.compile(r"/\s*fstmorph-lexicon\s+(\d{1,9})")
_LINES_TO_JUDGE_BY = 200


def read_lexicon(
    name: str, lines: Iterable[str], faults: list[Fault], kind: str | None = None
) -> Iterator[tuple[int, Entry | Record]]:
    """Yield the entries or records in a file's lines with their numbers, adding to `faults`."""
    if kind is not None and kind not in KINDS:
        raise UsageError(unknown("kind of lexicon", kind, KINDS))
    number = 0

    def warn(cause: str) -> None:
        # A large dictionary may earn millions, and this is twice as quick as `Fault(...)`.
        faults.append(tuple.__new__(Fault, (name, number, cause, True)))

    content = _content_lines(name, lines, faults)
    first, unreadable = _first_lines(content)
    inflected = kind.endswith("f") if kind else _mostly_records(line for _, line in first)
    for number, line in itertools.chain(first, content):
        try:
            if inflected:
                for record in parse_records(line, warn):
                    yield number, record
            elif is_record(line):
                raise LineError("a DELAF line among DELAS lines; keep each kind in its own file")
            else:
                for spelling in entry_spellings(line):
                    yield number, parse_entry(spelling, warn, name, number)
        except LineError as error:
            faults.append(Fault(name, number, str(error)))
    if unreadable:
        raise unreadable


def _first_lines(
    content: Iterator[tuple[int, str]],
) -> tuple[list[tuple[int, str]], DataError | None]:
    """If reading breaks off, the lines before that are still checked."""
    first = []
    try:
        for line in itertools.islice(content, _LINES_TO_JUDGE_BY):
            first.append(line)
    except DataError as error:
        return first, error
    return first, None


def _mostly_records(lines: Iterable[str]) -> bool:
    return sum(1 if is_record(line) else -1 for line in lines if "," in line) > 0


def _content_lines(
    name: str, lines: Iterable[str], faults: list[Fault]
) -> Iterator[tuple[int, str]]:
    is_empty = True
    for number, raw in enumerate(lines, 1):
        try:
            line = dela_line(trimmed(raw))
        except LineError as error:
            faults.append(Fault(name, number, str(error)))
            is_empty = False
            continue
        if not line:
            continue
        is_empty = False
        if line[0] != "/":
            yield number, unicodedata.normalize("NFC", line)
        elif line.startswith("//!"):
            cause = "another dictionary is not included from here; name it as a file of its own"
            faults.append(Fault(name, number, cause, warning=True))
        else:
            _check_version(name, number, line)
    if is_empty:
        faults.append(Fault(name, 0, "the file is empty", warning=True))


def _check_version(name: str, number: int, comment: str) -> None:
    declared = _VERSION_LINE.fullmatch(comment)
    if declared and int(declared[1]) > LEXICON_VERSION:
        cause = (
            f"lexicon format {declared[1]} is newer than the {LEXICON_VERSION} "
            "that this release reads; upgrade fstmorph"
        )
        raise DataError([Fault(name, number, cause)])
