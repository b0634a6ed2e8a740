"""Fit the weights of a log-linear model by stochastic gradient descent."""

from __future__ import annotations

import math
import random
from collections.abc import Collection, Sequence
from itertools import repeat
from typing import NamedTuple

from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.context_rules import MARGIN
from fstmorph.text.tagging.evidence import context_features, word_features
from fstmorph.text.tagging.model import Weights
from fstmorph.text.tagging.vocabulary import Word

SEED = 1
PASSES = 8
RATE = 0.1
# A step this small is not worth the weights that it would create.
MIN_GRADIENT = 0.01


class Labelled(NamedTuple):
    """A sentence after the context rules, with the right candidates' places where known."""

    words: list[Word]
    cohorts: list[Cohort]
    right: dict[int, Collection[int]]


def fit(weights: Weights, sentences: Sequence[Labelled], rate: float = RATE) -> None:
    """Adjust the weights so that each labelled token's right candidates score highest."""
    order = list(sentences)
    shuffler = random.Random(SEED)
    for number in range(PASSES):
        shuffler.shuffle(order)
        for sentence in order:
            read_through(weights, sentence, rate / (1 + number / 2))


def read_through(weights: Weights, sentence: Labelled, rate: float) -> list[Tag]:
    """Tag from left to right, learning from each labelled token on the way."""
    words, cohorts, right = sentence
    chosen = [cohorts[0].tags[0]] * MARGIN
    for position in range(MARGIN, len(words) - MARGIN):
        cohort, best = cohorts[position], 0
        if len(cohort.tags) > 1:
            features = context_features(words, cohorts, chosen, position)
            features += word_features(words, cohorts, chosen, position)
            scores = [
                score(weights, tag, features) + words[position].priors[place]
                for tag, place in zip(cohort.tags, cohort.places, strict=True)
            ]
            wanted = [
                i for i, place in enumerate(cohort.places) if place in right.get(position, ())
            ]
            best = max(wanted or range(len(scores)), key=scores.__getitem__)
            if wanted:
                descend(weights, cohort.tags, features, scores, wanted, rate)
        chosen.append(cohort.tags[best])
    return chosen


def score(weights: Weights, tag: Tag, features: list[str]) -> float:
    rows = (weights.get(label, {}) for label in (tag.coarse, tag.fine))
    return sum(sum(map(row.get, features, repeat(0.0))) for row in rows)


def descend(
    weights: Weights,
    tags: Sequence[Tag],
    features: list[str],
    scores: list[float],
    wanted: list[int],
    rate: float,
) -> None:
    """One step toward putting all the probability on the `wanted` tags."""
    shares = dict(zip(wanted, _softmax([scores[i] for i in wanted]), strict=True))
    gradients: dict[str, float] = {}
    for i, (tag, probability) in enumerate(zip(tags, _softmax(scores), strict=True)):
        for label in (tag.coarse, tag.fine):
            gradients[label] = gradients.get(label, 0.0) + shares.get(i, 0.0) - probability
    for label, gradient in gradients.items():
        if abs(gradient) >= MIN_GRADIENT:
            row, step = weights.setdefault(label, {}), rate * gradient
            for feature in features:
                row[feature] = row.get(feature, 0.0) + step


def _softmax(scores: list[float]) -> list[float]:
    highest = max(scores)
    powers = [math.exp(value - highest) for value in scores]
    total = sum(powers)
    return [power / total for power in powers]
