"""Learn from the lexicon what a word's ending says about its reading.

A listed reading counts more the commoner its cell. The counts at each ending are mixed with the
estimate for the ending one letter shorter, and an ending is kept only where it changes the answer.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import pynini

from fstmorph.compiler.acceptors import Path, acceptor
from fstmorph.compiler.labels import Labels
from fstmorph.compiler.stems import StemLexicon
from fstmorph.formats import layout
from fstmorph.formats.weight_files import STEP, Weights, narrowest_class
from fstmorph.grammar.guesser_classes import Shares

# Fewer lemmas than this teach nothing.
_LEAST_LEMMAS = 100
_STEM_LETTERS = 4
# Below 1, rare cells count for more than they do in text, as they do among rare words.
_CELL_SHARPNESS = 0.7
# How many lemmas' worth of trust the shorter ending keeps.
_SMOOTHING = 0.4
# An ending with less than this share of the lexicon is not split, which bounds the size.
_LEAST_SHARE_TO_SPLIT = 1 / 4000
_LEAST_SHARE_OF_BEST = 0.04
_MOST_READINGS = 6
_CERTAIN = 0.97
_WEIGHT_STEP = 0.5
_MODELS_PER_INFLECTION = 12
_ALWAYS_A_MODEL = 5


class _Inflection(NamedTuple):
    """What lemmas of one class with the same endings have in common."""

    lexical: str
    tail: str
    endings: tuple[tuple[str, str], ...]


class _Stems:
    """Stems by their last letters, as a tree that is grown only where it is asked for."""

    def __init__(self, stems: list[str], depth: int = 0) -> None:
        self.stems = stems
        self._depth = depth
        self._branches: dict[str, _Stems] | None = None

    def branches(self) -> dict[str, _Stems]:
        if self._branches is None:
            groups = defaultdict(list)
            for stem in self.stems if self._depth < _STEM_LETTERS else ():
                if len(stem) > self._depth + 1:
                    groups[stem[-self._depth - 1]].append(stem)
            self._branches = {x: _Stems(group, self._depth + 1) for x, group in groups.items()}
        return self._branches


# A reading's labels, its mass for one stem, the letters of its ending still to be seen, its stems.
_Item = tuple[Path, float, str, _Stems]


def build(
    lexicon: StemLexicon, classes: Mapping[str, Shares], weights: Weights, numbered: Labels
) -> dict[str, pynini.Fst | str]:
    """The guessers for small and for capitalised words, and the models that inflect a guess."""
    stems = _stems_by_inflection(lexicon, classes)
    lemmas = sum(len(tree.stems) for tree in stems.values())
    if lemmas < _LEAST_LEMMAS:
        return {}
    parts: dict[str, pynini.Fst | str] = {layout.MODELS: "".join(_models(stems))}
    for column, key in enumerate((layout.GUESSER, layout.CAPITAL_GUESSER)):
        items = [
            item
            for inflection, tree in stems.items()
            if (share := classes[inflection.lexical][column])
            for item in _items(inflection, tree, share, weights, numbered)
        ]
        rows: list[tuple[Path, float]] = []
        _learn("", items, {}, (), max(lemmas * _LEAST_SHARE_TO_SPLIT, 1.0), rows)
        parts[key] = acceptor(rows)
    return parts


def _stems_by_inflection(
    lexicon: StemLexicon, classes: Mapping[str, Shares]
) -> dict[_Inflection, _Stems]:
    by_set = defaultdict(list)
    for stem in lexicon.stems:
        if stem.text.isalpha():
            by_set[stem.ending_set].append(stem.text)
    stems: dict[_Inflection, list[str]] = defaultdict(list)
    for number, texts in by_set.items():
        prefix, tail, lexical, endings = lexicon.ending_sets[number]
        name = narrowest_class(lexical, tuple(classes))
        if name and any(classes[name]) and not prefix and " " not in tail:
            stems[_Inflection(name, tail, tuple(sorted(e[:2] for e in endings)))] += texts
    return {inflection: _Stems(texts) for inflection, texts in stems.items()}


def _items(
    inflection: _Inflection, stems: _Stems, share: float, weights: Weights, numbered: Labels
) -> Iterator[_Item]:
    lexical, lemma_tail, endings = inflection
    # Our classes may be wider than those of the weights. A cell that those lack is a rare one.
    known = weights.cells_of(lexical)
    rarest = max(known.values(), default=0.0)
    masses = [math.exp(-_CELL_SHARPNESS * known.get(code, rarest)) for _, code in endings]
    scale = share / (sum(masses) or 1.0)
    for (tail, code), mass in zip(endings, masses, strict=True):
        edit = numbered.edit(0, "", tail, lemma_tail)
        labels = edit, numbered.lexicals[lexical], numbered.codes[code]
        yield labels, mass * scale, tail, stems


def _learn(
    ending: str,
    items: list[_Item],
    shorter: dict[Path, float],
    shorter_answer: tuple[Path, ...],
    least_to_split: float,
    rows: list[tuple[Path, float]],
) -> None:
    """Add the rows for this ending, which is reversed, and for the longer ones that it leads to."""
    masses: dict[Path, float] = defaultdict(float)
    unseen = 0.0
    for labels, mass, tail, stems in items:
        if tail:
            unseen += mass * len(stems.stems)
        else:
            masses[labels] += mass * len(stems.stems)
    seen = sum(masses.values())
    for labels, probability in shorter.items():
        masses[labels] += _SMOOTHING * probability
    total = sum(masses.values())
    likeliest = sorted(masses.items(), key=lambda pair: -pair[1])[: 2 * _MOST_READINGS]
    estimate = {labels: mass / total for labels, mass in likeliest if mass > 0}
    least = _LEAST_SHARE_OF_BEST * max(estimate.values(), default=0.0)
    answer = tuple(labels for labels in estimate if estimate[labels] >= least)[:_MOST_READINGS]
    if _says_the_same(answer, shorter_answer):
        answer = shorter_answer
    else:
        for rank, labels in enumerate(answer):
            weight = round(-math.log(estimate[labels]) / _WEIGHT_STEP) * _WEIGHT_STEP
            # The rank breaks the ties that rounding makes.
            rows.append(((*map(ord, ending), *labels), weight + rank * STEP))
    is_settled = len(answer) == 1 and estimate[answer[0]] * seen >= _CERTAIN * (seen + unseen)
    if is_settled or seen + unseen < least_to_split:
        return
    longer = defaultdict(list)
    for labels, mass, tail, stems in items:
        if tail:
            longer[tail[-1]].append((labels, mass, tail[:-1], stems))
        else:
            for letter, branch in stems.branches().items():
                longer[letter].append((labels, mass, "", branch))
    for letter, group in longer.items():
        _learn(ending + letter, group, estimate, answer, least_to_split, rows)


def _says_the_same(answer: tuple[Path, ...], shorter: tuple[Path, ...]) -> bool:
    """The same best reading, none that is new, and at most one fewer."""
    return (
        answer[:1] == shorter[:1] and set(answer) <= set(shorter) and len(shorter) - len(answer) < 2
    )


def _models(stems: Mapping[_Inflection, _Stems]) -> Iterator[str]:
    """For each inflection, a lemma for each of its commonest last two letters; commonest first."""
    models = []
    for (lexical, tail, _), tree in stems.items():
        counts = Counter(stem[-2:] for stem in tree.stems)
        # The longest stem is the least likely to have a homonym.
        examples = {stem[-2:]: stem for stem in sorted(tree.stems, key=len)}
        for rank, (letters, count) in enumerate(counts.most_common()):
            if rank < _MODELS_PER_INFLECTION or count >= _ALWAYS_A_MODEL:
                models.append((-count, lexical, examples[letters] + tail, tail))
    return ("\t".join(model[1:]) + "\n" for model in sorted(models))
