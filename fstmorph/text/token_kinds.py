"""The kind of a token, told from its shape and its readings."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from fstmorph.rules.book import RuleFile
from fstmorph.runtime.analysis import Analysis
from fstmorph.text.asides import Aside, aside
from fstmorph.text.characters import plain
from fstmorph.text.token_shapes import EMAIL, HASHTAG, MENTION, url_pattern

KINDS = (
    "word",
    "hyphenated",
    "number",
    "numeric_word",
    "code",
    "abbreviation",
    "foreign",
    "url",
    "email",
    "hashtag",
    "mention",
    "markup",
    "punctuation",
    "symbol",
)

_NUMBER = r"\d+(?:[.,:/-]\d+|\s\d{3})*"
_ROMAN = r"(?=[IVXLCDM]{2}|[IVX]$)M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})"
_SIGNS = frozenset("%‰&@#§")


class TokenKinds:
    """Sorts tokens into `KINDS`."""

    def __init__(self, rules: RuleFile) -> None:
        letters = "".join(rules.words("letters"))
        self._is_marked_abbreviation = rules.test(rules.tags["abbreviation"])
        self._native = frozenset(letters + letters.upper())
        small = f"[{re.escape(letters)}]" if letters else r"[^\W\d]"
        self._shapes = re.compile(
            rf"(?P<email>{EMAIL})|(?P<url>{url_pattern(rules)})"
            rf"|(?P<hashtag>{HASHTAG})|(?P<mention>{MENTION})|(?P<symbol>[&°]\S+)"
            rf"|(?P<number>{_NUMBER}|(?=[IVX]){_ROMAN})"
            rf"|(?P<numeric_word>(?:{_NUMBER}|(?=[IVX]){_ROMAN})(?i:-?{small}{{2,}}(?:-{small}+)*))"
        )

    def of(self, form: str, readings: Sequence[Analysis] = ()) -> str:
        if form.islower() and self._native.issuperset(form):
            return "abbreviation" if self._is_abbreviation(form, readings) else "word"
        word = plain(form)
        if (sort := aside(word)) is Aside.SMILEY:
            return "symbol"
        # One asterisk or underscore may as well be punctuation.
        if sort and (sort is not Aside.MARK or len(word) > 1):
            return "markup"
        shape = self._shapes.fullmatch(word)
        if shape is not None and shape.lastgroup is not None:
            return shape.lastgroup
        if not any(map(str.isalnum, word)):
            is_punctuation = unicodedata.category(word[0])[0] == "P" and word not in _SIGNS
            return "punctuation" if is_punctuation else "symbol"
        if any(map(str.isdigit, word)):
            return "code"
        is_file_name = word.isascii() and word[-1] != "."
        if ("." in word or "/" in word) and not is_file_name:
            return "abbreviation"
        if self._native.isdisjoint(word):
            return "foreign"
        if self._is_abbreviation(word, readings):
            return "abbreviation"
        return "hyphenated" if "-" in word else "word"

    def _is_abbreviation(self, word: str, readings: Sequence[Analysis]) -> bool:
        listed = [reading for reading in readings if not reading.guessed]
        if listed:
            return self._is_marked_abbreviation(listed[0])
        stem, _, ending = word.partition("-")
        return 2 <= len(stem) <= 5 and stem.isupper() and len(ending) <= 5
