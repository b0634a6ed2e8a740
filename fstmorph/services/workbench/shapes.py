"""Readings, paradigms and conjugations as the API gives them."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Sequence
from typing import Any

from fstmorph import Analysis, Error
from fstmorph.formats.dela import Entry, Record
from fstmorph.grammar.grammar import Grammar
from fstmorph.synthesis.conjugation import Conjugator
from fstmorph.synthesis.tables.arrangement import Layout, Table

Json = dict[str, Any]


def reading_json(reading: Analysis, layout: Layout) -> Json:
    tagsets: Json = {}
    # An archive of another language may have no tagset tables.
    with contextlib.suppress(Error):
        tagsets["upos"] = reading.upos
        tagsets["feats"] = "|".join(f"{name}={value}" for name, value in reading.feats.items())
        tagsets |= {"msd": reading.msd, "btb": reading.btb, "unimorph": reading.unimorph}
    return {
        "form": reading.form,
        "lemma": reading.lemma,
        "lexical": reading.lexical,
        "code": reading.code,
        "description": layout.describe(reading.code),
        "weight": round(reading.weight, 3),
        "guessed": reading.guessed,
        "rare": reading.rare,
        "tagsets": tagsets,
    }


def paradigm_json(
    forms: Sequence[Analysis | Record],
    layout: Layout,
    entry: Entry | None,
    grammar: Grammar | None = None,
) -> Json:
    """Of records, which have no weights, the entry's `grammar` says which are rare."""
    rare = {
        (x.form, x.code)
        for x in forms
        if (
            x.rare
            if isinstance(x, Analysis)
            else entry and grammar and grammar.is_rare(entry, x.form, x.code)
        )
    }
    return {
        "lemma": forms[0].lemma,
        "lexical": forms[0].lexical,
        "entry": str(entry) if entry else None,
        "type": entry.type if entry else None,
        "marks": entry.marks if entry else None,
        "tables": list(map(_table_json, layout.tables(forms, rare))),
    }


def conjugation_json(
    conjugator: Conjugator,
    verb: tuple[str, bool],
    tenses: Iterable[tuple[str, str]],
    voice: str,
    gender: str | None,
    switches: tuple[bool | None, bool, bool],
) -> Json:
    """For a lemma and whether it is guessed, the forms of each mood and tense that has any."""
    blocks = []
    for mood, tense in tenses:
        cells = []
        for person, number, _ in conjugator.grammar.all_subjects(with_genders=False):
            subject = person, number, gender
            forms = conjugator.conjugate(*verb, (tense, mood, voice), switches, subject)
            cells.append({"person": person, "number": number, "forms": forms})
        if any(cell["forms"] for cell in cells):
            blocks.append({"mood": mood, "tense": tense, "cells": cells})
    return {"lemma": verb[0], "guessed": verb[1], "tenses": blocks}


def _table_json(table: Table) -> Json:
    rows = [
        {"label": label, "cells": [[form._asdict() for form in cell] for cell in cells]}
        for label, cells in table.rows
    ]
    return {"title": table.title, "columns": table.columns, "rows": rows}
