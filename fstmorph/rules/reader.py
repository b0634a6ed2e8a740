"""Cut a grammar file into statements: a line in the first column, and those indented under it."""

from __future__ import annotations

import functools
import re
from typing import NamedTuple

from fstmorph.errors import Fault, LineError
from fstmorph.formats.limits import MAX_LINE_LENGTH, MAX_WORD_LENGTH

MORPH = ".morph"
# A comment, a quoted form, a separator, or a run of anything else.
_WORD = re.compile(r'#.*|"(?:\\.|[^"\\])*"|[,=:]|(?:\\.|[^\s,=:#])+')
_COMMENT = re.compile(r"(?:^|\s)#.*")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff]")


class Line(NamedTuple):
    """A line without its comment and its indentation."""

    file: str
    number: int
    text: str

    def fault(self, cause: str, warning: bool = False) -> Fault:
        return Fault(self.file, self.number, cause, warning)

    def parts(self, shape: str) -> tuple[str, ...]:
        """What stands for each name in a shape such as `drop TERM... [if CONDITION...]`.

        `TERM` is one word and `TERM...` several. What is in brackets may be absent, and is then "".
        """
        match = _shape(shape).fullmatch(self.text)
        if not match:
            raise LineError(f"expected `{shape}`")
        return match.groups("")


class Statement(NamedTuple):
    """`fields` are the keyword and then, once its kind of file is known, the parts of its shape."""

    head: Line
    body: list[Line]
    fields: tuple[str, ...]

    @property
    def needed_body(self) -> list[Line]:
        if not self.body:
            raise LineError(f"`{self.fields[0]}` needs indented lines below it")
        return self.body


def words(text: str) -> list[str]:
    """The words of a `.morph` line. `,`, `=` and `:` stand apart, unless escaped or quoted."""
    return _WORD.findall(text)


def read_statements(file: str, text: str, faults: list[Fault], is_morph: bool) -> list[Statement]:
    """`#` starts a comment anywhere in a `.morph` file. In others it must start a word."""
    statements: list[Statement] = []
    for number, written in enumerate(text.split("\n"), 1):
        if flaw := _flaw(written):
            faults.append(Fault(file, number, flaw, warning=not is_morph))
            if is_morph:
                continue
        line = Line(file, number, _uncommented(written, is_morph).strip())
        if not line.text:
            continue
        if not written[0].isspace() or not (statements or is_morph):
            statements.append(Statement(line, [], (line.text.split(None, 1)[0],)))
        elif statements:
            statements[-1].body.append(line)
        else:
            faults.append(line.fault("an indented line must follow a statement"))
    return statements


def _uncommented(written: str, is_morph: bool) -> str:
    if "#" not in written:
        return written
    if not is_morph:
        return _COMMENT.sub("", written)
    *_, last = _WORD.finditer(written)
    return written[: last.start()] if last[0][0] == "#" else written


def _flaw(written: str) -> str | None:
    if len(written) > MAX_LINE_LENGTH:
        return f"the line is longer than {MAX_LINE_LENGTH} characters"
    if len(written) > MAX_WORD_LENGTH:
        lengths = (len(word) for word in words(written) if word[0] != "#")
        if max(lengths, default=0) > MAX_WORD_LENGTH:
            return f"a word is longer than {MAX_WORD_LENGTH} characters"
    control = _CONTROL.search(written)
    return f"control character U+{ord(control[0]):04X}" if control else None


@functools.cache
def _shape(shape: str) -> re.Pattern[str]:
    pattern, previous = "", ""
    for item in shape.split():
        name = item.strip("[]")
        gap = "" if not previous else r"\s*" if {name, previous} & {"=", ":"} else r"\s+"
        part = r"(\S.*?)" if name.endswith("...") else r"((?:\\.|[^\s\\])+?)"
        pattern += "(?:" * item.startswith("[") + gap + (part if name.isupper() else name)
        pattern += ")?" * item.endswith("]")
        previous = name
    return re.compile(pattern)


def word_pattern(text: str) -> re.Pattern[str] | None:
    """The regular expression between slashes that may stand for words; None for other text."""
    if len(text) < 3 or not text[0] == text[-1] == "/":
        return None
    try:
        return re.compile(text[1:-1])
    except re.error as error:
        raise LineError(f"bad regular expression: {error}") from None
