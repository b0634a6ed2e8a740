"""Keep each lemma's type and marks, which the transducers lose and `suggest` learns from."""

from __future__ import annotations

from functools import cache

from fstmorph.formats.dela import Entry
from fstmorph.formats.type_table import TYPE_TABLE, format_table
from fstmorph.grammar.sources import Sources


def build(sources: Sources) -> dict[str, str]:
    """The table of one-word entries; nothing where the sources have none."""
    types = sources.grammar.types if sources.grammar else {}

    @cache
    def class_name(pos: str, type_name: str | None, marks: tuple[str, ...]) -> str:
        return str(Entry("", pos, type_name, marks)).removeprefix(",")

    rows = [
        (entry.lemma, class_name(entry.pos, entry.type, entry.marks))
        for entry in sources.entries
        if (entry.type is None or entry.type in types) and " " not in entry.lemma
    ]
    return {TYPE_TABLE: format_table(rows)} if rows else {}
