"""A tagging model and its file: tab-separated text, so loading one never runs code."""

from __future__ import annotations

import math
from collections.abc import Sequence

from fstmorph.errors import DataError, Fault
from fstmorph.text.tagging.vocabulary import Choice

SHIPPED = "tagging/model.tsv"
MAGIC = "fstmorph-tagger"
# Version 2 may have comment lines.
VERSIONS = ("1", "2")
END = "end"
# Smaller weights change next to no decision, and would be most of the file.
MIN_WEIGHT = 0.05

Weights = dict[str, dict[str, float]]
Spellings = dict[tuple[str, ...], tuple[str, ...]]


class Model:
    """Weights by label and feature, and where the training data's conventions differ from ours."""

    def __init__(
        self,
        weights: Weights | None = None,
        lemmas: Spellings | None = None,
        tags: Spellings | None = None,
    ) -> None:
        self.weights = {} if weights is None else weights
        # (form, our lemma, our XPOS) -> lemma; an empty form and XPOS stand for any.
        self.lemmas = lemmas or {}
        # (our lemma, our UPOS, XPOS and FEATS) -> those three; an empty lemma stands for any.
        self.tags = tags or {}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and vars(self) == vars(other)

    def respell(self, form: str, choice: Choice) -> Choice:
        """The choice as the training data would write it."""
        ours = choice[2:]
        upos, xpos, feats = self.tags.get((choice.lemma, *ours)) or self.tags.get(("", *ours), ours)
        (lemma,) = self.lemmas.get((form, choice.lemma, choice.xpos)) or self.lemmas.get(
            ("", choice.lemma, ""), (choice.lemma,)
        )
        return Choice(choice.analysis, lemma, upos, xpos, feats)


def format_model(model: Model, comments: Sequence[str] = ()) -> str:
    lines = [f"{MAGIC}\t{VERSIONS[bool(comments)]}", *(f"# {line}" for line in comments)]
    lines += ["\t".join(("lemma", *key, *value)) for key, value in sorted(model.lemmas.items())]
    lines += ["\t".join(("tag", *key, *value)) for key, value in sorted(model.tags.items())]
    for label, row in sorted(model.weights.items()):
        lines.append(f"label\t{label}")
        lines += [f"{w:.2f}\t{name}" for name, w in sorted(row.items()) if abs(w) >= MIN_WEIGHT]
    return "\n".join([*lines, END, ""])


def parse_model(text: str, name: str) -> Model:
    lines = text.replace("\r\n", "\n").rstrip("\n").split("\n")
    magic, _, version = lines[0].partition("\t")
    if magic != MAGIC:
        raise DataError([Fault(name, 1, "not a tagging model; `fstmorph train` makes one")])
    if version not in VERSIONS:
        cause = f"a model of version {version[:20]}; this release reads up to {VERSIONS[-1]}"
        raise DataError([Fault(name, 1, cause)])
    if lines[-1] != END:
        raise DataError([Fault(name, len(lines), "the model is cut short")])
    model = Model()
    weights: dict[str, float] = {}
    row: dict[str, float] | None = None
    for number, line in enumerate(lines[1:-1], 2):
        head, _, rest = line.partition("\t")
        # Nearly every line is a weight, and one of a few hundred.
        weight = weights.get(head)
        if weight is not None and row is not None:
            row[rest] = weight
        elif head == "label":
            row = model.weights.setdefault(rest, {})
        elif head == "lemma" and len(fields := rest.split("\t")) == 4:
            model.lemmas[tuple(fields[:3])] = tuple(fields[3:])
        elif head == "tag" and len(fields := rest.split("\t")) == 7:
            model.tags[tuple(fields[:4])] = tuple(fields[4:])
        elif not line.startswith("#"):
            try:
                weight = float(head)
            except ValueError:
                weight = math.nan
            if row is None or not math.isfinite(weight):
                raise DataError([Fault(name, number, "not a line of a tagging model")])
            row[rest] = weights[head] = weight
    return model
