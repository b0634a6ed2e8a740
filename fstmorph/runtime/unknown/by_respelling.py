"""A listed word that is written as it is spoken, as it once was, or with stretched letters."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

from fstmorph.rules.book import RuleFile
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.unknown.letter_changes import Change, Changes, read_changes

_STRETCH = re.compile(r"([^\W\d_])\1{2,}")
_MOST_SPELLINGS = 16
_MOST_STEPS = 200


class Respeller:
    """`listed` gives the readings of a spelling."""

    def __init__(self, rules: RuleFile, listed: Callable[[str], Sequence[Analysis]]) -> None:
        self._listed = listed
        self.outdated = Changes(read_changes(rules, rules.lines("outdated"), has_conditions=False))
        self.spoken = Changes(read_changes(rules, rules.lines("spoken")))

    def may_apply(self, word: str) -> bool:
        """For a word in small letters, a quick test that builds no reading."""
        if _STRETCH.search(word) or self.outdated.made(word):
            return True
        return any(self._listed(said) for _, said in self.spoken.made(word))

    def readings(self, word: str) -> list[Analysis]:
        """Those of the words that may be meant, best first. Their forms are spelt as listed."""
        small = word.lower()
        spellings = self._spellings(small)
        found = [a for x in spellings if x != small for a in self._listed(_cased_like(word, x))]
        found = found or [
            reading
            for spelling in spellings
            for change, said in self.spoken.made(spelling)
            for reading in self._listed(_cased_like(word, said))
            if change.applies(reading)
        ]
        if not found:
            return []
        # An acronym may well repeat a letter, and is not another acronym for that.
        kept = [a for a in found if not (word.isupper() and a.lemma.isupper())]
        return sorted(dict.fromkeys(kept), key=lambda reading: reading.weight)

    def modern(self, word: str) -> str:
        """The likeliest spelling of today, whether or not that is listed."""
        small = word.lower()
        spelling = self._spellings(small)[0]
        return word if spelling == small else _cased_like(word, spelling)

    def _spellings(self, word: str) -> list[str]:
        """The word without stretched or outdated letters, in each way that it can be."""
        if not (_STRETCH.search(word) or self.outdated.made(word)):
            return [word]
        pending = list(islice(_unstretched(word), _MOST_SPELLINGS))[::-1]
        finished: list[str] = []
        for _ in range(_MOST_STEPS):
            if not pending or len(finished) == _MOST_SPELLINGS:
                break
            spelling = pending.pop()
            changes = self.outdated.made(spelling)
            pending += [made for x, made in reversed(changes) if _is_rival(x, changes[0][0])]
            finished += [] if changes else [spelling]
        return finished or [word]


def _is_rival(change: Change, other: Change) -> bool:
    """Whether both change the same letters."""
    return change == other._replace(meant=change.meant, applies=change.applies)


def _unstretched(word: str) -> Iterator[str]:
    """A letter that stands three times or more is meant once or twice."""
    parts = _STRETCH.split(word)
    if len(parts) == 3 and not parts[0] + parts[2]:
        yield word
        return
    for counts in product((1, 2), repeat=min(len(parts) // 2, _MOST_SPELLINGS)):
        repeats = iter(counts)
        yield "".join(x * next(repeats, 1) if at % 2 else x for at, x in enumerate(parts))


def _cased_like(word: str, spelling: str) -> str:
    if word.islower():
        return spelling
    if word.isupper():
        return spelling.upper()
    return spelling.title() if word.istitle() else spelling.capitalize()
