"""Multiword types that edit letters, in the notation of Todorova, Stoyanova and Leseva.

`<1><L2><S><R>xy <2>/sml` copies word 1, moves two letters left, deletes one, moves one right,
inserts `xy`, adds word 2, and gives the result the code `sml`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fstmorph.errors import LineError, Misfit
from fstmorph.formats.dela import Entry
from fstmorph.formats.escapes import split, unescape
from fstmorph.formats.features import Features
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.grammar.inflection.tag_parser import parse_cell

_STEP = re.compile(r"<(?P<operator>[LRS]?)(?P<count>[1-9][0-9]{0,2})?>|(?P<letter>\\.|[^<>\\])")
_COPY, _INSERT = "copy", "insert"


class _Step(NamedTuple):
    operator: str
    times: int = 1
    letter: str = ""


@dataclass(frozen=True)
class NotatedType:
    """`cells` pairs the steps that build each form with its code."""

    name: str
    cells: tuple[tuple[tuple[_Step, ...], str], ...]

    def inflect(self, entry: Entry) -> list[tuple[str, str]]:
        words = entry.lemma.split()
        needed = max(s.times for steps, _ in self.cells for s in steps if s.operator == _COPY)
        if len(words) != needed:
            raise Misfit(f"{self.name} is for {needed} words, and {entry.lemma!r} has {len(words)}")
        return list(dict.fromkeys((_run(steps, words), code) for steps, code in self.cells))


def parse_notation(name: str, written: str, features: Features) -> NotatedType:
    """Read `STEPS/code + STEPS/code...`. Raises LineError or UsageError."""
    cells = []
    for alternative in split(written, "+"):
        parts = split(alternative.strip(), "/")
        if len(parts) != 2 or not parts[1]:
            raise LineError(f"expected a form, `/` and its code in {alternative.strip()!r}")
        cells.append((_parse_steps(parts[0].strip()), parse_cell(parts[1].strip(), features)))
    return NotatedType(name, tuple(cells))


def _parse_steps(written: str) -> tuple[_Step, ...]:
    steps, position = [], 0
    while position < len(written):
        match = _STEP.match(written, position)
        if not match or match[0] == "<>":
            raise LineError(f"cannot read {written[position:]!r}; expected <1>, <L>, <R> or <S>")
        if match["letter"]:
            steps.append(_Step(_INSERT, letter=unescape(match["letter"])))
        else:
            steps.append(_Step(match["operator"] or _COPY, int(match["count"] or 1)))
        position = match.end()
    if not any(step.operator == _COPY for step in steps):
        raise LineError(f"{written!r} copies no word; expected <1>")
    return tuple(steps)


def _run(steps: Sequence[_Step], words: Sequence[str]) -> str:
    form, cursor = "", 0
    for operator, times, letter in steps:
        # A space ends the word, wherever the last edit left the cursor.
        if operator == _COPY or letter == " ":
            form += letter or words[times - 1]
            cursor = len(form)
        elif operator == _INSERT:
            form = form[:cursor] + letter + form[cursor:]
            cursor += 1
        else:
            target = cursor - times if operator == "L" else cursor + times
            if not form.rfind(" ") < target <= len(form):
                raise Misfit(f"<{operator}{times}> leaves the word {form.rpartition(' ')[2]!r}")
            if operator == "S":
                form = form[:cursor] + form[target:]
            else:
                cursor = target
        if len(form) > MAX_WORD_LENGTH:
            raise Misfit(f"a form would be longer than {MAX_WORD_LENGTH} characters")
    return form
