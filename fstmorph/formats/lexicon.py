"""Whole DELA files: which kind each is, and every fault in them."""

from __future__ import annotations

import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator

from fstmorph.errors import DataError, Fault, LineError, UsageError, unknown
from fstmorph.formats.dela import Entry, Record, is_record, parse_entry, parse_records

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
        faults.append(Fault(name, number, cause, warning=True))

    content = _content_lines(name, lines)
    first = list(itertools.islice(content, _LINES_TO_JUDGE_BY))
    inflected = kind.endswith("f") if kind else _mostly_records(line for _, line in first)
    for number, line in itertools.chain(first, content):
        try:
            if inflected:
                for record in parse_records(line, warn):
                    yield number, record
            elif is_record(line):
                raise LineError("a DELAF line among DELAS lines; keep each kind in its own file")
            else:
                yield number, parse_entry(line, warn, name, number)
        except LineError as error:
            faults.append(Fault(name, number, str(error)))


def _mostly_records(lines: Iterable[str]) -> bool:
    return sum(1 if is_record(line) else -1 for line in lines if "," in line) > 0


def _content_lines(name: str, lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, raw in enumerate(lines, 1):
        line = raw.strip()
        if line.startswith("/"):
            declared = _VERSION_LINE.fullmatch(line)
            if declared and int(declared[1]) > LEXICON_VERSION:
                cause = (
                    f"lexicon format {declared[1]} is newer than the {LEXICON_VERSION} "
                    "that this release reads; upgrade fstmorph"
                )
                raise DataError([Fault(name, number, cause)])
        elif line:
            yield number, unicodedata.normalize("NFC", line)
