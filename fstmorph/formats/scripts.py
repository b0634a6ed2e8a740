"""Letters of one script hiding among those of another."""

from __future__ import annotations

import re

_LATIN = re.compile("[A-Za-z]")
_CYRILLIC = re.compile("[\u0400-\u04ff]")
_LETTERS = re.compile(r"[^\W\d_]+")


def hidden_letter(text: str) -> str | None:
    """Describe the odd letter out in the first word that mixes Latin and Cyrillic, if any does."""
    if not (_LATIN.search(text) and _CYRILLIC.search(text)):
        return None
    for word in _LETTERS.findall(text):
        latin, cyrillic = list(_LATIN.finditer(word)), list(_CYRILLIC.finditer(word))
        if latin and cyrillic:
            script, odd = (
                ("Latin", latin) if len(latin) <= len(cyrillic) else ("Cyrillic", cyrillic)
            )
            letter, place = odd[0][0], odd[0].start() + 1
            return f"letter {place} of {word!r} is the {script} {letter!r} (U+{ord(letter):04X})"
    return None
