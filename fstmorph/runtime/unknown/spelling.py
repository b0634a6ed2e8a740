"""From a word as people type it to the word as a lexicon lists it."""

from __future__ import annotations

import re
import unicodedata

from fstmorph.errors import LineError
from fstmorph.rules.book import RuleBook
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Statement

SPELLING = Kind(
    "unknown/spelling.rules",
    run_on=(
        "alphabet [LETTER...]",
        "stress [POINT...]",
        "lookalikes [PAIR...]",
        "substitutes [PAIR...]",
    ),
    is_optional=True,
)

# Soft hyphen, zero-width characters and direction marks; hyphens that only look different.
_TYPOGRAPHY = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"), "")
_TYPOGRAPHY |= dict.fromkeys(map(ord, "\u2010\u2011"), "-")
_LETTERS = re.compile(r"[^\W\d_]+")


class Spelling:
    """Without a rule file, only what holds for any language is forgiven."""

    def __init__(self, book: RuleBook) -> None:
        self.alphabet: frozenset[str] = frozenset()
        self._stress: dict[int, str] = {}
        self._lookalikes: dict[int, str] = {}
        self._substitutes: dict[str, str] = {}
        book.open(SPELLING).read(self._take)
        # Matches a word in the alphabet's small letters alone, which has nothing to forgive.
        letters = re.escape("".join(sorted(self.alphabet)))
        others = "".join(
            f"(?!{re.escape(x)}$)" for x in self._substitutes if set(x) <= self.alphabet
        )
        self.is_plain = re.compile(f"{others}[{letters}]+" if letters else "(?!)").fullmatch

    def variants(self, word: str) -> list[str]:
        """Ever more forgiving spellings, without repeats; the last is the one to guess from."""
        tidy = " ".join(unicodedata.normalize("NFC", word.translate(_TYPOGRAPHY)).split())
        if tidy in self._substitutes:
            return [tidy, self._substitutes[tidy]]
        unstressed = unicodedata.normalize("NFD", tidy).translate(self._stress)
        respelt = _LETTERS.sub(self._in_one_script, unicodedata.normalize("NFC", unstressed))
        return [tidy] if respelt == tidy else [tidy, respelt]

    def _in_one_script(self, match: re.Match[str]) -> str:
        letters = match[0]
        if self.alphabet.isdisjoint(letters.lower()):
            return letters
        ours = letters.translate(self._lookalikes)
        return ours if self.alphabet.issuperset(ours.lower()) else letters

    def _take(self, statement: Statement) -> None:
        keyword, items = statement.fields[0], statement.fields[1].split()
        if keyword == "alphabet":
            self.alphabet |= frozenset("".join(items))
        elif keyword == "stress":
            if not all(re.fullmatch(r"U\+[0-9A-Fa-f]{4}", item) for item in items):
                raise LineError("expected code points, such as U+0301")
            self._stress |= {int(item[2:], 16): "" for item in items}
        else:
            is_letter = keyword == "lookalikes"
            if not all(re.fullmatch("[^>]>." if is_letter else "[^>]+>[^>]+", x) for x in items):
                raise LineError("expected pairs, written TYPED>MEANT")
            pairs = dict(item.partition(">")[::2] for item in items)
            if is_letter:
                self._lookalikes |= {ord(typed): meant for typed, meant in pairs.items()}
            else:
                self._substitutes |= pairs
