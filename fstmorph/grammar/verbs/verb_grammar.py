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
        if not self.shows_gender:
            return self.cells[subject[:2]]
        # Only a polite subject has a gender in the plural, and few words show it.
        key = subject[1:] if subject[1:] in self.cells else (subject.number, None)
        return self.cells[key]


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
    is_last: bool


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


class Citation(NamedTuple):
    """Verbs that are cited with these clitics, which they have no mark for or do not show.

    An impersonal one is cited in the third person. Any other is given `mark`. Unless `in_text`,
    the words are too often something else to be taken so in a sentence.
    """

    clitics: tuple[str, ...]
    holds: Test
    mark: str = ""
    in_text: bool = True

    @property
    def is_impersonal(self) -> bool:
        return not self.mark


class Sharing(NamedTuple):
    """Verbs in these slots share their auxiliaries over a joiner, and up to `reach` other words."""

    slots: frozenset[str]
    joiners: frozenset[str]
    reach: int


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
    polite: dict[str, list[Subject]] = field(default_factory=dict)  # by the word that shows it
    negated: dict[str, str] = field(default_factory=dict)  # the lemma that stands for "not" and it
    # The forms of a pronoun for each subject, by the first of them.
    pronouns: dict[str, dict[Subject, list[str]]] = field(default_factory=dict)
    citations: list[Citation] = field(default_factory=list)
    sharing: list[Sharing] = field(default_factory=list)

    @property
    def reflexive(self) -> str:
        """The clitic of a verb that no mark gives another."""
        return list(self.reflexives)[-1] if self.reflexives else ""

    @property
    def joiners(self) -> frozenset[str]:
        return frozenset().union(*(sharing.joiners for sharing in self.sharing))

    @property
    def switch_words(self) -> frozenset[str]:
        """The words that the switches add. A form with no others has no auxiliary to share."""
        return frozenset({*self.reflexives, self.question, *self.negatives[:1]})

    @property
    def impersonal(self) -> Subject:
        return Subject(PERSONS[-1], self.numbers[0], self.genders[-1])

    @property
    def cited_slot(self) -> str:
        """The cell in which an impersonal verb is cited: its own, of the first cells declared."""
        first = next(one for one in self.series.values() if one.is_main)
        return first.agreeing(self.impersonal)[0]

    @property
    def reflexive_place(self) -> str | None:
        """How a template shows the place of the reflexive: the last one, in brackets."""
        return f"({self.reflexive})" if self.reflexives else None

    @property
    def negative_place(self) -> str | None:
        return f"({self.negatives[0]})" if self.negatives else None

    @property
    def subject_terms(self) -> tuple[str, ...]:
        return *map(str, PERSONS), *self.numbers, *self.genders

    def reflexive_of(self, lemma: str, lexical: str) -> str:
        fitting = (
            clitic
            for clitic, condition in self.reflexives.items()
            if not condition or self.allows((condition,), lemma, lexical)
        )
        return next(fitting, "")

    def all_subjects(self, with_genders: bool) -> list[Subject]:
        return [
            Subject(person, number, gender)
            for number in self.numbers
            for person in PERSONS
            for gender in (self.genders if with_genders and number == self.numbers[0] else [None])
        ]
