"""Token and sentence F1 on the running text of a treebank.

    python -m benchmarks.tokens TREEBANK.conllu

The sentences are joined by spaces. One with no closing mark is a heading, so it ends its paragraph.
"""

import argparse
import re

import fstmorph
from fstmorph.formats.conllu import read_conllu
from fstmorph.formats.decoding import read_lines

CLOSED = re.compile(r".*[.!?…][\"”)]?")

Spans = set[tuple[int, int]]


def running_text(path: str) -> tuple[str, Spans, Spans]:
    text, tokens, sentences = "", set(), set()
    for block in read_conllu(read_lines(path), path):
        sentence = block.comment("text") or " ".join(word.form for word in block.words)
        end = 0
        for word in block.words:
            end = sentence.index(word.form, end) + len(word.form)
            tokens.add((len(text) + end - len(word.form), len(text) + end))
        sentences.add((len(text), len(text) + end))
        text += sentence + (" " if CLOSED.fullmatch(sentence) else "\n\n")
    return text, tokens, sentences


def f1(gold: Spans, ours: Spans) -> float:
    return 200 * len(gold & ours) / (len(gold) + len(ours))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank")
    text, tokens, sentences = running_text(parser.parse_args().treebank)
    ours = list(fstmorph.load().tag(text))
    print(f"tokens     F1 {f1(tokens, {(t.start, t.end) for s in ours for t in s.tokens}):.2f}")
    print(f"sentences  F1 {f1(sentences, {(s.start, s.end) for s in ours}):.2f}")


if __name__ == "__main__":
    main()
