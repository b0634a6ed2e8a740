"""Choose one candidate for each token of a sentence."""

from __future__ import annotations

import os
from collections.abc import Sequence
from itertools import repeat
from math import inf
from typing import TYPE_CHECKING, cast

from fstmorph.errors import Error
from fstmorph.formats.decoding import read_text
from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.constraints import MARGIN
from fstmorph.text.tagging.features import OWN_WORD, context_features, word_features
from fstmorph.text.tagging.model import SHIPPED, Model, parse_model
from fstmorph.text.tagging.words import Choice, Vocabulary, Word

if TYPE_CHECKING:
    from fstmorph.runtime.analysis import Analysis
    from fstmorph.runtime.dictionary import Dictionary

# Context seldom makes up for a prior this far behind, so such a candidate is not scored,
# unless the model has been taught that very word.
MAX_PRIOR_GAP = 3.5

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
        self._taught = {
            feature.removeprefix(OWN_WORD)
            for row in self.model.weights.values()
            for feature in row
            if feature.startswith(OWN_WORD)
        }

    def choose(self, words: Sequence[str], readings: Sequence[Sequence[Analysis]]) -> list[Choice]:
        """A choice for each token, given the dictionary's readings of each, best first."""
        entries = self._between_edges(words, readings)
        # Most words have one candidate, and are passed over by every loop below.
        choices = [word.only_choice for word in entries]
        doubtful = [i for i in range(MARGIN, len(entries) - MARGIN) if choices[i] is None]
        cohorts = [word.cohort for word in entries]
        self.vocabulary.constraints.apply(cohorts, doubtful)
        chosen = [cohort.tags[0] for cohort in cohorts]
        for position in doubtful:
            word, cohort = entries[position], cohorts[position]
            best = self._best(entries, cohorts, chosen, position) if len(cohort.tags) > 1 else 0
            chosen[position] = cohort.tags[best]
            place = cohort.places[best]
            choices[position] = word.choices[place] or self._spell(word, place)
        return cast("list[Choice]", choices[MARGIN:-MARGIN])

    def look_up(self, words: Sequence[str]) -> list[Sequence[Analysis]]:
        """The readings to pass with words that come from no pipeline."""
        analyze = self.dictionary.analyze
        return [analyze(word) if any(map(str.isalnum, word)) else () for word in words]

    def constrain(
        self, words: Sequence[str], readings: Sequence[Sequence[Analysis]]
    ) -> tuple[list[Word], list[Cohort]]:
        """The words between MARGIN edges, and what the context rules leave of each."""
        entries = self._between_edges(words, readings)
        cohorts = [word.cohort for word in entries]
        self.vocabulary.constraints.apply(cohorts, range(len(cohorts)))
        return entries, cohorts

    def _between_edges(
        self, words: Sequence[str], readings: Sequence[Sequence[Analysis]]
    ) -> list[Word]:
        edges = [self.vocabulary.edge] * MARGIN
        return edges + self.vocabulary.words(words, readings) + edges

    def _spell(self, word: Word, place: int) -> Choice:
        choice = self.vocabulary.choice(word, place)
        if self.model.lemmas or self.model.tags:
            choice = self.model.respell(word.lower, choice)
        word.choices[place] = choice
        if len(word.cohort.tags) == 1:
            word.only_choice = choice
        return choice

    def _best(
        self, words: list[Word], cohorts: list[Cohort], chosen: list[Tag], position: int
    ) -> int:
        """The index in its cohort of the token's highest-scoring tag."""
        cohort, priors = cohorts[position], words[position].priors
        scores = [priors[place] for place in cohort.places]
        floor = -inf if words[position].lower in self._taught else max(scores) - MAX_PRIOR_GAP
        rivals = [index for index, prior in enumerate(scores) if prior > floor]
        if len({cohort.tags[index].fine for index in rivals}) == 1:
            return max(rivals, key=scores.__getitem__)
        features = context_features(words, cohorts, chosen, position)
        features += word_features(words, cohorts, chosen, position)
        for index in rivals:
            scores[index] += sum(map(self._row(cohort.tags[index]).get, features, _ZEROS))
        return max(rivals, key=scores.__getitem__)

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
