"""Entities against model-labelled sentences of the Bulgarian National Corpus.

    python -m benchmarks.entities SENTENCES.txt [--errors]

The corpus has one sentence a line. data/entities.tsv names lines by checksum and gives the
offsets of their entities; an entity counts when its label and both its ends are right.
"""

import argparse
import hashlib
from collections import Counter
from pathlib import Path

import fstmorph
from fstmorph.formats.decoding import read_lines

LABELLED = Path(__file__).parent / "data" / "entities.tsv"
ALL = "all"

Entity = tuple[int, int, str]


def checksum(sentence: str) -> str:
    return hashlib.sha256(sentence.encode()).hexdigest()[:12]


def read_labels(path: Path) -> dict[str, set[Entity]]:
    labels = {}
    for line in read_lines(path):
        if line and not line.startswith("#"):
            key, *entities = line.split("\t")
            fields = (entity.split() for entity in entities)
            labels[key] = {(int(start), int(end), label) for label, start, end in fields}
    return labels


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus")
    parser.add_argument("--labels", type=Path, default=LABELLED)
    parser.add_argument("--errors", action="store_true", help="list the disagreements")
    args = parser.parse_args()
    labels = read_labels(args.labels)
    sentences = {checksum(line): line for line in read_lines(args.corpus)}
    if missing := labels.keys() - sentences.keys():
        parser.error(f"{args.corpus} lacks {len(missing)} of the labelled sentences")
    bg = fstmorph.load()
    right: Counter[str] = Counter()
    expected: Counter[str] = Counter()
    found: Counter[str] = Counter()
    for key, gold in labels.items():
        text = sentences[key]
        ours = {(e.start, e.end, e.label) for sentence in bg.tag(text) for e in sentence.entities}
        for counter, entities in ((right, gold & ours), (expected, gold), (found, ours)):
            counter.update(name for _, _, label in entities for name in (label, ALL))
        for start, end, label in sorted(gold ^ ours) if args.errors else ():
            print("missed" if (start, end, label) in gold else "extra ", label, text[start:end])
    print(f"{len(labels)} sentences\nlabel    entities  precision  recall     F1")
    for label in sorted(expected | found):
        precision = 100 * right[label] / max(found[label], 1)
        recall = 100 * right[label] / max(expected[label], 1)
        f1 = 200 * right[label] / (expected[label] + found[label])
        print(f"{label:8} {expected[label]:8} {precision:10.1f} {recall:7.1f} {f1:6.1f}")


if __name__ == "__main__":
    main()
