"""Characters that are not what they seem: of another script, or invisible."""

from __future__ import annotations

import re
import unicodedata

_LATIN = re.compile("[A-Za-z]")
_CYRILLIC = re.compile("[\u0400-\u04ff]")
_LETTERS = re.compile(r"[^\W\d_]+")
_UNSEEN = re.compile("[\u00a0\u00ad\u200b\u2060]|(?<=[\u0400-\u04ff])[\u0300\u0301]")


def hidden_letter(text: str) -> str | None:
    """Describe the odd letter out in the first word that mixes Latin and Cyrillic, if any does."""
    if not (_LATIN.search(text) and _CYRILLIC.search(text)):
        return None
    for word in _LETTERS.findall(text):
        latin, cyrillic = list(_LATIN.finditer(word)), list(_CYRILLIC.finditer(word))
        if latin and cyrillic:
            if len(latin) <= len(cyrillic):
                return _described("Latin", latin[0])
            return _described("Cyrillic", cyrillic[0])
    return None


def cyrillic_letter(tag: str) -> str | None:
    """Describe the first Cyrillic letter of a text that should be Latin."""
    match = _CYRILLIC.search(tag)
    return _described("Cyrillic", match) if match else None


def unseen_character(text: str) -> str | None:
    """Describe the first character that comes with pasted text and that nobody types."""
    match = _UNSEEN.search(text)
    if not match:
        return None
    name = unicodedata.name(match[0]).lower()
    return f"{text!r} holds a {name} (U+{ord(match[0]):04X}), which is kept"


def _described(script: str, letter: re.Match[str]) -> str:
    return (
        f"letter {letter.start() + 1} of {letter.string!r} "
        f"is the {script} {letter[0]!r} (U+{ord(letter[0]):04X})"
    )
