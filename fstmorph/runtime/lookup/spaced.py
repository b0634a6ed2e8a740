"""The records that have a space in them. Few share a start or an end, so they are kept as text."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import defaultdict
from functools import cached_property

from fstmorph.formats import layout
from fstmorph.formats.layout import folded
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.conversions import Conversions


def matches(listed: str, written: str) -> bool:
    """DELA's rule of case, for texts that are equal when folded."""
    return listed == written or all(
        a in (b, b.lower()[0]) for a, b in zip(listed, written, strict=True)
    )


class SpacedRecords:
    """The table is unpacked when it is first searched, and a line is read only if it is found."""

    def __init__(self, archive: Archive, conversions: Conversions) -> None:
        self._archive = archive
        self._conversions = conversions

    def lookup(self, text: str) -> tuple[Analysis, ...]:
        if not (lines := self._starting(text + "\t")):
            return ()
        readings = (self._reading(line, text) for line in lines)
        return tuple(dict.fromkeys(sorted(readings, key=lambda reading: reading.weight)))

    def starts(self, text: str) -> bool:
        return bool(self._starting(text, most=1))

    def forms(self, lemma: str) -> tuple[Analysis, ...]:
        readings = map(self._reading, self.by_lemma.get(lemma, ()))
        return tuple(sorted(readings, key=lambda reading: reading.weight))

    @cached_property
    def by_lemma(self) -> dict[str, list[str]]:
        lines = defaultdict(list)
        for line in self._lines:
            form, lemma, *_ = f"{line}\t".split("\t", 2)
            if " " in (lemma or form):
                lines[lemma or form].append(line)
        return dict(lines)

    @cached_property
    def _lines(self) -> list[str]:
        return self._archive.lines(layout.MULTIWORDS)

    @cached_property
    def _keys(self) -> list[str]:
        """The lines in small letters, by which they are sorted."""
        return folded("\n".join(self._lines)).split("\n")

    def _starting(self, text: str, most: int = -1) -> list[str]:
        keys, key, found = self._keys, folded(text), list[str]()
        place = bisect_left(keys, key)
        while place < len(keys) and keys[place].startswith(key) and len(found) != most:
            if matches(self._lines[place][: len(text)], text):
                found.append(self._lines[place])
            place += 1
        return found

    def _reading(self, line: str, asked: str = "") -> Analysis:
        try:
            form, lemma, lexical, code, written = line.split("\t")
            weight = float(written)
        except ValueError:
            weight = math.nan
        if not (math.isfinite(weight) and form):
            raise self._archive.damaged("its table of multiwords is unreadable")
        return Analysis(
            asked or form, lemma or form, lexical, code, weight, False, self._conversions
        )
