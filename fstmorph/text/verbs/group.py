"""The results of analysing verb groups."""

from __future__ import annotations

from typing import NamedTuple

from fstmorph.formats.verb_rows import Form


class VerbGroup(NamedTuple):
    """One reading of a verb form. Its fields are the arguments that `conjugate` takes.

    `gender` is None where the form does not show it.
    """

    lemma: str
    tense: str
    mood: str
    voice: str
    person: int
    number: str
    gender: str | None
    reflexive: bool
    negative: bool
    question: bool

    @property
    def label(self) -> str:
        """The construction alone, such as ``indicative future active``."""
        return f"{self.mood} {self.tense} {self.voice}"

    def __str__(self) -> str:
        subject = f"{self.person}{self.number}{self.gender or ''}"
        switches = [name for name in ("reflexive", "negative", "question") if getattr(self, name)]
        return " ".join([f"{self.lemma}:", self.label, subject, *switches])


class Match(NamedTuple):
    """A verb group among the tokens of a sentence."""

    indices: tuple[int, ...]  # its own tokens, without those that were stepped over
    head: int  # the token that is the main verb
    groups: tuple[VerbGroup, ...]  # its readings, best first
    is_shared: bool = False  # its auxiliaries are those of the group before it


def verb_group(lemma: str, form: Form) -> VerbGroup:
    construction, switches, subject = form.arguments()
    return VerbGroup(lemma, *construction, *subject, *switches)
