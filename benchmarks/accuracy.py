"""Lemmas without context on your copy of a treebank, beside simplemma and lemmagen3.

    python -m benchmarks.accuracy bg_btb-ud-test.conllu

Scores the nouns, adjectives, verbs and adverbs that are written in Cyrillic. Case, and the
treebank's marks for clitics on a lemma, are ignored. A peer that is not installed is left out.
"""

import argparse
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import fstmorph
from fstmorph.formats.conllu import Row, parse_feats, read_conllu
from fstmorph.formats.decoding import read_lines

_OPEN_CLASSES = {"NOUN", "ADJ", "VERB", "ADV"}
_MECHANICAL_CELL = re.compile(r"VOC|CMPR|SPRL|MSDR;PL|^N;PL$")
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


def _show(name: str, hits: Iterable[bool]) -> None:
    outcomes = list(hits)
    print(f"{name:36}{sum(outcomes) / max(len(outcomes), 1):7.2%} of {len(outcomes):,}")


def report(treebank: Path) -> None:
    bg = fstmorph.load()
    blocks = read_conllu(read_lines(treebank), str(treebank))
    words = [row for block in blocks for row in block.words if _WORD.fullmatch(row.form)]
    listed = {row.form: len(bg.analyze(row.form, guess=False)) for row in words}
    _show("listed", (listed[row.form] > 0 for row in words))
    _show("listed, without names", (listed[row.form] > 0 for row in words if row.upos != "PROPN"))
    gold = [row for row in words if row.upos in _OPEN_CLASSES]

    def is_right(lemma: str, row: Row) -> bool:
        return _bare(lemma) == _bare(row.lemma)

    for name, lemmatize in (("fstmorph", bg.lemmatize), *_peers()):
        _show(f"first lemma, {name}", (is_right(lemmatize(row.form), row) for row in gold))
    unlisted = [row for row in gold if not listed[row.form]]
    firsts = ((bg.analyze(row.form)[:1], row) for row in unlisted)
    _show(
        "first lemma of unlisted words",
        (any(is_right(a.lemma, row) for a in x) for x, row in firsts),
    )
    offered = [([a for a in bg.analyze(row.form) if is_right(a.lemma, row)], row) for row in gold]
    _show("lemma offered", (bool(right) for right, _ in offered))
    _show(
        "lemma and features offered",
        (
            any(dict(a.feats) == dict(parse_feats(row.feats)) for a in right)
            for right, row in offered
        ),
    )
    counts = [listed[row.form] for row in gold if listed[row.form]]
    print(f"readings of a listed word: {sum(counts) / max(len(counts), 1):.2f}")


def report_tables(unimorph: Path) -> None:
    bg = fstmorph.load()
    rows = [
        (lemma, form, set(tag.split(";")))
        for lemma, form, tag in (
            line.split("\t") for line in read_lines(unimorph) if line.count("\t") == 2
        )
        if re.fullmatch("[а-я]+", lemma + form) and not _MECHANICAL_CELL.search(tag)
    ]
    known = {lemma for lemma, _, _ in rows if lemma in {a.lemma for a in bg.analyze(lemma, False)}}
    _show("UniMorph rows with a listed lemma", (lemma in known for lemma, _, _ in rows))
    _show(
        "their cells that agree",
        (
            any(
                a.lemma == lemma and set(a.unimorph.split(";")) == tag
                for a in bg.analyze(form, False)
            )
            for lemma, form, tag in rows
            if lemma in known
        ),
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--unimorph", type=Path, metavar="TSV", help="also score these tables")
    args = parser.parse_args()
    try:
        report(args.treebank)
        if args.unimorph:
            report_tables(args.unimorph)
    except fstmorph.Error as error:
        parser.exit(1, f"{error}\n")


if __name__ == "__main__":
    main()
