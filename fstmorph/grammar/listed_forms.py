"""The records of a DELAF, cut into lemmas and endings as they arrive.

A language has few endings, so a form is kept as two numbers, whatever the order of the lines.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from fstmorph.formats.dela import Record

_LETTERS_THAT_SHOW_A_PREFIX = 3
_LONGEST_PREFIX = 5

# The first three fields of a Change.
_Cut = tuple[str, str, str]
_Key = TypeVar("_Key")


# Compared by identity, which is quick: each is made once.
@dataclass(eq=False, slots=True)
class Change:
    """Gives a lemma that ends in `old_tail` a form: `prefix`, the rest of it, and `new_tail`."""

    prefix: str
    old_tail: str
    new_tail: str
    lexical: str
    code: str


class ListedForms:
    """Gives its records back in the order in which they were added.

    `recode` gives the code to hand back, from the lexical tag and the code that was added.
    """

    def __init__(self) -> None:
        self.recode: Callable[[str, str], str] = _same_code
        self._lemma_numbers: dict[str, int] = {}
        self._change_numbers: dict[tuple[_Cut, str, str], int] = {}
        self._lemma_of = array("i")
        self._change_of = array("i")
        self._form = self._lemma = ""
        self._cut, self._lemma_number = ("", "", ""), 0

    def __len__(self) -> int:
        return len(self._lemma_of)

    def __iter__(self) -> Iterator[Record]:
        for lemma, change in self.changes():
            form = change.prefix + lemma.removesuffix(change.old_tail) + change.new_tail
            yield Record(form, lemma, change.lexical, change.code)

    def add(self, record: Record) -> None:
        form, lemma, lexical, code = record
        # A form that fills several cells mostly stands on adjacent lines.
        if form != self._form or lemma != self._lemma:
            self._form, self._lemma, self._cut = form, lemma, _cut(form, lemma)
            self._lemma_number = self._lemma_numbers.setdefault(lemma, len(self._lemma_numbers))
        key = self._cut, lexical, code
        self._change_of.append(self._change_numbers.setdefault(key, len(self._change_numbers)))
        self._lemma_of.append(self._lemma_number)

    def extend(self, other: ListedForms) -> None:
        self._lemma_of.extend(
            _renumbered(other._lemma_of, other._lemma_numbers, self._lemma_numbers)
        )
        self._change_of.extend(
            _renumbered(other._change_of, other._change_numbers, self._change_numbers)
        )

    def changes(self) -> Iterator[tuple[str, Change]]:
        """For each record, its lemma and the way from there to its form."""
        distinct = [
            Change(*cut, lexical, self.recode(lexical, code))
            for cut, lexical, code in self._change_numbers
        ]
        lemmas = map(list(self._lemma_numbers).__getitem__, self._lemma_of)
        return zip(lemmas, map(distinct.__getitem__, self._change_of), strict=True)


def _renumbered(numbers: Iterable[int], old: Iterable[_Key], new: dict[_Key, int]) -> Iterator[int]:
    return map([new.setdefault(key, len(new)) for key in old].__getitem__, numbers)


def _same_code(lexical: str, code: str) -> str:
    return code


def _cut(form: str, lemma: str) -> _Cut:
    # Any prefix is right, but a good one lets lemmas share their endings.
    start = form.find(lemma[:_LETTERS_THAT_SHOW_A_PREFIX])
    prefix = ""
    if 0 < start <= _LONGEST_PREFIX:
        prefix, form = form[:start], form[start:]
    stem = lemma
    while not form.startswith(stem):
        stem = stem[:-1]
    shared = len(stem)
    return prefix, lemma[shared:], form[shared:]
