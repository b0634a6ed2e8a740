"""Labels for doubtful tokens of a corpus, kept apart from its text.

A line has a sentence's checksum and then, between tabs, `INDEX LEMMA UPOS XPOS` for each token.
"""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Sequence

from fstmorph.errors import DataError, Fault
from fstmorph.formats.decoding import read_lines
from fstmorph.text.tagging.context_rules import MARGIN
from fstmorph.text.tagging.learning import Labelled
from fstmorph.text.tagging.vocabulary import Vocabulary

# By checksum, and then by the index of the token: its lemma, UPOS and XPOS.
Verdicts = dict[str, dict[int, tuple[str, ...]]]


def checksum(words: Sequence[str]) -> str:
    return hashlib.sha256(" ".join(words).encode()).hexdigest()[:10]


def read_verdicts(path: str) -> Verdicts:
    verdicts: Verdicts = {}
    for number, line in enumerate(read_lines(path), 1):
        if line.strip() and not line.startswith("#"):
            key, *labels = (field.split() for field in line.split("\t"))
            if len(key) != 1 or not all(len(x) == 4 and x[0].isdecimal() for x in labels):
                cause = "expected a checksum and, between tabs, INDEX LEMMA UPOS XPOS"
                raise DataError([Fault(path, number, cause)])
            verdicts[key[0]] = {int(index): tuple(columns) for index, *columns in labels}
    return verdicts


def right_places(
    vocabulary: Vocabulary, sentence: Labelled, labels: dict[int, tuple[str, ...]]
) -> dict[int, Collection[int]]:
    """For each labelled token, the candidates that are spelt as its label is."""
    return {
        position: [
            place
            for place in range(len(word.priors))
            if vocabulary.columns(word, place)[:3] == labels[position - MARGIN]
        ]
        for position, word in enumerate(sentence.words)
        if position - MARGIN in labels
    }
