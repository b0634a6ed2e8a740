"""Tagging speed beside UDPipe 1, on two cores, and as the text grows.

    python -m benchmarks.text_speed peer   TEXT --udpipe MODEL [--train TREEBANK.conllu]
    python -m benchmarks.text_speed jobs   TEXT
    python -m benchmarks.text_speed growth TEXT

peer: `fstmorph tag` from raw text to CoNLL-U as a whole process, start-up included, beside
UDPipe's tagger alone on the same tokens with its model already loaded. The text is read once, so
it repeats words no more than real text does. --train first makes MODEL, if it does not exist.
jobs: --jobs 2 beside --jobs 1, on the text repeated to 5 MB, or to --megabytes.
growth: time and peak memory on the text repeated to 10 and 100 MB, written as one line.
In each copy one word in 40 is made new, so that the vocabulary keeps growing, as in a real corpus.
"""

import argparse
import filecmp
import os
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.processes import FSTMORPH, MEGABYTE, Comparison, Run, run

NEW_WORD_EVERY = 40
SYLLABLES = ["ба", "ве", "ги", "до", "жу", "за", "ке", "ли", "мо", "ну"]


def tag(text: Path, output: Path | str, *options: str) -> Run:
    return run(*FSTMORPH, "tag", text, "-o", output, *options)


def repeated(text: str, megabytes: int, path: Path) -> Path:
    words = text.split(" ")
    with path.open("w", encoding="utf-8") as file:
        for copy in range(max(round(megabytes * MEGABYTE / len(text.encode())), 1)):
            prefix = "".join(SYLLABLES[int(digit)] for digit in str(copy))
            varied = list(words)
            for index in range(copy % NEW_WORD_EVERY, len(words), NEW_WORD_EVERY):
                varied[index] = prefix + words[index] if words[index].islower() else words[index]
            file.write(" ".join(varied))
    return path


def read_sentences(udpipe, conllu: str) -> list:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(conllu)
    sentences = []
    while reader.nextSentence(sentence := udpipe.Sentence()):
        sentences.append(sentence)
    return sentences


def peer(args: argparse.Namespace, folder: Path) -> Comparison:
    from ufal import udpipe

    from benchmarks.tagging import parse, train_udpipe

    if args.train:
        train_udpipe(parse(args.train.read_text(encoding="utf-8")), args.udpipe)
    model = udpipe.Model.load(str(args.udpipe)) or sys.exit(f"cannot load {args.udpipe}")
    ours = min(tag(args.text, folder / "out") for _ in range(args.runs))
    sentences = read_sentences(udpipe, (folder / "out").read_text(encoding="utf-8"))
    tokens = sum(len(sentence.words) - 1 for sentence in sentences)
    start, processor_start = time.perf_counter(), time.process_time()
    for sentence in sentences:
        model.tag(sentence, model.DEFAULT)
    seconds, processor = time.perf_counter() - start, time.process_time() - processor_start
    print(f"{tokens:,} tokens")
    print(f"UDPipe 1 tagger  {tokens / seconds:9,.0f} tokens/s")
    print(f"fstmorph tag     {tokens / ours.seconds:9,.0f} tokens/s", end="  ")
    print(
        f"{seconds / ours.seconds:.1f} times ({processor / ours.processor_seconds:.1f} by CPU time)"
    )
    return Comparison(
        "fstmorph tag", "UDPipe 1", tokens / ours.seconds, tokens / seconds, "tokens/s"
    )


def jobs(args: argparse.Namespace, folder: Path) -> None:
    text = repeated(args.text.read_text(encoding="utf-8"), args.megabytes, folder / "text")
    one, two = (
        min(tag(text, folder / count, "--jobs", count) for _ in range(args.runs)) for count in "12"
    )
    if not filecmp.cmp(folder / "1", folder / "2", shallow=False):
        sys.exit("the outputs differ")
    for count, timed in ((1, one), (2, two)):
        print(f"--jobs {count}  {timed.seconds:6.1f} s  {timed.processor_seconds:6.1f} s of CPU")
    print(f"{one.seconds / two.seconds:.2f} times as fast, with the same bytes")


def growth(args: argparse.Namespace, folder: Path) -> None:
    line = args.text.read_text(encoding="utf-8").replace("\n", " ")
    for megabytes in (10, 100):
        text = repeated(line, megabytes, folder / "text")
        timed = tag(text, os.devnull)
        size = text.stat().st_size / MEGABYTE
        print(
            f"{size:5.0f} MB, one line  {timed.seconds:6.1f} s  {timed.peak_megabytes:5.0f} MB peak"
        )


def main() -> None:
    measures = {"peer": peer, "jobs": jobs, "growth": growth}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("measure", choices=measures)
    parser.add_argument("text", type=Path, help="raw text in UTF-8")
    parser.add_argument("--udpipe", type=Path, metavar="MODEL")
    parser.add_argument("--train", type=Path, metavar="TREEBANK")
    parser.add_argument("--megabytes", type=int, default=5, help="the size of the text for jobs")
    parser.add_argument("--runs", type=int, default=3, help="the quickest of these counts")
    args = parser.parse_args()
    if args.measure == "peer" and args.udpipe is None:
        parser.error("peer needs --udpipe MODEL")
    with tempfile.TemporaryDirectory() as folder:
        measures[args.measure](args, Path(folder))


if __name__ == "__main__":
    main()
