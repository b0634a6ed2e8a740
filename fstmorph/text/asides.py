"""Asides: tokens that stand among the words and do not change how those are read."""

from __future__ import annotations

import enum
import re
from collections.abc import Iterator

from fstmorph.formats.typography import INVISIBLE, MARKS
from fstmorph.text.memo import Memo

LONGEST_TAG = 1000
SUPERSCRIPTS = "¹²³\u2070\u2074-\u2079"

_ATTRIBUTE = r"""\s+[A-Za-z_:@][A-Za-z0-9_:.-]*(?:\s?=\s?(?:"[^"<>]*"|'[^'<>]*'|[^\s<>"']+))?"""
_HTML = (
    rf"<(?=[^<>]{{1,{LONGEST_TAG}}}>)"
    rf"(?:/?[A-Za-z][A-Za-z0-9:-]{{0,30}}(?:{_ATTRIBUTE})*\s*/?|(?:!--|![A-Za-z]|\?[a-z])[^<>]*)>"
)
_FORUM = r"\[/?(?:[biusBIUS]|url|quote|color|size|img|code)(?:=[^\s\[\]]{1,200})?\]"
_TERMINAL = r"\x1b(?:\[[0-9;:?]{0,40}[A-Za-z]|\(B)"
_MARKDOWN = r"\*{1,50}|_{1,50}|~~|`{1,50}|#{1,50}"
_FOOTNOTE = rf"\[\^?\d{{1,3}}(?:[,–-] ?\d{{1,3}}){{0,5}}\]|[{SUPERSCRIPTS}]{{1,4}}"
# The last two mouths are Cyrillic.
_FACE = (
    r"(?:[:;]['’]?-?(?:\){1,20}|\({1,20}|D{1,20}|[PpO]|\u0414{1,20}|\u041f)|:-?[/|]|(?<!\w):-?\*|=\)|\^_?\^)"
    r"(?![\w/(*])|<3(?![^\S\r\n]*\w|[.,]\d)"
)
# Grapheme clusters of Unicode's UAX 29: a flag, a keycap, or a sign with all that extends it.
_EXTEND = rf"[{MARKS}\u20d0-\u20ff\ufe00-\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]"
_KEYCAP = r"[0-9#*]\ufe0f?\u20e3"
CLUSTER = rf"(?:[\U0001f1e6-\U0001f1ff]{{2}}|\S)(?:{_EXTEND}|\u200d[^\w\s]){{0,40}}"
_EMOJI = r"[\u231a-\u23ff\u2600-\u27bf\u2b00-\u2bff\U0001f000-\U0001faff].*|.[\ufe0f\u20e3].*"

CHARACTER_REFERENCE = r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#\d{1,7}|#[xX][0-9A-Fa-f]{1,6});"
# For the tokeniser.
ASIDE = "|".join([_KEYCAP, _HTML, _FORUM, _TERMINAL, _FOOTNOTE, _FACE, _MARKDOWN])
# What may colour or stress a part of a word.
INSIDE_WORD = re.compile(
    rf"{_TERMINAL}|&shy;|</?(?i:[biu]|em|strong|mark|span|font|wbr)(?:\s[^<>]{{0,200}})?/?>"
)

_BLOCKS = (
    "p|div|h[1-6]|li|ul|ol|dl|dt|dd|table|tr|td|th|blockquote|title|section|article|aside|header"
    "|footer|nav|pre|hr|body|html|head|figure|figcaption|caption|option|button"
)


class Aside(enum.Enum):
    BLOCK = rf"(?i:</?(?:{_BLOCKS})[\s/>].*)"
    LINE_BREAK = r"(?i:<br[\s/>].*)"
    TAG = rf"{_HTML}|{_FORUM}|{_TERMINAL}|&(?:nbsp|ensp|emsp|thinsp|shy|#160|#[xX][aA]0);"
    MARK = rf"{_MARKDOWN}|[{INVISIBLE}]+"
    FOOTNOTE = _FOOTNOTE
    SMILEY = rf"{_FACE}|[xX]D+|{_EMOJI}"


_SORTS = re.compile("|".join(f"(?P<{sort.name}>{sort.value})" for sort in Aside), re.DOTALL)
# Every aside has one of these characters. The commoner ones must have more beside them.
_SIGN = re.compile(
    rf"[<\[\x1b*_~`#^=:;&D{SUPERSCRIPTS}{INVISIBLE}\u20e3\u231a-\u2bff\ufe0f\U0001f000-\U0001faff]"
    r"(?:(?<![:;&D])|(?<=[:;])(?=[-'’()DPpO\u0414\u041f/|*])|(?<=&)(?=[nets])|(?<=[xX]D))"
)
_CLOSING = re.compile(r"[<\[]/|\x1b(?:\[(?:0{0,2}|[234]9|2[2-7]|39;49(?:;00)?)m|\[K|\(B)")


def _aside(form: str) -> Aside | None:
    match = None if form.isalpha() and form[-1] != "D" else _SORTS.fullmatch(form)
    return Aside[match.lastgroup] if match and match.lastgroup else None


# The sort of aside that a token is, or None.
aside = Memo(_aside, 50_000).__getitem__


def may_have_asides(text: str) -> bool:
    """False for most texts without any, and far quicker than asking about each token."""
    return _SIGN.search(text) is not None


def signs_of_asides(text: str) -> Iterator[int]:
    """Places in the text, of which each aside has at least one."""
    return (sign.start() for sign in _SIGN.finditer(text))


def is_closing(form: str) -> bool:
    """Whether this is an end tag, or the code that switches a terminal's colour off."""
    return _CLOSING.match(form) is not None
