"""The records of a DELAF, cut into lemmas and endings as they arrive.

A language has few endings, so a form is kept as two numbers, whatever the order of the lines.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from fstmorph.formats.dela import Record

_LETTERS_THAT_SHOW_A_PREFIX = 3
_LONGEST_PREFIX = 5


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
    """Gives its records back in the order in which they were added."""

    def __init__(self) -> None:
        self._lemma_numbers: dict[str, int] = {}
        self._change_numbers: dict[tuple[str, str, str, str, str], int] = {}
        self._changes: list[Change] = []
        self._lemma_of = array("i")
        self._change_of = array("i")

    def __len__(self) -> int:
        return len(self._lemma_of)

    def __iter__(self) -> Iterator[Record]:
        for lemma, change in self.changes():
            form = change.prefix + lemma.removesuffix(change.old_tail) + change.new_tail
            yield Record(form, lemma, change.lexical, change.code)

    def add(self, record: Record) -> None:
        form, lemma, lexical, code = record
        # Any prefix is right, but a good one lets lemmas share their endings.
        start = form.find(lemma[:_LETTERS_THAT_SHOW_A_PREFIX])
        prefix = ""
        if 0 < start <= _LONGEST_PREFIX:
            prefix, form = form[:start], form[start:]
        stem = lemma
        while not form.startswith(stem):
            stem = stem[:-1]
        shared = len(stem)
        key = prefix, lemma[shared:], form[shared:], lexical, code
        number = self._change_numbers.get(key)
        if number is None:
            number = self._change_numbers[key] = len(self._changes)
            self._changes.append(Change(*key))
        self._change_of.append(number)
        self._lemma_of.append(self._lemma_numbers.setdefault(lemma, len(self._lemma_numbers)))

    def changes(self) -> Iterator[tuple[str, Change]]:
        """For each record, its lemma and the way from there to its form."""
        lemmas = map(list(self._lemma_numbers).__getitem__, self._lemma_of)
        return zip(lemmas, map(self._changes.__getitem__, self._change_of), strict=True)

    def recode(self, new_code: Callable[[str, str], str]) -> None:
        """Replace every code by what `new_code` makes of its lexical tag and itself."""
        for change in self._changes:
            change.code = new_code(change.lexical, change.code)
