"""A noun phrase that has been read."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from fstmorph.runtime.analysis import Analysis


class Part(Enum):
    """What a word does in its phrase."""

    HEAD = auto()
    MODIFIER = auto()
    COUNTER = auto()  # a cardinal, which fixes the number of the phrase
    APPOSED = auto()  # a second noun, which shares the number
    COORDINATED = auto()  # a second noun, which shares the article too
    NAME = auto()  # a person's name after the head
    POSSESSOR = auto()  # a clitic, which leans on the article


# Members by their place among the words.
Parts = dict[int, tuple[Analysis, Part]]


class Member(NamedTuple):
    start: int
    end: int
    reading: Analysis
    part: Part


class Phrase(NamedTuple):
    """`members` are the words that may change, in order. The rest of the text stays."""

    text: str
    members: list[Member]

    @property
    def head(self) -> Analysis:
        return next(member.reading for member in self.members if member.part is Part.HEAD)

    def having(self, *parts: Part) -> list[Member]:
        return [member for member in self.members if member.part in parts]

    def rewritten(self, forms: list[str]) -> str:
        """The text with these forms for its members. An empty one takes its space with it."""
        text, done = "", 0
        for member, form in zip(self.members, forms, strict=True):
            between = self.text[done : member.start]
            text += between + form if form else between.rstrip()
            done = member.end
        return text + self.text[done:]
