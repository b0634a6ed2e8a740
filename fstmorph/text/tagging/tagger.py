"""Choose one candidate for each token of a sentence."""

from __future__ import annotations

import os
from collections.abc import Sequence
from itertools import repeat
from typing import TYPE_CHECKING

from fstmorph.errors import Error
from fstmorph.formats.decoding import read_text
from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.constraints import MARGIN
from fstmorph.text.tagging.features import context_features, word_features
from fstmorph.text.tagging.model import SHIPPED, Model, parse_model
from fstmorph.text.tagging.words import Choice, Vocabulary, Word

if TYPE_CHECKING:
    from fstmorph.runtime.analysis import Analysis
    from fstmorph.runtime.dictionary import Dictionary

_ZEROS = repeat(0.0)


class Tagger:
    """Safe across threads. `model` comes from `fstmorph train`; the default is the archive's."""

    def __init__(
        self, dictionary: Dictionary, model: str | os.PathLike[str] | Model | None = None
    ) -> None:
        self.dictionary = dictionary
        self.model = model if isinstance(model, Model) else load_model(dictionary, model)
        self.vocabulary = Vocabulary(dictionary)
        self._rows: dict[str, dict[str, float]] = {}

    def choose(self, words: Sequence[str], readings: Sequence[Sequence[Analysis]]) -> list[Choice]:
        """A choice for each token, given the dictionary's readings of each, best first."""
        entries, cohorts = self.constrain(words, readings)
        chosen = [entries[0].cohort.tags[0]] * MARGIN
        choices = []
        for position in range(MARGIN, len(entries) - MARGIN):
            word, cohort = entries[position], cohorts[position]
            best = self.best(entries, cohorts, chosen, position) if len(cohort.tags) > 1 else 0
            chosen.append(cohort.tags[best])
            place = cohort.places[best]
            choice = word.choices[place]
            if choice is None:
                choice = self.model.respell(word.lower, self.vocabulary.choice(word, place))
                word.choices[place] = choice
            choices.append(choice)
        return choices

    def look_up(self, words: Sequence[str]) -> list[Sequence[Analysis]]:
        """The readings to pass with words that come from no pipeline."""
        analyze = self.dictionary.analyze
        return [analyze(word) if any(map(str.isalnum, word)) else () for word in words]

    def constrain(
        self, words: Sequence[str], readings: Sequence[Sequence[Analysis]]
    ) -> tuple[list[Word], list[Cohort]]:
        """The words between MARGIN edges, and what the context rules leave of each."""
        edges = [self.vocabulary.edge] * MARGIN
        entries = edges + self.vocabulary.words(words, readings) + edges
        cohorts = [word.cohort for word in entries]
        self.vocabulary.constraints.apply(cohorts)
        return entries, cohorts

    def best(
        self, words: list[Word], cohorts: list[Cohort], chosen: list[Tag], position: int
    ) -> int:
        """The index in its cohort of the token's highest-scoring tag."""
        features = context_features(words, cohorts, chosen, position)
        features += word_features(words, cohorts, chosen, position)
        cohort, priors = cohorts[position], words[position].priors
        scores = [
            sum(map(self._row(tag).get, features, _ZEROS), priors[place])
            for tag, place in zip(cohort.tags, cohort.places, strict=True)
        ]
        return scores.index(max(scores))

    def _row(self, tag: Tag) -> dict[str, float]:
        """The weights of a tag's class and of its detail, added up once."""
        row = self._rows.get(tag.fine)
        if row is None:
            row = dict(self.model.weights.get(tag.coarse, {}))
            for feature, weight in self.model.weights.get(tag.fine, {}).items():
                row[feature] = row.get(feature, 0.0) + weight
            self._rows[tag.fine] = row
        return row


def load_model(dictionary: Dictionary, path: str | os.PathLike[str] | None = None) -> Model:
    if path is not None:
        return parse_model(read_text(path), os.fspath(path))
    files = dictionary.archive.grammar_files
    if SHIPPED not in files:
        raise Error(f"this archive cannot tag text: its grammar has no {SHIPPED}")
    return parse_model(files[SHIPPED], SHIPPED)
