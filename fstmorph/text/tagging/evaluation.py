"""Score a tagger against annotated sentences."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from fstmorph.formats.conllu import EMPTY, Row
from fstmorph.rules.book import RuleBook
from fstmorph.rules.kinds import Kind
from fstmorph.text.pipeline import Pipeline
from fstmorph.text.tagging.vocabulary import Choice

COLUMNS = ("lemma", "upos", "xpos", "feats")
EVALUATION = Kind("tagging/evaluation.rules", ("ignore [ENDING...]",))


@dataclass
class Scores:
    """Agreement by column. Words whose UPOS is not filled in are left out."""

    unscored_endings: tuple[str, ...]
    words: int = 0
    hits: Counter[str] = field(default_factory=Counter)
    # (column, form, expected, found)
    misses: Counter[tuple[str, str, str, str]] = field(default_factory=Counter)

    def add(self, gold: Row, found: Row | Choice) -> None:
        if gold.upos == EMPTY:
            return
        self.words += 1
        for column in COLUMNS:
            expected, ours = getattr(gold, column), getattr(found, column)
            if column == "lemma":
                expected, ours = self._plain(expected), self._plain(ours)
            if expected == ours:
                self.hits[column] += 1
            else:
                self.misses[column, gold.form, expected, ours] += 1

    def percentages(self) -> dict[str, float]:
        return {name: round(100 * self.hits[name] / max(self.words, 1), 2) for name in COLUMNS}

    def _plain(self, lemma: str) -> str:
        lemma = lemma.lower()
        for ending in self.unscored_endings:
            if lemma.endswith(ending) and lemma != ending:
                return lemma.removesuffix(ending)
        return lemma


def unscored_endings(book: RuleBook) -> tuple[str, ...]:
    """What a treebank may append to a lemma without making it another."""
    return tuple(x for one in book.open(EVALUATION).of("ignore") for x in one.fields[1].split())


def evaluate(pipeline: Pipeline, sentences: Iterable[Sequence[Row]]) -> Scores:
    scores = Scores(unscored_endings(pipeline.tagger.dictionary.archive.rules))
    for rows in sentences:
        forms = [row.form for row in rows]
        for row, choice in zip(rows, pipeline.choose(forms)[1], strict=True):
            scores.add(row, choice)
    return scores
