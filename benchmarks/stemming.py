"""Over- and under-stemming on a treebank's lemma groups, beside BulStem; precision of families.

python -m benchmarks.stemming bg_btb-ud-dev.conllu
python -m benchmarks.stemming --sample 200 --seed 2    # families to label

A group is the distinct forms of one lemma. Under-stemming is the share of pairs within a group
whose stems differ. Over-stemming is the share of pairs with one stem that have no lemma in
common; a stemmer that joins derivational families does so by design, and `lemmatize` does not.
"""

from __future__ import annotations

import argparse
import random
from collections import defaultdict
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


def sample_families(morphology: fstmorph.Morphology, size: int, seed: int) -> None:
    """Each family of two or more lemmas is equally likely, since it is drawn by its root."""
    lemmas = list(morphology._dictionary.lexicon.lemmas())
    random.Random(seed).shuffle(lemmas)
    for lemma in lemmas:
        family = morphology.family(lemma)
        if size and len(family) > 1 and family[0] == lemma:
            print(f"{' '.join(family)}\t")
            size -= 1
        if not size:
            break


def score_families(morphology: fstmorph.Morphology) -> None:
    """A family is right if it has no stranger. Members without a label count as strangers."""
    rows = [line.split("\t") for line in read_lines(LABELS) if line and line[0] != "#"]
    right = members = strangers = unlabelled = 0
    for listed, *marked in rows:
        labelled = listed.split()
        related = set(labelled).difference(*(cell.split() for cell in marked))
        family = set(morphology.family(labelled[0]))
        right += family <= related
        members += len(family)
        strangers += len(family - related)
        unlabelled += len(family.difference(labelled))
    print(
        f"model-labelled families: {right} of {len(rows)} right ({100 * right / len(rows):.1f}%); "
        f"{strangers} strangers among {members} lemmas, {unlabelled} of them for want of a label"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", nargs="?")
    parser.add_argument("--sample", type=int, help="print this many random families and stop")
    parser.add_argument("--seed", type=int, default=2)
    args = parser.parse_args()
    morphology = fstmorph.load()
    if args.sample:
        sample_families(morphology, args.sample, args.seed)
        return
    if args.treebank:
        compare(morphology, args.treebank)
    score_families(morphology)


if __name__ == "__main__":
    main()
