"""Readings as lines of DELAF, TSV or JSON, and as a table for people."""

from __future__ import annotations

import json
from collections.abc import Container, Sequence

from fstmorph import Analysis
from fstmorph.services import escape_word

FORMATS = ("delaf", "tsv", "jsonl")
UNKNOWN_TAG = "?"

_IN_TSV = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})


def converted(reading: Analysis, tagset: str | None) -> dict[str, str]:
    """The reading's tags in another tagset, by the names that Analysis gives them."""
    if tagset == "ud":
        feats = "|".join(f"{name}={value}" for name, value in reading.feats.items())
        return {"upos": reading.upos, "feats": feats or "_"}
    return {tagset: getattr(reading, tagset)} if tagset else {}


def unread_delaf(word: str) -> str:
    """The DELAF line of a word that has no reading."""
    return f"{escape_word(' '.join(word.splitlines()))},.{UNKNOWN_TAG}\n"


def formatted(word: str, readings: Sequence[Analysis], style: str, tagset: str | None) -> str:
    """The lines for one word. A word without readings still gets one."""
    if style == "jsonl":
        described = [_described(reading, tagset) for reading in readings]
        return json.dumps({"form": word, "analyses": described}, ensure_ascii=False) + "\n"
    if style == "delaf":
        return "".join(_delaf(reading, tagset) for reading in readings) or unread_delaf(word)
    rows = [
        [a.form, a.lemma, a.lexical, a.code, "guessed" * a.guessed, *converted(a, tagset).values()]
        for a in readings
    ] or [[word, "", UNKNOWN_TAG, "", "", *[""] * (2 if tagset == "ud" else bool(tagset))]]
    return "".join("\t".join(cell.translate(_IN_TSV) for cell in row) + "\n" for row in rows)


def aligned(rows: Sequence[Sequence[str]], to_the_right: Container[int] = ()) -> str:
    """Rows of equal length as columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    specs = [f"{'<>'[place in to_the_right]}{width}" for place, width in enumerate(widths)]
    return "".join("  ".join(map(format, row, specs)).rstrip() + "\n" for row in rows)


def _delaf(reading: Analysis, tagset: str | None) -> str:
    comment = " ".join([*converted(reading, tagset).values(), *["guessed"] * reading.guessed])
    return f"{reading}/{comment}\n" if comment else f"{reading}\n"


def _described(reading: Analysis, tagset: str | None) -> dict[str, object]:
    names = ("lemma", "pos", "lexical", "code", "weight", "guessed")
    fields = {name: getattr(reading, name) for name in names} | converted(reading, tagset)
    return fields | {"feats": dict(reading.feats)} if tagset == "ud" else fields
