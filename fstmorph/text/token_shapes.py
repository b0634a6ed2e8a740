"""The regular expressions of tokens.

Every repeat is bounded, so that a text without spaces takes linear time and little memory.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from fstmorph.formats.typography import APOSTROPHES, HYPHENS, INVISIBLE, MARKS
from fstmorph.rules.book import RuleFile
from fstmorph.text.asides import ASIDE, CHARACTER_REFERENCE, CLUSTER, SUPERSCRIPTS

_NAME = r"[^\W_](?:[\w-]{0,61}[^\W_])?"
_ADDRESS_CHARACTER = r"""[^\s<>"'«»„“”()\[\]{}`\x1b]"""
_ADDRESS_END = r"(?<![.,;:!?…*])"
# So many of the first letters also number the articles of a law: 7a, 7b.
_LABELS = 7
_TABLED = 0x530
_DOMAINS = "com org net edu gov info int io eu bg"
EMAIL = r"[^\W_][\w.%+-]{0,63}@(?:[\w-]{1,63}\.){1,6}[^\W\d_]{2,24}"
HASHTAG = r"#(?=\w{0,30}[^\W\d_])[^\W_]\w{0,139}(?<!_)"
MENTION = r"@_?[^\W\d_]\w{0,40}(?:[.-][^\W_]\w{0,40}){0,3}"

# An underscore at a word's edge is emphasis, and a raised digit there is a footnote.
_EDGE = f"_{SUPERSCRIPTS}"
_LETTERS = rf"(?![{_EDGE}])[\w{MARKS}{INVISIBLE}]{{1,200}}(?<![{_EDGE}])(?![\ufe0f\u20e3])"
_NUMBER_HEAD = r"(?:\d{1,30}[.,:/](?=\d)){1,8}"
_WORD = (
    rf"(?:{_NUMBER_HEAD})?{_LETTERS}"
    rf"(?:[{HYPHENS}](?:{_NUMBER_HEAD})?{_LETTERS}|[{APOSTROPHES}](?=[^\W\d]){_LETTERS}){{0,12}}"
)
_POWER = rf"(?:[^\W\d{_EDGE}]{{1,2}}[²³]|\d{{1,2}}[{SUPERSCRIPTS}]{{1,3}})(?!\w)"
_FILE_NAME = r"[A-Za-z][A-Za-z0-9_-]{1,60}(?:\.[a-z][a-z0-9]{1,4}){1,3}(?!\w)"
_DEGREES = r"°[CF\u0421](?!\w)"
_LINK_TARGET = r"(?<=\]\()[./#][^\s()]{0,2000}(?=\))"
_REPEATED_MARK = r"\.{2,50}|-{2,50}"


def url_pattern(rules: RuleFile) -> str:
    top = "|".join(map(re.escape, [*_DOMAINS.split(), *rules.words("domains")]))
    return (
        rf"(?i:(?:https?|ftp)://|www\.)(?:{_ADDRESS_CHARACTER}|\(\w{{1,60}}\)){{1,2000}}"
        rf"{_ADDRESS_END}|(?:{_NAME}\.){{1,4}}(?:{top})(?![^\W_])"
        rf"(?:/{_ADDRESS_CHARACTER}{{0,2000}}{_ADDRESS_END})?"
    )


def token_pattern(rules: RuleFile, whole: Iterable[str]) -> re.Pattern[str]:
    """One group, the token. `whole` are words with a dot or a slash inside, longest first."""
    letters = "".join(rules.words("letters"))
    small, listed = re.escape(letters), "|".join(map(re.escape, whole))
    alternatives = [
        # Most tokens are a plain word, a comma or a full stop, so those are tried first.
        rf"[{small}{small.upper()}][{small}]{{0,60}}(?=[ ,]|\.\s)|,|\.(?=\s)" if small else "",
        rf"(?:{listed})(?![^\W_]|[{HYPHENS}])" if listed else "",
        EMAIL,
        url_pattern(rules),
        _LINK_TARGET,
        _FILE_NAME,
        _POWER,
        _DEGREES,
        _before_unit(letters, rules.words("glued")),
        _WORD,
        HASHTAG,
        MENTION,
        ASIDE,
        CHARACTER_REFERENCE,
        _REPEATED_MARK,
        CLUSTER,
    ]
    return re.compile(rf"(?!\s)({'|'.join(filter(None, alternatives))})")


def alphabet_table(rules: RuleFile) -> bytes:
    """For `_splitting.h`, by code point: 1 for each letter of which plain words are made."""
    letters = "".join(filter(str.isalpha, "".join(rules.words("letters"))))
    points = set(map(ord, letters + letters.upper()))
    return bytes(point in points for point in range(_TABLED))


def _before_unit(letters: str, units: Sequence[str]) -> str:
    """A number that has its unit written onto it. Before a label, only a year or a round one."""
    labels = [unit for unit in units if len(unit) == 1 and unit in letters[:_LABELS]]
    numbers = {
        r"\d{1,9}(?:[.,:]\d{1,3})?": [unit for unit in units if unit not in labels],
        r"\d{1,2}\.\d{1,2}\.\d{2,4}|\d{4}|\d{1,2}0": labels,
    }
    return "|".join(
        rf"(?:{number})(?=(?:{'|'.join(map(re.escape, some))})(?![\w{HYPHENS}]))"
        for number, some in numbers.items()
        if some
    )
