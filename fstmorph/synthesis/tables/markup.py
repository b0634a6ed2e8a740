"""Paradigms as HTML, for notebooks. Styles are inline, since notebooks strip style sheets."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from html import escape

from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.lookup.cells import Cells
from fstmorph.synthesis.tables.arrangement import Form, Layout, Table

_LEFT = 'style="text-align:left"'
_TABLE = 'style="display:inline-table;vertical-align:top;margin:0 1.5em 1em 0"'
_FAINT = 'style="opacity:0.6"'
_MARK = 'style="background:#ffe08a;color:#000;padding:0 1px"'


def paradigm_html(readings: Sequence[Analysis]) -> str:
    """A heading and tables for each of the homonyms among the readings."""
    conversions = readings[0]._conversions
    archive = conversions.archive
    layout = Layout(archive.rules, Cells(archive, (), conversions).features)
    parts = []
    for (lemma, lexical, guessed), paradigm in itertools.groupby(
        readings, lambda reading: (reading.lemma, reading.lexical, reading.guessed)
    ):
        remark = " <i>guessed</i>" if guessed else ""
        parts.append(f"<p><b>{escape(lemma)}</b> <code>{escape(lexical)}</code>{remark}</p>")
        cells = list(paradigm)
        parts += map(_table, layout.tables(cells, {(x.form, x.code) for x in cells if x.rare}))
    return "<div>\n" + "\n".join(parts) + "\n</div>"


def _table(table: Table) -> str:
    lines = [f"<table {_TABLE}>"]
    if table.title:
        lines.append(f"<caption {_LEFT}>{escape(table.title)}</caption>")
    if table.columns:
        heads = "".join(f"<th {_LEFT}>{escape(column)}</th>" for column in table.columns)
        lines.append(f"<thead><tr><td></td>{heads}</tr></thead>")
    for row in table.rows:
        cells = "".join(f"<td {_LEFT}>{', '.join(map(_form, cell))}</td>" for cell in row.cells)
        lines.append(f"<tr><th {_LEFT}>{escape(row.label)}</th>{cells}</tr>")
    return "\n".join([*lines, "</table>"])


def _form(form: Form) -> str:
    text, done = "", 0
    for start, end in form.alternating:
        text += (
            f"{escape(form.text[done:start])}<mark {_MARK}>{escape(form.text[start:end])}</mark>"
        )
        done = end
    text += escape(form.text[done:])
    note = f" <small>({escape(form.note)})</small>" if form.note else ""
    if form.rare:
        text, note = f"<i {_FAINT}>{text}</i>", f"{note} <small>(rare)</small>"
    return f'<span title="{escape(form.code)}">{text}</span>{note}'
