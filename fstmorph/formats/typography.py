"""Characters that are typed for one another, or that do not change which word is meant."""

from __future__ import annotations

import re

# For use inside a character class of a regular expression.
MARKS = "\u0300-\u036f\u0483-\u0489"
INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
HYPHENS = "\u2010\u2011-"
HYPHEN_LIKE_DASHES = "\u2012\u2013\u2014\u2015\u2212"
APOSTROPHES = "'\u2019\u2018\u02bc\u2032\u00b4`"
LINE_ENDS = "\r\n\x85\u2028\u2029"

LINE_END = r"(?:\r\n|\r(?!\n)|[\n\x85\u2028])"
# Where a word was broken to fit the line. Scanners and some editors write ¬ for a soft hyphen.
WORD_BREAK = re.compile(rf"[\u00ad¬{HYPHENS}][ \t]{{0,4}}{LINE_END}[ \t\f]{{0,40}}|¬")

# For `str.translate`: nothing invisible, one hyphen and one apostrophe.
PLAIN = {
    **dict.fromkeys(map(ord, INVISIBLE), ""),
    **dict.fromkeys(map(ord, HYPHENS + HYPHEN_LIKE_DASHES), "-"),
    **dict.fromkeys(map(ord, APOSTROPHES), "'"),
}


def curled(text: str) -> str:
    """With curly apostrophes, since a lexicon may have been typed with either kind."""
    return text.replace("'", "’")
