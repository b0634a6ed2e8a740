"""Lemmas without context on your copy of a treebank, beside simplemma and lemmagen3.

    python -m benchmarks.accuracy bg_btb-ud-test.conllu

Scores the nouns, adjectives, verbs and adverbs that are written in Cyrillic. Case, and the
treebank's marks for clitics on a lemma, are ignored. A peer that is not installed is left out.
"""

import argparse
import re
from collections.abc import Callable, Iterator
from pathlib import Path

import fstmorph
from fstmorph.formats.conllu import read_conllu
from fstmorph.formats.decoding import read_lines

_OPEN_CLASSES = {"NOUN", "ADJ", "VERB", "ADV"}
_WORD = re.compile(r"[а-яѝ]+(?:-[а-яѝ]+)*", re.IGNORECASE)


def _bare(lemma: str) -> str:
    return re.sub(r"(?<=.)-\(?(?:се|си|ми|ме)\)?$", "", lemma).lower()


def _peers() -> Iterator[tuple[str, Callable[[str], str]]]:
    try:
        import simplemma

        yield "simplemma", lambda word: simplemma.lemmatize(word, lang="bg")
    except ImportError:
        print("simplemma is not installed")
    try:
        from lemmagen3 import Lemmatizer

        lemmagen = Lemmatizer("bg")
        yield "lemmagen3", lambda word: lemmagen.lemmatize(word.lower())
    except ImportError:
        print("lemmagen3 is not installed")


def report(treebank: Path) -> None:
    gold = [
        (row.form, _bare(row.lemma))
        for block in read_conllu(read_lines(treebank), str(treebank))
        for row in block.words
        if row.upos in _OPEN_CLASSES and _WORD.fullmatch(row.form)
    ]
    if not gold:
        raise fstmorph.Error(f"{treebank}: no Bulgarian open-class words")
    bg = fstmorph.load()
    print(f"{len(gold):,} open-class words")
    for name, lemmatize in (("fstmorph", bg.lemmatize), *_peers()):
        right = sum(_bare(lemmatize(form)) == lemma for form, lemma in gold)
        print(f"{name:24}{right / len(gold):7.2%}")
    offered = sum(any(_bare(a.lemma) == lemma for a in bg.analyze(form)) for form, lemma in gold)
    print(f"{'fstmorph, any reading':24}{offered / len(gold):7.2%}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("treebank", type=Path)
    try:
        report(parser.parse_args().treebank)
    except fstmorph.Error as error:
        parser.exit(1, f"{error}\n")


if __name__ == "__main__":
    main()
