"""Cut `.morph` files into statements: a head line and its indented body, as words."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from typing import NamedTuple

from fstmorph.errors import Fault, LineError, UsageError
from fstmorph.formats.limits import MAX_LINE_LENGTH, MAX_WORD_LENGTH

# A comment, a quoted form, a separator, or a run of anything else.
_WORD = re.compile(r'#.*|"(?:\\.|[^"\\])*"|[,=:]|(?:\\.|[^\s,=:#])+')
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff]")


class Line(NamedTuple):
    file: str
    number: int
    words: list[str]

    def fault(self, cause: str) -> Fault:
        return Fault(self.file, self.number, cause)


class Statement(NamedTuple):
    head: Line
    body: list[Line]


@contextlib.contextmanager
def reporting(line: Line, faults: list[Fault]) -> Iterator[None]:
    """Turn an error in the block into a fault at this line, and carry on."""
    try:
        yield
    except (LineError, UsageError) as error:
        faults.append(line.fault(str(error)))


def read_statements(file: str, text: str, faults: list[Fault]) -> list[Statement]:
    statements: list[Statement] = []
    for number, written in enumerate(text.split("\n"), 1):
        line = Line(file, number, [])
        with reporting(line, faults):
            line.words.extend(_words(written))
            if not line.words:
                continue
            if not written[0].isspace():
                statements.append(Statement(line, []))
            elif statements:
                statements[-1].body.append(line)
            else:
                raise LineError("an indented line must follow a statement")
    return statements


def between_commas(words: list[str]) -> list[list[str]]:
    """The groups of words that commas separate, none of which may be empty."""
    groups: list[list[str]] = [[]]
    for word in words:
        if word == ",":
            groups.append([])
        else:
            groups[-1].append(word)
    if not all(groups):
        raise LineError("something is missing before a comma or at the end of the line")
    return groups


def definition(words: list[str], shape: str) -> tuple[str, list[str]]:
    """The name and the values of `KEYWORD NAME = VALUE...`."""
    if len(words) < 4 or words[2] != "=":
        raise LineError(f"expected {shape}")
    return words[1], words[3:]


def _words(written: str) -> list[str]:
    if len(written) > MAX_LINE_LENGTH:
        raise LineError(f"the line is longer than {MAX_LINE_LENGTH} characters")
    if control := _CONTROL.search(written):
        raise LineError(f"control character U+{ord(control[0]):04X}")
    words = [word for word in _WORD.findall(written) if not word.startswith("#")]
    if any(len(word) > MAX_WORD_LENGTH for word in words):
        raise LineError(f"a word is longer than {MAX_WORD_LENGTH} characters")
    return words
