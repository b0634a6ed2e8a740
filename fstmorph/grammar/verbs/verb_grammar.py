"""The compound verb forms of a grammar, as its ``verbs/`` files state them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fstmorph.formats.verb_rows import PERSONS
from fstmorph.rules.facts import HasReading, Test

SILENT = "0"
MISSING = "-"
SWITCHES = ("reflexive", "negative", "question")
STEP_KINDS = ("pronoun", "adverb", "subject", "determiner", "noun", "modifier")


class Subject(NamedTuple):
    person: int
    number: str
    gender: str | None


class Series(NamedTuple):
    """A word that agrees with the subject. Each cell lists its generated form first."""

    cells: Mapping[Any, tuple[str, ...]]  # by person and number, or by number and gender
    is_main: bool
    shows_gender: bool

    def agreeing(self, subject: Subject) -> tuple[str, ...]:
        return self.cells[subject[1:] if self.shows_gender else subject[:2]]


class WordClass(NamedTuple):
    """Some words, and the readings that pass a test."""

    words: frozenset[str]
    holds: Test

    def has(self, text: str, readings: Sequence[HasReading]) -> bool:
        """By the word's best reading."""
        return text in self.words or (bool(readings) and self.holds(readings[0]))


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
    """Rows that meet every term do not exist: for verbs that meet `condition`, or for all."""

    terms: tuple[frozenset[str], ...]
    condition: str

    def applies(self, facts: frozenset[str]) -> bool:
        return not any(map(facts.isdisjoint, self.terms))


@dataclass
class VerbGrammar:
    """Genders are told apart in the first of the numbers alone."""

    numbers: list[str]
    genders: list[str]
    steps: dict[str, WordClass]
    boundaries: WordClass
    # Whether a verb, given by its lemma and lexical tag, meets the conditions of a row.
    allows: Callable[[tuple[str, ...], str, str], bool]
    persons = PERSONS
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
    reflexives: dict[str, str] = field(default_factory=dict)  # each with its condition
    negatives: list[str] = field(default_factory=list)
    question: str = ""
    proclitics: list[str] = field(default_factory=list)
    enclitics: list[str] = field(default_factory=list)
    linkers: dict[str, WordClass] = field(default_factory=dict)
    fronting: dict[str, frozenset[str]] = field(default_factory=dict)
    subjects: dict[str, str] = field(default_factory=dict)

    @property
    def reflexive_place(self) -> str | None:
        """How a template shows the place of the reflexive: the last one, in brackets."""
        return f"({list(self.reflexives)[-1]})" if self.reflexives else None

    @property
    def negative_place(self) -> str | None:
        return f"({self.negatives[0]})" if self.negatives else None

    @property
    def subject_terms(self) -> tuple[str, ...]:
        return *map(str, PERSONS), *self.numbers, *self.genders

    def all_subjects(self, with_genders: bool) -> list[Subject]:
        return [
            Subject(person, number, gender)
            for number in self.numbers
            for person in PERSONS
            for gender in (self.genders if with_genders and number == self.numbers[0] else [None])
        ]
