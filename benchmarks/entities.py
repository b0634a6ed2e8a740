"""Persons, places and organisations against news that people have labelled.

    python -m benchmarks.entities LABELLED.txt [--errors]

The file has a token and its BIO label on each line, and a blank line after each sentence, as the
bg-ner collection has. An entity counts when its label and both its ends are right. Events,
products and nationalities are labelled there too; what we find inside them is not scored.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

import fstmorph
from fstmorph.formats.decoding import read_lines

LABELS = ("PER", "LOC", "ORG")
ALL = "all"

Entity = tuple[int, int, str]


def read_labelled(path: str) -> Iterator[tuple[str, tuple[Entity, ...]]]:
    for has_text, lines in groupby(read_lines(path), lambda line: bool(line.strip())):
        text, entities = "", []
        for word, label in (row for line in lines if len(row := line.split()) == 2):
            end = len(text) + len(word)
            if label.startswith("I-") and entities and entities[-1][1] == len(text) - 1:
                entities[-1] = entities[-1][0], end, entities[-1][2]
            elif label != "O":
                entities.append((len(text), end, label[2:]))
            text += word.replace("_", " ") + " "
        if has_text:
            yield text, tuple(entities)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labelled")
    parser.add_argument("--errors", action="store_true", help="list the disagreements")
    args = parser.parse_args()
    sentences = dict.fromkeys(read_labelled(args.labelled))
    bg = fstmorph.load()
    right: Counter[str] = Counter()
    expected: Counter[str] = Counter()
    found: Counter[str] = Counter()
    for text, labelled in sentences:
        gold = {(a, b, x) for a, b, x in labelled if x in LABELS and not text[a:b].islower()}
        unscored = set(labelled) - gold
        ours = {
            (x.start, x.end, x.label)
            for sentence in bg.tag(text)
            for x in sentence.entities
            if x.label in LABELS and not any(a < x.end and x.start < b for a, b, _ in unscored)
        }
        for counter, entities in ((right, gold & ours), (expected, gold), (found, ours)):
            counter.update(name for _, _, label in entities for name in (label, ALL))
        for start, end, label in sorted(gold ^ ours) if args.errors else ():
            print("missed" if (start, end, label) in gold else "extra ", label, text[start:end])
    print(f"{len(sentences)} sentences\nlabel    entities  precision  recall     F1")
    for label in sorted(expected | found):
        precision = 100 * right[label] / max(found[label], 1)
        recall = 100 * right[label] / max(expected[label], 1)
        f1 = 200 * right[label] / (expected[label] + found[label])
        print(f"{label:8} {expected[label]:8} {precision:10.1f} {recall:7.1f} {f1:6.1f}")


if __name__ == "__main__":
    main()
