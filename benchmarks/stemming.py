"""Over- and under-stemming on a treebank's lemma groups, beside BulStem; labelled families.

python -m benchmarks.stemming bg_btb-ud-dev.conllu
python -m benchmarks.stemming    # only the labelled families

A group is the distinct forms of one lemma. Under-stemming is the share of pairs within a group
whose stems differ. Over-stemming is the share of pairs with one stem that have no lemma in
common; a stemmer that joins derivational families does so by design, and `lemmatize` does not.
"""

from __future__ import annotations

import argparse
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from itertools import combinations
from pathlib import Path

import fstmorph
from fstmorph.formats.conllu import read_conllu
from fstmorph.formats.decoding import read_lines

LABELS = Path(__file__).parent / "data" / "families.tsv"
OPEN_CLASSES = {"NOUN", "VERB", "ADJ", "ADV"}


def lemma_groups(path: str) -> list[set[str]]:
    groups = defaultdict(set)
    for block in read_conllu(read_lines(path), path):
        for word in block.words:
            if word.upos in OPEN_CLASSES and word.form.isalpha():
                groups[word.lemma.lower()].add(word.form.lower())
    return list(groups.values())


def pairs_within(groups: Iterable[set[str]]) -> set[tuple[str, str]]:
    return {pair for group in groups for pair in combinations(sorted(group), 2)}


def compare(morphology: fstmorph.Morphology, path: str) -> None:
    from bulstem.stem import BulStemmer

    stemmers: dict[str, Callable[[str], str]] = {
        "fstmorph stem": morphology.stem,
        "fstmorph lemmatize": morphology.lemmatize,
    }
    for context in (1, 2, 3):
        peer = BulStemmer.from_file(f"stem-context-{context}", min_freq=2, left_context=context)
        stemmers[f"BulStem, context {context}"] = peer.stem
    groups = lemma_groups(path)
    forms = sorted(set().union(*groups))
    wanted = pairs_within(groups)
    families = {form: morphology.family(form)[:1] or [form] for form in forms}
    print(f"{len(forms)} forms, {len(groups)} lemmas, {len(wanted)} pairs within a lemma")
    print(f"{'':20}{'stems':>7}{'under %':>9}{'over %':>8}{'across families %':>19}")
    for name, stem in stemmers.items():
        by_stem = defaultdict(set)
        for form in forms:
            by_stem[stem(form)].add(form)
        joined = pairs_within(by_stem.values())
        strangers = sum(families[a] != families[b] for a, b in joined - wanted)
        print(
            f"{name:20}{len(by_stem):7}{100 * len(wanted - joined) / len(wanted):9.1f}"
            f"{100 * len(joined - wanted) / len(joined):8.1f}{100 * strangers / len(joined):19.1f}"
        )


def score_families(morphology: fstmorph.Morphology) -> None:
    """A lemma's family is right if it has no labelled stranger and lacks no labelled relative."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for line in read_lines(LABELS):
        if not line or line[0] == "#":
            continue
        name, *cells = line.split("\t")
        judged, members, strangers, missing = (set(x.split()) for x in [*cells, "", ""][:4])
        related = (members - strangers) | missing
        for lemma, _, lexical in (entry.partition(".") for entry in judged):
            # A later lexicon may have changed the marks, and then the best reading has to do.
            cells_of_lemma = (x for x in morphology.paradigm(lemma) if x.lexical == lexical)
            family = set(morphology.family(next(cells_of_lemma, lemma)))
            counts[name].update(
                lemmas=1,
                right=related <= family and not family & strangers,
                strangers=bool(family & strangers),
                missing=not related <= family,
                unlabelled=bool(family - related - strangers),
            )
    for name, count in counts.items():
        print(
            f"model-labelled families, {name}: {count['right']} of {count['lemmas']} lemmas right "
            f"({100 * count['right'] / count['lemmas']:.1f}%); {count['strangers']} with a "
            f"stranger, {count['missing']} lack a relative, {count['unlabelled']} have a member "
            "without a label"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", nargs="?")
    args = parser.parse_args()
    morphology = fstmorph.load()
    if args.treebank:
        compare(morphology, args.treebank)
    score_families(morphology)


if __name__ == "__main__":
    main()
