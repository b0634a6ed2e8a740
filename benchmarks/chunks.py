"""Noun chunks against the noun groups that a treebank's relations imply.

    python -m benchmarks.chunks TREEBANK.conllu [--errors]

A gold group is a noun with the unbroken run of modifiers before it. Tokens are the treebank's,
tags our own; a chunk counts when both its ends are right.
"""

import argparse

import fstmorph
from fstmorph.formats.conllu import Row, read_conllu
from fstmorph.formats.decoding import read_lines
from fstmorph.text.output import segment_of_rows

NOUNS = {"NOUN", "PROPN"}
MODIFIERS = {"ADJ", "DET", "NUM"}
MODIFYING = {"amod", "det", "nummod"}
INSIDE_A_MODIFIER = MODIFYING | {"conj", "cc", "punct", "advmod", "flat", "compound", "fixed"}


def modifies(words: list[Row], index: int, noun: int) -> bool:
    word = words[index]
    head, relation = int(word.head) - 1, word.deprel.partition(":")[0]
    if head == noun:
        return relation in MODIFYING and word.upos not in NOUNS
    if word.upos in NOUNS or (word.upos == "PUNCT" and word.form != ","):
        return False
    return 0 <= head < noun and relation in INSIDE_A_MODIFIER and modifies(words, head, noun)


def gold_groups(words: list[Row]) -> set[tuple[int, int]]:
    groups = set()
    for noun, word in enumerate(words):
        first = noun
        while word.upos in NOUNS and first > 0 and modifies(words, first - 1, noun):
            first -= 1
        while first < noun and words[first].upos not in MODIFIERS:
            first += 1
        if first < noun:
            groups.add((first, noun))
    return groups


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank")
    parser.add_argument("--errors", action="store_true", help="list the disagreements")
    args = parser.parse_args()
    pipeline = fstmorph.load()._pipeline
    right = expected = found = 0
    for block in read_conllu(read_lines(args.treebank), args.treebank):
        words = block.words
        gold = gold_groups(words)
        chunks = pipeline.sentence(segment_of_rows(words)).chunks
        ours = {(chunk.indices[0], chunk.indices[-1]) for chunk in chunks}
        right, expected, found = right + len(gold & ours), expected + len(gold), found + len(ours)
        for first, last in sorted(gold ^ ours) if args.errors else ():
            text = " ".join(word.form for word in words[first : last + 1])
            print("missed" if (first, last) in gold else "extra ", text)
    print(f"{expected} groups: precision {100 * right / found:.1f}", end=", ")
    print(f"recall {100 * right / expected:.1f}, F1 {200 * right / (expected + found):.1f}")


if __name__ == "__main__":
    main()
