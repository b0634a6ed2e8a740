"""From a word as people type it to the word as a lexicon lists it."""

from __future__ import annotations

import re
import unicodedata

from fstmorph.errors import LineError
from fstmorph.formats.typography import INVISIBLE, PLAIN, curled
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
    blocks=("outdated", "spoken"),
    is_optional=True,
)

_VISIBLE = dict.fromkeys(map(ord, INVISIBLE), "")
_LETTERS = re.compile(r"[^\W\d_]+")


def _composed(word: str) -> str:
    return " ".join(unicodedata.normalize("NFC", word.translate(_VISIBLE)).split())


class Spelling:
    """Without a rule file, only what holds for any language is forgiven."""

    def __init__(self, book: RuleBook) -> None:
        self.alphabet: frozenset[str] = frozenset()
        self._stress: dict[int, str] = {}
        self._lookalikes: dict[int, str] = {}
        self.substitutes: dict[str, str] = {}
        self.rules = book.open(SPELLING)
        self.rules.each(
            self.rules.of("alphabet", "stress", "lookalikes", "substitutes"), self._take
        )
        # Matches a word in the alphabet's small letters alone, which has nothing to forgive.
        letters = re.escape("".join(sorted(self.alphabet)))
        others = "".join(
            f"(?!{re.escape(x)}$)" for x in self.substitutes if set(x) <= self.alphabet
        )
        self.is_plain = re.compile(f"{others}[{letters}]+" if letters else "(?!)").fullmatch

    def variants(self, word: str) -> list[str]:
        """Ever more forgiving spellings, without repeats; the last is the one to guess from."""
        if self.is_plain(word.lower()) and word not in self.substitutes:
            return [word]
        composed = _composed(word)
        tidy = composed.translate(PLAIN)
        if tidy in self.substitutes:
            return [tidy, self.substitutes[tidy]]
        respelt = _LETTERS.sub(self._in_one_script, self._unstressed(tidy))
        # A lexicon may have been typed with a dash of its own.
        earlier = dict.fromkeys([composed, tidy, curled(respelt)])
        return [*(spelling for spelling in earlier if spelling != respelt), respelt]

    def tidy(self, word: str) -> str:
        """Without what is typography and not spelling: stress, and kinds of hyphen or space."""
        return self._unstressed(_composed(word).translate(PLAIN))

    def _unstressed(self, word: str) -> str:
        unstressed = unicodedata.normalize("NFD", word).translate(self._stress)
        return unicodedata.normalize("NFC", unstressed)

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
                self.substitutes |= {typed.translate(PLAIN): x for typed, x in pairs.items()}
