"""Proofread a user's file: where each error is, and the mending of the certain ones."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Collection, Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from fstmorph.errors import UsageError, unknown
from fstmorph.formats import markdown
from fstmorph.formats.decoding import read_text, source_of
from fstmorph.formats.user_files import UserFile
from fstmorph.text.proofreading.findings import Finding
from fstmorph.text.proofreading.proofreader import Proofreader


class Placed(NamedTuple):
    """Lines and columns count from 1, and a column is a character."""

    line: int
    column: int
    finding: Finding


class FileProofreader:
    def __init__(
        self, proofreader: Proofreader, off: Collection[str], markup: bool, encoding: str | None
    ) -> None:
        """With `markup` every file is taken for Markdown, and otherwise only one named so."""
        if strange := [name for name in off if name not in proofreader.errors]:
            raise UsageError(unknown("rule", strange[0], proofreader.errors))
        self._proofreader, self._off = proofreader, off
        self._markup, self._encoding = markup, encoding

    def require_language(self, language: str | None) -> None:
        known = dict.fromkeys(
            x for kind in self._proofreader.errors.values() for x in kind.messages
        )
        if language is not None and language not in known:
            raise UsageError(unknown("language", language, known))

    def check(self, path: str) -> Iterator[Placed]:
        return self._placed(path, read_text(source_of(path), self._encoding))

    def fix(self, path: str) -> list[Placed]:
        """Apply the certain corrections that the file's encoding can hold, and return them."""
        file, applied = UserFile(path, self._encoding), list[Placed]()

        def mend(lines: list[str]) -> list[str]:
            found = self._placed(path, "\n".join(lines))
            certain = [one for one in found if one.finding.is_certain]
            writable = file.writable(one.finding.correction.suggestions[0] for one in certain)
            applied[:] = (x for x in certain if x.finding.correction.suggestions[0] in writable)
            return _mended(lines, applied)

        file.change(mend)
        return applied

    def _placed(self, path: str, text: str) -> Iterator[Placed]:
        is_markdown = self._markup or path.lower().endswith(markdown.SUFFIXES)
        starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        read = markdown.prose(text) if is_markdown else text
        for finding in self._proofreader.findings(read, self._off):
            line = bisect(starts, finding.correction.start)
            yield Placed(line, finding.correction.start - starts[line - 1] + 1, finding)


def _mended(lines: list[str], certain: Iterable[Placed]) -> list[str]:
    """A certain correction never reaches over the end of a line."""
    for line, column, finding in reversed(list(certain)):
        old, correction = lines[line - 1], finding.correction
        end = column - 1 + len(correction.text)
        lines[line - 1] = old[: column - 1] + correction.suggestions[0] + old[end:]
    return lines
