"""Which dots belong to an abbreviation, and whether that abbreviation can end a sentence."""

from __future__ import annotations

import enum

from fstmorph.rules.book import RuleFile

_LONGEST_UNLISTED = 5


class Role(enum.Flag):
    """What an abbreviation does in a sentence. One that is listed twice has several roles."""

    NONE = 0
    LEADING = enum.auto()
    NUMBERING = enum.auto()
    UNIT = enum.auto()
    TRAILING = enum.auto()
    ALSO_WORD = enum.auto()


_LISTS = {
    "leading": Role.LEADING,
    "numbering": Role.NUMBERING,
    "unit": Role.UNIT,
    "trailing": Role.TRAILING,
    "also_words": Role.ALSO_WORD,
}


class Abbreviations:
    """The listed abbreviations, and the shapes by which others are recognised."""

    def __init__(self, rules: RuleFile) -> None:
        self._roles: dict[str, Role] = {}
        for name, role in _LISTS.items():
            for entry in map(str.lower, rules.words(name)):
                self._roles[entry] = self._roles.get(entry, Role.NONE) | role
        dotted = {entry for name in _LISTS for entry in rules.words(name) if "." in entry}
        dotted.update(rules.words("slashed"))
        # Each is one token when written without spaces. The longest comes first.
        spellings = dotted | {entry[0].upper() + entry[1:] for entry in dotted}
        self.compounds = sorted(spellings, key=lambda entry: (-len(entry), entry))
        self.longest = max(_LONGEST_UNLISTED, *map(len, self._roles), 0)
        vowels = set("".join(rules.words("vowels")))
        self._consonants = set("".join(rules.words("letters"))) - vowels

    def role(self, stem: str) -> Role | None:
        """The role of `stem` followed by a dot, or None if it is not known as an abbreviation."""
        if len(stem) > self.longest:
            return None
        is_initials = stem.isupper() and all(len(part) == 1 for part in stem.split("."))
        if is_initials:
            return Role.LEADING | Role.ALSO_WORD
        lower = stem.lower()
        role = self._roles.get(lower)
        if role is not None:
            # In capitals it is as likely an acronym that happens to have the same letters.
            return role | Role.ALSO_WORD if stem.isupper() else role
        if len(stem) <= _LONGEST_UNLISTED and self._consonants.issuperset(lower):
            if stem.istitle():
                return Role.LEADING
            if stem.islower():
                return Role.TRAILING
        return None
