"""Inflection codes: unordered sets of one-letter features."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from fstmorph.errors import UsageError


class Letter(NamedTuple):
    """One value of a feature, such as the plural of number."""

    letter: str
    name: str
    feature: str
    unwritten: bool = False
    covers: str = ""


class Features:
    """The letters of a grammar, in printing order."""

    def __init__(self, letters: Iterable[Letter]) -> None:
        self.letters = {value.letter: value for value in letters}
        # The letters that ask for a feature to be absent, such as the article.
        self.unwritten = "".join(x for x, value in self.letters.items() if value.unwritten)

    def canonical(self, code: str) -> str:
        """The code as it is printed. Raises UsageError for a letter that does not exist."""
        self.check(code)
        return "".join(
            letter
            for letter, value in self.letters.items()
            if letter in code and not value.unwritten
        )

    def check(self, code: str) -> None:
        """Raise UsageError, listing the valid letters, unless every letter exists."""
        for letter in code:
            if letter not in self.letters:
                valid = ", ".join(f"{v.letter} {v.name}".strip() for v in self.letters.values())
                raise UsageError(f"unknown feature letter {letter!r} in {code!r}; valid: {valid}")

    def describe(self, code: str) -> str:
        """The code in words."""
        return ", ".join(filter(None, (self.letters[letter].name for letter in code)))

    def by_feature(self, code: str) -> dict[str, str]:
        """The code's letter for each feature that it sets."""
        return {self.letters[letter].feature: letter for letter in code if letter in self.letters}

    def is_consistent(self, code: str) -> bool:
        """Whether the code has at most one letter of each feature."""
        return len(self.by_feature(code)) == len(set(code))
