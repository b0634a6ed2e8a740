"""Characters that may sit inside a word without changing which word it is."""

from __future__ import annotations

import html
import re
import unicodedata

from fstmorph.formats.typography import INVISIBLE, MARKS, PLAIN, WORD_BREAK
from fstmorph.text.asides import CHARACTER_REFERENCE, INSIDE_WORD
from fstmorph.text.memo import Memo

OPENING = frozenset(["„", "«", "‚", "‘", "(", "[", "{"])
CLOSING = frozenset(["”", "»", "’", ")", "]", "}"])
# These open or close by where the space is.
QUOTES = frozenset(['"', "'", "“"])
DASHES = frozenset(["-", "--", "–", "—", "―", "•"])
STOPS = frozenset(".!?…")
BEFORE_FIRST_WORD = OPENING | QUOTES | DASHES

_DECORATION = re.compile(f"[{MARKS}{INVISIBLE}\u2010\u2011&<\x1b]")
_VISIBLE = {ord(x): PLAIN[ord(x)] for x in INVISIBLE + "\u2010\u2011"}
_STRESS = re.compile("[\u0300\u0301]")
_REFERENCE = re.compile(CHARACTER_REFERENCE)


def plain(form: str) -> str:
    """The form without markup, stress marks and invisible characters, and composed.

    A break at the end of a line stays, since only the dictionary can mend it.
    """
    if form.isalpha() or not _DECORATION.search(form):
        return form
    if _REFERENCE.fullmatch(form):
        return html.unescape(form).strip() or form
    if not form[0].isalnum() and form[0] not in INVISIBLE:
        return form
    bare = _REFERENCE.sub(lambda reference: html.unescape(reference[0]), INSIDE_WORD.sub("", form))
    # The soft hyphen of a break must not go with the others.
    visible = WORD_BREAK.sub(lambda x: x[0].replace("\u00ad", "¬"), bare).translate(_VISIBLE)
    unstressed = _STRESS.sub("", visible)
    # On a word of one letter or in Latin script, an accent is spelling and not stress.
    is_spelling = len(unstressed) == 1 or unstressed.isascii()
    return unicodedata.normalize("NFC", visible if is_spelling else unstressed) or form


plain_word = Memo(plain, 5000).__getitem__


def is_decorated(text: str) -> bool:
    """Whether `plain` might change some word of the text."""
    return _DECORATION.search(text) is not None


def plain_words(forms: list[str]) -> list[str]:
    """`plain` of each form; quick for the usual sentence, in which nothing changes."""
    if not is_decorated("".join(forms)):
        return forms
    return [form if form.isalpha() else plain_word(form) for form in forms]


def first_word(forms: list[str], start: int) -> int:
    """The index after the quotes, brackets and dashes that may open a sentence."""
    opening = min(start, len(forms) - 1)
    while opening < min(len(forms) - 1, start + 4) and forms[opening] in BEFORE_FIRST_WORD:
        opening += 1
    return opening


def on_one_line(form: str) -> str:
    """A token for a table: a broken word closed up, and other white space as one space."""
    if form.isprintable() and "  " not in form:
        return form
    closed = WORD_BREAK.sub(lambda mark: mark[0].rstrip(), form) if form[0].isalnum() else form
    return " ".join(closed.split())
