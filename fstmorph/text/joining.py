"""Join the parts of a word that a line end, a dash or markup has come between."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect

from fstmorph.formats.typography import HYPHEN_LIKE_DASHES, HYPHENS, WORD_BREAK
from fstmorph.text.asides import INSIDE_WORD
from fstmorph.text.characters import plain
from fstmorph.text.word_clues import Clues

# The scripts whose combining marks the tokeniser's expression does not know.
_RARE = "\u0590-\u1fff\u2c00-\ud7ff\U00010000-\U0001efff"
# A search for one set of characters is many times quicker than one for the seams themselves.
_SEAM_START = re.compile(rf"[\u00ad¬<&\x1b{HYPHEN_LIKE_DASHES}{_RARE}{HYPHENS}]")
_SEAM = re.compile(
    rf"(?<=[\w\u0300\u0301])(?:(?P<broken>{WORD_BREAK.pattern})|(?P<dash>[{HYPHEN_LIKE_DASHES}])"
    rf"|(?P<markup>(?:{INSIDE_WORD.pattern}){{1,6}})|(?P<apostrophe>&(?:#39|apos|rsquo|#8217);))"
    rf"(?=[^\W\d_])|(?<=\S)(?P<mark>(?!\w)[{_RARE}])"
)
_LONG_DASHES = "\u2014\u2015"
_LONGEST_WORD = 400


def join_parts(
    text: str, forms: list[str], gaps: list[str], starts: list[int], clues: Clues
) -> None:
    """Changes the three lists, which are those of `Tokens`, in place."""
    seams = (_SEAM.match(text, found.start()) for found in _SEAM_START.finditer(text))
    # From the right, so that joining does not move the seams that are still to be seen.
    for seam in reversed([*filter(None, seams)]):
        left, right = bisect(starts, seam.start() - 1) - 1, bisect(starts, seam.end()) - 1
        if seam.lastgroup == "mark":
            if unicodedata.category(seam[0]) not in ("Mn", "Mc", "Me"):
                continue
            right -= not text[seam.end() : seam.end() + 1].isalpha() and starts[right] == seam.end()
        elif not (
            forms[left][0].isalnum() and _is_one_word(seam, forms[left], forms[right], clues)
        ):
            continue
        end = starts[right] + len(forms[right])
        if left < right and end - starts[left] <= _LONGEST_WORD:
            forms[left : right + 1] = [text[starts[left] : end]]
            del gaps[left:right], starts[left + 1 : right + 1]


def _is_one_word(seam: re.Match[str], left: str, right: str, clues: Clues) -> bool:
    if seam.lastgroup == "apostrophe":
        return True
    if seam.lastgroup == "markup":
        is_listed = bool(clues.readings(left + right))
        return is_listed or (right.islower() and not clues.readings(right) and right[0].isalpha())
    if clues.readings(f"{left}-{right}"):
        return True
    if seam.lastgroup == "dash":
        return _is_dash_a_hyphen(seam[0], left, right, clues)
    if seam[0][0] not in HYPHENS or clues.readings(left + right):
        return True
    if right[0].isupper():
        return left[0].isupper() and not clues.opens_sentence(right)
    # The hyphen before a conjunction stands for the end of a later word.
    return not clues.is_a("conjunction", right)


def _is_dash_a_hyphen(dash: str, left: str, right: str, clues: Clues) -> bool:
    if not right.islower() or clues.dictionary is None:
        return False
    if left.isdigit():
        return bool(clues.dictionary.analyze(f"{left}-{plain(right)}")) and dash not in _LONG_DASHES
    if clues.is_unfinished(left) or not clues.readings(left):
        # A prefix, such as that of the comparative.
        return clues.dictionary.lexicon.starts(f"{left.lower()}-")
    is_nominal = not (clues.opens_sentence(right) or clues.may_be_predicate(left))
    return is_nominal and dash not in _LONG_DASHES and clues.is_common(left)
