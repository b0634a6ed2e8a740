"""Why a token got its reading: which rule removed each of the others, and what the model chose."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fstmorph.rules.reader import Line
from fstmorph.runtime.analysis import Analysis
from fstmorph.text.tagging.context_rules import MARGIN
from fstmorph.text.tagging.proposals import SAME_AS_FORM, Proposal
from fstmorph.text.tagging.tagger import Tagger
from fstmorph.text.tagging.vocabulary import Word


class Step(NamedTuple):
    """What became of one candidate of the token at index `token`. `label` is the model's for it.

    It is `removed` by a `rule`; `kept`, as the only one left; or, of several that the rules left,
    `chosen` or `outscored` by the model.
    """

    token: int
    fate: str
    reading: str
    label: str
    rule: Line | None = None

    def as_json(self) -> dict[str, object]:
        rule = self.rule and dict(zip(("file", "line", "text"), self.rule, strict=True))
        return self._asdict() | {"rule": rule}

    def __str__(self) -> str:
        why = "as the only one left" if self.fate == "kept" else "by the model"
        if self.rule:
            why = f"by {self.rule.file}:{self.rule.number} `{self.rule.text}`"
        return f"{self.fate} {self.reading} [{self.label or 'no label'}] {why}"


def trace(tagger: Tagger, runs: Iterable[tuple[Sequence[int], list[Word]]]) -> list[Step]:
    """Token by token: the removals in the order in which they happened, then the choice."""
    steps = [step for indices, words in runs for step in _steps(tagger, indices, words)]
    return sorted(steps, key=lambda step: step.token)


def _steps(tagger: Tagger, indices: Sequence[int], known: list[Word]) -> Iterator[Step]:
    words, cohorts = tagger.constrain(known)
    for position, winner in enumerate(tagger.places(known), MARGIN):
        token, word, cohort = indices[position - MARGIN], words[position], cohorts[position]
        fates: list[tuple[int, str, Line | None]]
        fates = [(place, "outscored", None) for place in cohort.places if place != winner]
        fates.append((winner, "chosen" if fates else "kept", None))
        while cohort.origin:
            (cohort, rule), left = cohort.origin, cohort.places
            fates[:0] = [(place, "removed", rule) for place in cohort.places if place not in left]
        # The statement `only` puts its candidates in the place of the dictionary's readings.
        if isinstance(word.sources[0], Proposal) and isinstance(last := word.sources[-1], Proposal):
            for reading in word.readings:
                yield Step(token, "removed", _spelt(word, reading), "", last.statement)
        for place, fate, why in fates:
            source, tag = word.sources[word.profile.origins[place]], word.profile.tags[place]
            yield Step(token, fate, _spelt(word, source), tag.fine.removesuffix(":-"), why)


def _spelt(word: Word, source: Analysis | Proposal) -> str:
    lemma = word.spelling if source.lemma == SAME_AS_FORM else source.lemma
    return f"{lemma}.{source.lexical}:{source.code}".removesuffix(":")
