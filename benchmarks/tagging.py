"""Tagging accuracy beside UDPipe 1 (PyPI ufal.udpipe).

    python -m benchmarks.tagging TREEBANK.conllu [--cache DIR]

Scores the bundled model on the whole treebank, then `train` and UDPipe by cross-validation on the
same folds.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path

from ufal import udpipe

import fstmorph
from fstmorph.formats.conllu import Row, format_block, read_conllu
from fstmorph.text.pipeline import Pipeline
from fstmorph.text.tagging.annotated import read_annotated
from fstmorph.text.tagging.evaluation import COLUMNS, Scores, evaluate
from fstmorph.text.tagging.lemma_marks import unscored_endings
from fstmorph.text.tagging.training import train

Sentences = list[list[Row]]


def train_udpipe(sentences: Sentences, path: Path) -> udpipe.Model:
    """UDPipe's tagger with its default options; a model that is already at `path` is reused."""
    if not path.exists():
        reader = udpipe.InputFormat.newConlluInputFormat()
        reader.setText("".join(map(format_block, sentences)))
        training, sentence = udpipe.Sentences(), udpipe.Sentence()
        while reader.nextSentence(sentence):
            training.append(sentence)
            sentence = udpipe.Sentence()
        error = udpipe.ProcessingError()
        model = udpipe.Trainer.train(
            "morphodita_parsito", training, udpipe.Sentences(), "none", "", "none", error
        )
        if error.occurred():
            sys.exit(error.message)
        path.write_bytes(model)
    return udpipe.Model.load(str(path))


def without_tags(sentences: Sentences) -> str:
    return "".join(format_block(Row(row.id, row.form) for row in rows) for rows in sentences)


def tag_with_udpipe(model: udpipe.Model, conllu: str) -> str:
    tagger, parser = udpipe.Pipeline.DEFAULT, udpipe.Pipeline.NONE
    return udpipe.Pipeline(model, "conllu", tagger, parser, "conllu").process(conllu)


def parse(conllu: str) -> Sentences:
    return [block.words for block in read_conllu(conllu.split("\n"))]


def print_row(name: str, scores: Scores) -> None:
    print(f"{name:28}", *(f"{share:6.2f}" for share in scores.percentages().values()), flush=True)


def compare_accuracy(sentences: Sentences, folds: int, cache: Path) -> None:
    dictionary = fstmorph.load()._dictionary
    print(" " * 28, *(f"{column:>6}" for column in (*COLUMNS, "marked")))
    print_row("fstmorph, bundled model", evaluate(Pipeline(dictionary), sentences))
    endings = unscored_endings(dictionary.archive.rules)
    ours, theirs = Scores(endings), Scores(endings)
    for fold in range(folds):
        held_out = sentences[fold::folds]
        rest = [rows for number, rows in enumerate(sentences) if number % folds != fold]
        pipeline = Pipeline(dictionary, train(Pipeline(dictionary), rest))
        peer = train_udpipe(rest, cache / f"fold-{fold + 1}-of-{folds}.udpipe")
        tagged = parse(tag_with_udpipe(peer, without_tags(held_out)))
        for gold, peer_rows in zip(held_out, tagged, strict=True):
            forms = [row.form for row in gold]
            _, choices = pipeline.choose(forms)
            for row, choice, peer_row in zip(gold, choices, peer_rows, strict=True):
                ours.add(row, choice)
                theirs.add(row, peer_row)
    print_row(f"fstmorph train, {folds} folds", ours)
    print_row(f"UDPipe 1, {folds} folds", theirs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank")
    parser.add_argument("--folds", type=int, choices=range(2, 11), default=3)
    parser.add_argument("--cache", type=Path, help="keeps UDPipe's models of this treebank")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        cache = args.cache or Path(scratch)
        cache.mkdir(parents=True, exist_ok=True)
        compare_accuracy(list(read_annotated([args.treebank])), args.folds, cache)


if __name__ == "__main__":
    main()
