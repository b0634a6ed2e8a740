"""Choose one candidate for each token of a sentence."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from math import inf
from typing import cast

from fstmorph.errors import Error
from fstmorph.formats.decoding import read_text
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.constraints import MARGIN
from fstmorph.text.tagging.evidence import OWN_WORD, context_features, word_features
from fstmorph.text.tagging.lemma_marks import EVALUATION, LemmaMarks
from fstmorph.text.tagging.model import SHIPPED, Model, parse_model
from fstmorph.text.tagging.vocabulary import Choice, Rival, Vocabulary, Word

# Context seldom makes up for a prior this far behind, so such a candidate is not scored,
# unless the model has been taught that very word.
MAX_PRIOR_GAP = 3.5

_ZEROS = repeat(0.0)


class Tagger:
    """Safe across threads. `model` comes from `fstmorph train`; the default is the archive's."""

    def __init__(
        self,
        dictionary: Dictionary,
        model: str | os.PathLike[str] | Model | None = None,
        treebank_lemmas: bool = False,
    ) -> None:
        self.dictionary = dictionary
        self.model = model if isinstance(model, Model) else load_model(dictionary, model)
        self.vocabulary = Vocabulary(dictionary)
        self._edges = [self.vocabulary.edge] * MARGIN
        self._marks = LemmaMarks(dictionary.archive) if treebank_lemmas else None
        if treebank_lemmas and not self._marks:
            raise Error(f"this archive's {EVALUATION.name} does not say what to append to lemmas")
        self._respells = bool(self.model.lemmas or self.model.tags or self._marks)
        self._weights: dict[str, dict[str, float]] = {}
        features: set[str] = set().union(*self.model.weights.values())
        self._taught = {f.removeprefix(OWN_WORD) for f in features if f.startswith(OWN_WORD)}

    def choose(self, known: Sequence[Word]) -> list[Choice]:
        """A choice for each token."""
        words = self._between_edges(known)
        choices = [word.only_choice for word in words]
        for position, place in self.decide(words, choices):
            word = words[position]
            choice = word.choices.get(place) or self._choice(word, place)
            if len(word.cohort.tags) == 1:
                word.only_choice = choice
            else:
                word.choices[place] = choice
            choices[position] = choice
        return cast("list[Choice]", choices[MARGIN:-MARGIN])

    def rows(self, forms: Sequence[str]) -> list[bytes]:
        """The same choices as the columns from FORM to FEATS, in UTF-8 with tabs between."""
        words = self._between_edges(map(self.vocabulary.word, forms))
        rows = [word.only_row for word in words]
        for position, place in self.decide(words, rows):
            word = words[position]
            rows[position] = word.rows.get(place) or self._new_row(word, place)
        return cast("list[bytes]", rows[MARGIN:-MARGIN])

    def constrain(self, known: Iterable[Word]) -> tuple[list[Word], list[Cohort]]:
        """The words between MARGIN edges, and what the context rules leave of each."""
        words = self._between_edges(known)
        cohorts = [word.cohort for word in words]
        self.vocabulary.constraints.apply(cohorts, range(len(cohorts)))
        return words, cohorts

    def decide(self, words: list[Word], answers: Sequence[object]) -> Iterator[tuple[int, int]]:
        """The position, and the winning candidate's place, of each token without an answer."""
        # Most words have one candidate, and are passed over by every loop below.
        doubtful = [i for i in range(MARGIN, len(words) - MARGIN) if answers[i] is None]
        cohorts = [word.cohort for word in words]
        self.vocabulary.constraints.apply(cohorts, doubtful)
        chosen: list[Tag] = []
        for position in doubtful:
            cohort = cohorts[position]
            best = 0
            if len(cohort.tags) > 1:
                chosen += [earlier.first for earlier in cohorts[len(chosen) : position]]
                best = self._best(words, cohorts, chosen, position)
                chosen.append(cohort.tags[best])
            yield position, cohort.places[best]

    def _between_edges(self, known: Iterable[Word]) -> list[Word]:
        return [*self._edges, *known, *self._edges]

    def _choice(self, word: Word, place: int) -> Choice:
        choice = self.vocabulary.choice(word, place)
        choice = self.model.respell(word.lower, choice) if self._respells else choice
        return self._marks.marked(choice) if self._marks else choice

    def _new_row(self, word: Word, place: int) -> bytes:
        columns = (
            self._choice(word, place)[1:]
            if self._respells
            else self.vocabulary.columns(word, place)
        )
        row = "\t".join((word.text, *columns)).encode("utf-8", "backslashreplace")
        if len(word.cohort.tags) == 1:
            word.only_row = row
        else:
            word.rows[place] = row
        return row

    def _best(
        self, words: list[Word], cohorts: list[Cohort], chosen: list[Tag], position: int
    ) -> int:
        """The index in its cohort of the token's highest-scoring tag."""
        word, cohort = words[position], cohorts[position]
        rivals = word.rivals.get(cohort) or self._rivals(word, cohort)
        best = rivals[0][0]
        if len(rivals) > 1:
            features = context_features(words, cohorts, chosen, position)
            features += word_features(words, cohorts, chosen, position)
            highest = -inf
            for index, prior, weights in rivals:
                score = prior + sum(map(weights.get, features, _ZEROS))
                if score > highest:
                    best, highest = index, score
        return best

    def _rivals(self, word: Word, cohort: Cohort) -> list[Rival]:
        """The tags that are worth scoring; just the winner if the model cannot tell them apart."""
        tags, priors = cohort.tags, word.priors
        scores = [priors[place] for place in cohort.places]
        highest = max(scores)
        floor = -inf if word.lower in self._taught else highest - MAX_PRIOR_GAP
        close = [index for index, prior in enumerate(scores) if prior > floor]
        if len(close) == 1 or len({tags[index].fine for index in close}) == 1:
            rivals: list[Rival] = [(scores.index(highest), highest, {})]
        else:
            rivals = [(index, scores[index], self._weights_of(tags[index])) for index in close]
        word.rivals[cohort] = rivals
        return rivals

    def _weights_of(self, tag: Tag) -> dict[str, float]:
        """The weights of a tag's class and of its detail, added up once."""
        row = self._weights.get(tag.fine)
        if row is None:
            row = dict(self.model.weights.get(tag.coarse, {}))
            for feature, weight in self.model.weights.get(tag.fine, {}).items():
                row[feature] = row.get(feature, 0.0) + weight
            self._weights[tag.fine] = row
        return row


def load_model(dictionary: Dictionary, path: str | os.PathLike[str] | None = None) -> Model:
    if path is not None:
        return parse_model(read_text(path), os.fspath(path))
    files = dictionary.archive.grammar_files
    if SHIPPED not in files:
        raise Error(f"this archive cannot tag text: its grammar has no {SHIPPED}")
    return parse_model(files[SHIPPED], SHIPPED)
