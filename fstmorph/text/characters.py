"""Characters that may sit inside a word without changing which word it is."""

from __future__ import annotations

import re
import unicodedata

# For use inside a character class of a regular expression.
MARKS = "\u0300-\u036f\u0483-\u0489"
INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
HYPHENS = "\u2010\u2011-"

OPENING = frozenset(["„", "«", "‚", "‘", "(", "[", "{"])
CLOSING = frozenset(["”", "»", "’", ")", "]", "}"])
# These open or close by where the space is.
QUOTES = frozenset(['"', "'", "“", "&quot;"])
DASHES = frozenset(["-", "--", "–", "—", "―", "•", "*"])

_DECORATION = re.compile(f"[{MARKS}{INVISIBLE}\u2010\u2011]")
_INVISIBLE = dict.fromkeys(map(ord, INVISIBLE)) | {0x2010: "-", 0x2011: "-"}
_STRESS = re.compile("[\u0300\u0301]")


def plain(form: str) -> str:
    """The form without stress marks and invisible characters, composed, with plain hyphens."""
    if form.isalpha() or not _DECORATION.search(form):
        return form
    visible = form.translate(_INVISIBLE)
    unstressed = _STRESS.sub("", visible)
    # On a word of one letter or in Latin script, an accent is spelling and not stress.
    is_spelling = len(unstressed) == 1 or unstressed.isascii()
    return unicodedata.normalize("NFC", visible if is_spelling else unstressed) or form


def is_decorated(text: str) -> bool:
    """Whether `plain` might change some word of the text."""
    return _DECORATION.search(text) is not None


def plain_words(forms: list[str]) -> list[str]:
    """`plain` of each form; quick for the usual sentence, in which nothing changes."""
    return [plain(form) for form in forms] if is_decorated("".join(forms)) else forms
