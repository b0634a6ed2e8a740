"""Rows of compound verb forms, and the way an archive stores them.

A row is one word order of one form, with a slot such as ``<R1s>`` for the main verb. Two
transducers hold the rows: the analyser reads the words and then writes four argument symbols, and
the generator reads the argument symbols and then writes the words. Label n stands for the n-th
entry of the list of symbols; label 0 is epsilon.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from fstmorph.errors import ArchiveError

VERSION = 2
ANALYZER = "verbs/analyzer"
GENERATOR = "verbs/generator"
SYMBOLS = "verbs/tables"

VOICES = ("active", "passive")
PERSONS = (1, 2, 3)

# Stands for an object pronoun in the few rows whose word order depends on one.
PRONOUN = "@"

# The rank of a row that is only accepted, and that comes after the other readings of its words.
LAST = -1

# The order in which the analyser writes a row's arguments, in which its paths share the most
# states. Version 1 has them in their own order.
ANALYZER_ORDER = (2, 3, 1, 0)

Arguments = tuple[Any, ...]
Symbol = str | Arguments


class Form(NamedTuple):
    """One cell of the conjugation. `gender` is None where no word shows it."""

    tense: str
    mood: str
    voice: str
    reflexive: bool
    negative: bool
    question: bool
    person: int
    number: str
    gender: str | None

    @property
    def subject(self) -> tuple[int, str, str | None]:
        return self.person, self.number, self.gender

    def arguments(self) -> tuple[Arguments, ...]:
        """Three argument symbols: the construction, its switches and its subject."""
        return self[:3], self[3:6], self.subject


class Row(NamedTuple):
    """The words of a form, and the verbs that may use them."""

    words: tuple[str, ...]
    form: Form
    head: int  # where the main verb stands among the words
    conditions: tuple[str, ...]  # what the verb must meet or, after "not ", must fail
    lemma: str | None  # set if the row spells out one verb and has no slot
    rank: int | None  # its place among the generated variants; None or LAST if only accepted

    @property
    def is_generated(self) -> bool:
        return self.rank not in (None, LAST)

    def arguments(self) -> tuple[Arguments, ...]:
        """The form's argument symbols, then one for the row's other fields."""
        return *self.form.arguments(), (self.head, self.lemma, self.rank, *self.conditions)

    @classmethod
    def from_symbols(cls, words: Sequence[str], arguments: Sequence[Arguments]) -> Row:
        construction, switches, subject, (head, lemma, rank, *conditions) = arguments
        form = Form(*construction, *switches, *subject)
        return cls(tuple(words), form, head, tuple(conditions), lemma, rank)


def slot(code: str) -> str:
    """The word that stands for this cell of the main verb."""
    return f"<{code}>"


def write_symbols(symbols: Sequence[object]) -> str:
    stored = {"version": VERSION, "order": ANALYZER_ORDER, "symbols": symbols}
    return json.dumps(stored, ensure_ascii=False, separators=(",", ":"))


def read_symbols(text: str) -> tuple[list[Symbol], list[int]]:
    """The symbols, and the place of each of a row's arguments among those of the analyser."""
    try:
        stored = json.loads(text)
        if stored["version"] > VERSION:
            raise ArchiveError(
                f"the archive's verb templates have format version {stored['version']}, "
                f"and this release reads up to version {VERSION}"
            )
        own_order = range(len(ANALYZER_ORDER))
        places = list(map(stored.get("order", own_order).index, own_order))
        return [x if isinstance(x, str) else tuple(x) for x in stored["symbols"]], places
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ArchiveError(f"the archive's verb templates are damaged: {error}") from None
