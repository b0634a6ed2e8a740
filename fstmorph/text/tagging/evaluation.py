"""Score a tagger against annotated sentences."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from fstmorph.formats.conllu import EMPTY, Row
from fstmorph.text.pipeline import Pipeline
from fstmorph.text.tagging.lemma_marks import LemmaMarks, unscored_endings
from fstmorph.text.tagging.vocabulary import Choice

COLUMNS = ("lemma", "upos", "xpos", "feats")
# The lemma with what the treebank appends to it, which is how published figures count it.
TREEBANK_LEMMA = "treebank_lemma"


@dataclass
class Scores:
    """Agreement by column. Words whose UPOS is not filled in are left out."""

    unscored_endings: tuple[str, ...]
    words: int = 0
    has_marked_lemmas: bool = False
    hits: Counter[str] = field(default_factory=Counter)
    # (column, form, expected, found)
    misses: Counter[tuple[str, str, str, str]] = field(default_factory=Counter)

    def add(self, gold: Row, found: Row | Choice) -> None:
        if gold.upos == EMPTY:
            return
        self.words += 1
        self.has_marked_lemmas |= self._plain(gold.lemma) != gold.lemma.lower()
        self.hits[TREEBANK_LEMMA] += gold.lemma.lower() == found.lemma.lower()
        for column in COLUMNS:
            expected, ours = getattr(gold, column), getattr(found, column)
            if column == "lemma":
                expected, ours = self._plain(expected), self._plain(ours)
            if expected == ours:
                self.hits[column] += 1
            else:
                self.misses[column, gold.form, expected, ours] += 1

    def percentages(self) -> dict[str, float]:
        names = (*COLUMNS, TREEBANK_LEMMA) if self.has_marked_lemmas else COLUMNS
        return {name: round(100 * self.hits[name] / max(self.words, 1), 2) for name in names}

    def _plain(self, lemma: str) -> str:
        lemma = lemma.lower()
        for ending in self.unscored_endings:
            if lemma.endswith(ending) and lemma != ending:
                return lemma.removesuffix(ending)
        return lemma


def evaluate(pipeline: Pipeline, sentences: Iterable[Sequence[Row]]) -> Scores:
    archive = pipeline.tagger.dictionary.archive
    scores, marks = Scores(unscored_endings(archive.rules)), LemmaMarks(archive)
    for rows in sentences:
        forms = [row.form for row in rows]
        for row, choice in zip(rows, pipeline.choose(forms)[1], strict=True):
            scores.add(row, marks.marked(choice))
    return scores
