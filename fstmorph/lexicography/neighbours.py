"""What the words on either side of a token say about its readings.

The evidence is naive Bayes over the two neighbours, learnt from the tokens that have one reading.
"""

from __future__ import annotations

import functools
import math
import re
from collections import Counter
from collections.abc import Iterable

from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary

_TOKEN = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*|\d+|[^\w\s]")
_BEFORE_CAPITAL = frozenset(["", *'.!?…:„“"-–—'])
_SMALL_WORD_WITH_CAPITAL = 0.05
# A neighbour this common speaks for itself; a rarer one, for its tags.
_COMMON = 40
_SMOOTHING = 1.0

_Tag = tuple[str, ...]
_LEVELS = 3


class Tokens:
    """`occurrences` pairs a count with readings, each with how well it fits where it stands."""

    def __init__(self, dictionary: Dictionary, lines: Iterable[str]) -> None:
        self._readings = functools.cache(
            lambda word: sorted(dictionary.analyze(word, False), key=str)
        )
        windows: Counter[tuple[str, str, str]] = Counter()
        for line in lines:
            row = ["", *_TOKEN.findall(line), ""]
            windows.update(zip(row, row[1:], row[2:], strict=False))
        self.words: Counter[str] = Counter()
        for (_, word, _), count in windows.items():
            self.words[word.lower()] += count
        self._seen: Counter[tuple[_Tag, str]] = Counter()
        self._totals: Counter[_Tag] = Counter()
        cue, fit = functools.cache(self._cue), functools.cache(self._fit)
        places: Counter[tuple[str, bool, str, str]] = Counter()
        for (before, word, after), count in windows.items():
            if readings := self._readings(word):
                cues = "<" + cue(before), ">" + cue(after)
                self._learn(readings, cues, count)
                says_name = word.istitle() and before not in _BEFORE_CAPITAL
                is_ambiguous = len(readings) > 1
                places[(word, says_name, *cues) if is_ambiguous else (word, False, "", "")] += count
        self.occurrences = [
            (
                count,
                [
                    (a, math.prod(fit(_tag(a), x) for x in cues) * _capital_fit(a, says_name))
                    for a in self._readings(word)
                ],
            )
            for (word, says_name, *cues), count in sorted(places.items())
        ]

    def _cue(self, neighbour: str) -> str:
        if neighbour.isdigit():
            return "0"
        if not neighbour.isalpha() or self.words[neighbour.lower()] >= _COMMON:
            return neighbour.lower()
        tags = {f"{a.pos}:{a.code}" for a in self._readings(neighbour)}
        return tags.pop() if len(tags) == 1 else "|".join(sorted({x.split(":")[0] for x in tags}))

    def _learn(self, readings: list[Analysis], cues: tuple[str, str], count: int) -> None:
        for level in range(_LEVELS + 1):
            tags = {_tag(a)[:level] for a in readings}
            if len(tags) == 1:
                tag = tags.pop()
                self._totals[tag] += count
                for cue in cues:
                    self._seen[tag, cue] += count

    def _fit(self, whole: _Tag, cue: str) -> float:
        """How much likelier the cue is beside this tag than anywhere; rare tags back off."""
        if not cue:
            return 1.0
        anywhere = (self._seen[(), cue] + 1) / (self._totals[()] + 1)
        estimate = anywhere
        for tag in (whole[:level] for level in range(1, _LEVELS + 1)):
            estimate = (self._seen[tag, cue] + _SMOOTHING) / (
                self._totals[tag] + _SMOOTHING / estimate
            )
        return estimate / anywhere


def _tag(reading: Analysis) -> _Tag:
    """From coarse to fine: the part of speech, the code, the first mark."""
    return reading.pos, reading.code, "".join(reading.lexical.split("+")[1:2])


def _capital_fit(reading: Analysis, says_name: bool) -> float:
    return _SMALL_WORD_WITH_CAPITAL if says_name and reading.lemma[0].islower() else 1.0
