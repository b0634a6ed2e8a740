"""Fill the rows of the conjugation with a verb's forms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from fstmorph.formats.verb_rows import Row, slot
from fstmorph.runtime.analysis import Analysis
from fstmorph.text.verbs.group import VerbGroup, verb_group


class VerbForms:
    """The simple forms of a lemma, kept apart for homonyms with different lexical marks."""

    def __init__(self, lemma: str, paradigm: Iterable[Analysis], *, is_copula: bool) -> None:
        self._spelled_out = lemma if is_copula else None
        self._homonyms: dict[frozenset[str], dict[str, list[str]]] = {}
        for reading in paradigm:
            cells = self._homonyms.setdefault(frozenset(reading.lexical.split("+")), {})
            cells.setdefault(slot(reading.code), []).append(reading.form)

    def fill(self, row: Row) -> Iterator[str]:
        """The row with each of the verb's forms for its slot; nothing if it does not suit."""
        if row.lemma != self._spelled_out:
            return
        if row.lemma:
            yield " ".join(row.words)
            return
        before, after = row.words[: row.head], row.words[row.head + 1 :]
        for marks, cells in self._homonyms.items():
            if row.allows(marks):
                for form in cells.get(row.words[row.head], ()):
                    yield " ".join((*before, form, *after))


def fill_rows(
    rows: Iterable[Row], lemma: str, paradigm: Iterable[Analysis]
) -> dict[VerbGroup, list[str]]:
    """A verb's whole conjugation from derived rows, with no archive: for previewing templates."""
    generated = sorted((row for row in rows if row.rank is not None), key=lambda row: row.rank or 0)
    is_copula = any(row.lemma == lemma for row in generated)
    verb = VerbForms(lemma, paradigm, is_copula=is_copula)
    table: dict[VerbGroup, list[str]] = {}
    for row in generated:
        for text in verb.fill(row):
            texts = table.setdefault(verb_group(lemma, row.form), [])
            if text not in texts:
                texts.append(text)
    return table
