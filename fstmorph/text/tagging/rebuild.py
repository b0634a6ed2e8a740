"""Rebuild an archive's own model from a plain corpus and the grammar's labelled examples.

python -m fstmorph.text.tagging.rebuild CORPUS -o GRAMMAR/tagging/model.tsv
"""

from __future__ import annotations

import argparse
import html
import random
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from fstmorph.errors import Error, Fault
from fstmorph.formats.atomic import atomic_write
from fstmorph.formats.decoding import read_lines
from fstmorph.rules.kinds import Kind
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.characters import plain_words
from fstmorph.text.sentences import SentenceSplitter
from fstmorph.text.tagging.cohorts import Tag
from fstmorph.text.tagging.context_rules import MARGIN
from fstmorph.text.tagging.evidence import context_features
from fstmorph.text.tagging.learning import SEED, Labelled, descend, fit, read_through, score
from fstmorph.text.tagging.model import Model, Weights, format_model
from fstmorph.text.tagging.tagger import Tagger
from fstmorph.text.tagging.verdicts import Verdicts, checksum, right_places

EXAMPLES = Kind("tagging/examples.rules", blocks=("about [TOPIC...]",))
CONTESTS = 300_000
CONTEST_RATE = 0.03
# The labelled tokens are the doubtful ones, and must not outweigh all the rest.
LABEL_RATE = 0.04
# A label seen in fewer contexts than this would only be learnt by heart.
MIN_CONTEXTS = 8
MIN_FEATURE_COUNT = 3


def build_model(
    tagger: Tagger, corpus: Iterable[Sequence[str]], verdicts: Verdicts | None = None
) -> tuple[Model, list[Fault]]:
    """A new model, and the labels in the examples that no remaining candidate has."""
    sentences, judged, pending = [], [], dict(verdicts or {})
    for words in corpus:
        sentence = Labelled(*tagger.constrain(map(tagger.vocabulary.word, words)), {})
        sentences.append(sentence)
        if labels := pending.pop(checksum(words), None):
            right = right_places(tagger.vocabulary, sentence, labels)
            judged.append(sentence._replace(right=right))
    faults: list[Fault] = []
    examples = list(read_examples(tagger, faults))
    weights = _learn_contexts(sentences + examples)
    fit(weights, examples + judged, LABEL_RATE)
    return Model(weights), faults


def read_examples(tagger: Tagger, faults: list[Fault]) -> Iterator[Labelled]:
    """Sentences in which `word/class` or `word/class:end-of-detail` labels a token."""
    for statement in tagger.dictionary.archive.rules.open(EXAMPLES).of("about"):
        for line in statement.body:
            tokens = [token.partition("/") for token in line.text.split()]
            forms = [form for form, _, _ in tokens]
            words, cohorts = tagger.constrain(map(tagger.vocabulary.word, forms))
            sentence = Labelled(words, cohorts, {})
            for position, (form, _, label) in enumerate(tokens, MARGIN):
                if not label:
                    continue
                coarse, _, detail = label.partition(":")
                cohort = cohorts[position]
                sentence.right[position] = right = [
                    place
                    for tag, place in zip(cohort.tags, cohort.places, strict=True)
                    if tag.coarse == coarse and tag.fine.endswith(detail)
                ]
                if not right:
                    cause = f"no candidate that the rules leave for {form} is {label}"
                    faults.append(line.fault(cause, warning=True))
            yield sentence


def _learn_contexts(sentences: list[Labelled]) -> Weights:
    """Learn what contexts each label keeps, from tokens that have just one.

    Such tokens say nothing of how often an ambiguous word takes each reading. So two labels that
    compete in the corpus meet on equal terms: either is as likely to supply the context. The
    weights then measure context alone, and the dictionary's weights supply the rest.
    """
    contexts: defaultdict[str, list[list[str]]] = defaultdict(list)
    counts: defaultdict[str, int] = defaultdict(int)
    rivalries: list[list[Tag]] = []
    for sentence in sentences:
        words, cohorts, _ = sentence
        chosen = read_through({}, sentence, rate=0.0)
        for position in range(MARGIN, len(words) - MARGIN):
            labels = {tag.fine: tag for tag in cohorts[position].tags}
            if len(labels) > 1:
                rivalries.append(list(labels.values()))
                continue
            features = list(map(sys.intern, context_features(words, cohorts, chosen, position)))
            contexts[chosen[position].fine].append(features)
            for feature in features:
                counts[feature] += 1
    for pool in contexts.values():
        pool[:] = [[f for f in features if counts[f] >= MIN_FEATURE_COUNT] for features in pool]
    rivalries = [[t for t in tags if len(contexts[t.fine]) >= MIN_CONTEXTS] for tags in rivalries]
    rivalries = [tags for tags in rivalries if len(tags) > 1]

    weights: Weights = {}
    chance = random.Random(SEED)
    for number in range(min(CONTESTS, 20 * len(rivalries))):
        pair = chance.sample(chance.choice(rivalries), 2)
        features = chance.choice(contexts[pair[0].fine])
        scores = [score(weights, tag, features) for tag in pair]
        descend(weights, pair, features, scores, [0], CONTEST_RATE * (1 - number / CONTESTS))
    return weights


def is_held_out(line_number: int) -> bool:
    """Whether a line of a corpus, counted from 0, is in the tenth that is kept for measuring."""
    return line_number // 20 % 10 == 9


def read_corpus(dictionary: Dictionary, path: str) -> Iterator[list[str]]:
    """The words of each sentence of a text that has one sentence, or one paragraph, a line."""
    splitter = SentenceSplitter(dictionary.archive.rules, dictionary)
    for line in read_lines(path):
        for segment in splitter.split(html.unescape(line)):
            yield plain_words(segment.forms)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus")
    parser.add_argument("-o", "--output", required=True)
    parser.add_argument("--archive", help="compiled from the grammar to learn for")
    args = parser.parse_args()
    try:
        dictionary = Dictionary(Archive(args.archive))
        model, faults = build_model(
            Tagger(dictionary, Model()), read_corpus(dictionary, args.corpus)
        )
        with atomic_write(args.output) as file:
            file.write(format_model(model).encode())
    except Error as error:
        sys.exit(str(error))
    for fault in faults:
        print(fault, file=sys.stderr)


if __name__ == "__main__":
    main()
