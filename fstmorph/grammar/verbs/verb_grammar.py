"""The compound verb forms of a grammar, as its ``verbs/`` files state them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from fstmorph.formats.verb_rows import GENDERS, NUMBERS, PERSONS, Tables

SILENT = "0"
MISSING = "-"
PERSON_CELLS = len(PERSONS) * len(NUMBERS)
GENDER_CELLS = len(GENDERS) + 1
SWITCHES = ("reflexive", "negative", "question")
SUBJECT_TERMS = (*map(str, PERSONS), *NUMBERS, *GENDERS)
STEP_KINDS = ("pronoun", "adverb", "subject", "determiner", "noun", "modifier")


class Subject(NamedTuple):
    person: int
    number: str
    gender: str | None


class Series(NamedTuple):
    """A word that agrees with the subject. Each cell lists its generated form first."""

    cells: tuple[tuple[str, ...], ...]
    is_main: bool

    @property
    def shows_gender(self) -> bool:
        return len(self.cells) == GENDER_CELLS

    def agreeing(self, subject: Subject) -> tuple[str, ...]:
        if self.shows_gender:
            return self.cells[GENDERS.index(subject.gender) if subject.gender else -1]
        return self.cells[NUMBERS.index(subject.number) * len(PERSONS) + subject.person - 1]


class Template(NamedTuple):
    mood: str
    tenses: tuple[str, ...]
    words: tuple[str, ...]
    main: str
    generated: bool


class Replacement(NamedTuple):
    """The auxiliaries that take the place of `main`, each with whether it is generated."""

    main: str
    beside: frozenset[str]
    auxiliaries: tuple[tuple[str, bool], ...]


class Drop(NamedTuple):
    """Rows that meet every term do not exist: for verbs with one of `marks`, or else for all."""

    terms: tuple[frozenset[str], ...]
    marks: tuple[str, ...]

    def applies(self, facts: frozenset[str]) -> bool:
        return not any(map(facts.isdisjoint, self.terms))


@dataclass
class VerbGrammar:
    pos: str = ""
    tenses: list[str] = field(default_factory=list)
    moods: list[str] = field(default_factory=list)
    default_persons: dict[str, int] = field(default_factory=dict)
    series: dict[str, Series] = field(default_factory=dict)
    particles: list[str] = field(default_factory=list)
    templates: list[Template] = field(default_factory=list)
    passive_participle: str = ""
    passive: list[Replacement] = field(default_factory=list)
    copula_lemma: str | None = None
    copula: list[Replacement] = field(default_factory=list)
    drops: list[Drop] = field(default_factory=list)
    reflexives: dict[str, str | None] = field(default_factory=dict)  # word -> the mark it needs
    negatives: list[str] = field(default_factory=list)
    question: str = ""
    proclitics: list[str] = field(default_factory=list)
    enclitics: list[str] = field(default_factory=list)
    linkers: dict[str, list[str]] = field(default_factory=dict)
    fronting: dict[str, frozenset[str]] = field(default_factory=dict)
    steps: dict[str, list[str]] = field(default_factory=lambda: {kind: [] for kind in STEP_KINDS})
    boundaries: list[str] = field(default_factory=list)
    subjects: dict[str, str] = field(default_factory=dict)

    @property
    def reflexive_place(self) -> str | None:
        """How a template shows the place of the reflexive: the last one, in brackets."""
        return f"({list(self.reflexives)[-1]})" if self.reflexives else None

    @property
    def negative_place(self) -> str | None:
        return f"({self.negatives[0]})" if self.negatives else None

    def tables(self) -> Tables:
        return Tables(
            pos=self.pos,
            tenses=self.tenses,
            moods=self.moods,
            default_persons=self.default_persons,
            copula=self.copula_lemma,
            reflexives=list(self.reflexives),
            question=self.question,
            proclitics=self.proclitics,
            enclitics=self.enclitics,
            linkers=self.linkers,
            steps=self.steps,
            boundaries=self.boundaries,
            subjects=self.subjects,
        )
