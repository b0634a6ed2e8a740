"""Adapt the archive's model to a user's annotated sentences."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from fstmorph.formats.conllu import EMPTY, Row
from fstmorph.text.pipeline import Pipeline
from fstmorph.text.tagging.context_rules import MARGIN
from fstmorph.text.tagging.learning import Labelled, fit
from fstmorph.text.tagging.model import Model
from fstmorph.text.tagging.vocabulary import Choice

Key = tuple[str, ...]
Tallies = defaultdict[Key, Counter[Key]]

# How often a tag must be respelt before that is done for every lemma.
MIN_GENERAL_COUNT = 2


def train(pipeline: Pipeline, sentences: Iterable[Sequence[Row]]) -> Model:
    """Learn which candidate the data picks in each context, and how it writes each candidate."""
    tagger = pipeline.tagger
    labelled = []
    matches: list[tuple[Row, Choice]] = []
    runs = (
        ([rows[index] for index in indices], known)
        for rows in sentences
        for indices, known in pipeline.runs([row.form for row in rows])
    )
    for rows, known in runs:
        words, cohorts = tagger.constrain(known)
        sentence = Labelled(words, cohorts, {})
        for position, row in enumerate(rows, MARGIN):
            if row.upos == EMPTY:
                continue
            word = words[position]
            choices = [tagger.vocabulary.choice(word, place) for place in range(len(word.priors))]
            likeness = [_likeness(row, choice) for choice in choices]
            nearest = [place for place, value in enumerate(likeness) if value == max(likeness)]
            sentence.right[position] = nearest
            matches.append((row, choices[max(nearest, key=word.priors.__getitem__)]))
        labelled.append(sentence)
    model = Model(tagger.model.weights, _lemma_spellings(matches), _tag_spellings(matches))
    fit(model.weights, labelled)
    return model


def _likeness(row: Row, choice: Choice) -> float:
    ours, theirs = set(choice.feats.split("|")), set(row.feats.split("|"))
    same_letters = sum(a == b for a, b in zip(row.xpos, choice.xpos, strict=False))
    return (
        2 * (row.upos == choice.upos)
        + row.lemma.lower().startswith(choice.lemma)
        + (row.lemma.lower() == choice.lemma)
        + 2 * len(ours & theirs) / len(ours | theirs)
        + same_letters / max(len(row.xpos), len(choice.xpos))
    )


def _lemma_spellings(matches: list[tuple[Row, Choice]]) -> dict[Key, Key]:
    by_lemma: Tallies = defaultdict(Counter)
    by_form: Tallies = defaultdict(Counter)
    for row, choice in matches:
        if row.lemma != EMPTY:
            by_lemma["", choice.lemma, ""][row.lemma,] += 1
            by_form[row.form.lower(), choice.lemma, choice.xpos][row.lemma,] += 1
    spellings: dict[Key, Key] = {}
    for key, seen in by_lemma.items():
        if (theirs := _commonest(seen, (key[1],))) != (key[1],):
            spellings[key] = theirs
    for key, seen in by_form.items():
        default = spellings.get(("", key[1], ""), (key[1],))
        if (theirs := _commonest(seen, default)) != default:
            spellings[key] = theirs
    return spellings


def _tag_spellings(matches: list[tuple[Row, Choice]]) -> dict[Key, Key]:
    by_tag: Tallies = defaultdict(Counter)
    by_lemma: Tallies = defaultdict(Counter)
    for row, choice in matches:
        theirs = (row.upos, row.xpos, row.feats)
        by_tag[("", *choice[2:])][theirs] += 1
        by_lemma[choice[1:]][theirs] += 1
    spellings: dict[Key, Key] = {}
    for key, seen in by_tag.items():
        spelling = _commonest(seen, key[1:])
        if spelling != key[1:] and seen[spelling] >= MIN_GENERAL_COUNT:
            spellings[key] = spelling
    for key, seen in by_lemma.items():
        default = spellings.get(("", *key[1:]), key[1:])
        if (spelling := _commonest(seen, default)) != default:
            spellings[key] = spelling
    return spellings


def _commonest(seen: Counter[Key], default: Key) -> Key:
    """A tie goes to the default."""
    spelling, count = seen.most_common(1)[0]
    return spelling if count > seen[default] else default
