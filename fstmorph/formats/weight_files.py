"""A `.weights` file: the costs, as negative log probabilities, that rank readings.

A reading costs its lemma's weight plus its cell's, unless its form has a line of its own.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from fstmorph.errors import DataError, Fault

WEIGHTS_SUFFIX = ".weights"
HEADER = "/ fstmorph-weights 1"

# Weights are multiples of this, which floats hold exactly, so that minimising loses nothing.
STEP = 0.125

_MAX_WEIGHT = 1000
_KEY_FIELDS = {"unseen": 1, "cell": 2, "lemma": 2, "form": 4}


def rounded(weight: float) -> float:
    return round(weight / STEP) * STEP


@dataclass
class Weights:
    """A class is a part of speech with the marks that a lemma must have, such as `N+PR`."""

    unseen: dict[str, float] = field(default_factory=dict)
    cells: dict[str, dict[str, float]] = field(default_factory=dict)
    lemmas: dict[str, dict[str, float]] = field(default_factory=dict)
    forms: dict[str, dict[str, dict[tuple[str, str], float]]] = field(default_factory=dict)

    def of_lemma(self, lemma: str, lexical: str) -> float:
        listed = self.lemmas.get(lemma)
        if listed and (found := narrowest_class(lexical, tuple(listed))):
            return listed[found]
        return self.of_unseen(lexical)

    def of_unseen(self, lexical: str) -> float:
        return self.unseen.get(narrowest_class(lexical, tuple(self.unseen)), 0.0)

    def of_cell(self, lexical: str, code: str) -> float:
        return self.cells_of(lexical).get(code, 0.0)

    def cells_of(self, lexical: str) -> dict[str, float]:
        return self.cells.get(narrowest_class(lexical, tuple(self.cells)), {})

    def of_forms(self, lemma: str, lexical: str) -> dict[tuple[str, str], float]:
        """The whole weight of each (form, code) of this lemma that has one of its own."""
        listed = self.forms.get(lemma)
        return listed.get(narrowest_class(lexical, tuple(listed)), {}) if listed else {}

    def lines(self, comments: Iterable[str] = ()) -> Iterator[str]:
        rows: list[tuple[str | float, ...]] = []
        rows += sorted(("unseen", name, weight) for name, weight in self.unseen.items())
        for kind, table in (("cell", self.cells), ("lemma", self.lemmas)):
            rows += sorted((kind, a, b, w) for a in table for b, w in table[a].items())
        rows += sorted(
            ("form", lemma, name, form, code, weight)
            for lemma, classes in self.forms.items()
            for name, forms in classes.items()
            for (form, code), weight in forms.items()
        )
        yield from (HEADER, *(f"/ {line}" for line in comments))
        for *key, weight in rows:
            yield "\t".join([*map(str, key), f"{rounded(float(weight)):g}"])

    def read(self, name: str, lines: Iterator[str], faults: list[Fault]) -> None:
        """Add a file's weights to these, and its faults to `faults`."""
        if next(lines, "").strip() != HEADER:
            raise DataError([Fault(name, 1, f"this release reads weights headed {HEADER!r}")])
        for number, line in enumerate(map(str.strip, lines), 2):
            if line and not line.startswith("/") and not self._add(line.split("\t")):
                cause = "expected unseen, cell, lemma or form, its key and a weight, between tabs"
                faults.append(Fault(name, number, cause))

    def _add(self, fields: list[str]) -> bool:
        kind, key = fields[0], fields[1:-1]
        try:
            weight = float(fields[-1])
        except ValueError:
            weight = math.nan
        if len(key) != _KEY_FIELDS.get(kind) or not 0 <= weight <= _MAX_WEIGHT:
            return False
        if kind == "unseen":
            self.unseen[key[0]] = rounded(weight)
        elif kind == "form":
            forms = self.forms.setdefault(key[0], {}).setdefault(key[1], {})
            forms[key[2], key[3]] = rounded(weight)
        else:
            table = self.cells if kind == "cell" else self.lemmas
            table.setdefault(key[0], {})[key[1]] = rounded(weight)
        return True


@lru_cache(maxsize=1 << 14)
def narrowest_class(lexical: str, classes: tuple[str, ...]) -> str:
    """Of the classes that this tag belongs to, the one with most marks; "" if there is none."""
    pos, *marks = lexical.split("+")
    fitting = [
        (len(parts), "+".join(parts))
        for parts in (name.split("+") for name in classes)
        if parts[0] == pos and set(parts[1:]).issubset(marks)
    ]
    return max(fitting, key=lambda pair: pair[0])[1] if fitting else ""
