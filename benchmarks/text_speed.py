"""Tagging speed beside UDPipe 1, on two cores, and as the text grows.

    python -m benchmarks.text_speed peer   TEXT --udpipe MODEL [--train TREEBANK.conllu]
    python -m benchmarks.text_speed jobs   TEXT
    python -m benchmarks.text_speed growth TEXT

peer: `fstmorph tag` from raw text to CoNLL-U as a whole process, start-up included, beside
UDPipe's tagger alone on the same tokens with its model already loaded. The text is read once, so
it repeats words no more than real text does. --train first makes MODEL, if it does not exist.
jobs: --jobs 2 beside --jobs 1, on the text repeated to 20 MB.
growth: time and peak memory on the text repeated to 10 and 100 MB, written as one line.
"""

import argparse
import filecmp
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

MEGABYTE = 10**6


class Run(NamedTuple):
    seconds: float
    processor_seconds: float
    peak_megabytes: float


def tag(text: Path, output: Path | str, *options: str) -> Run:
    command = [sys.executable, "-m", "fstmorph", "tag", str(text), "-o", str(output), *options]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawn(sys.executable, command, os.environ), 0)
    seconds = time.perf_counter() - start
    if status:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / MEGABYTE)


def repeated(text: bytes, megabytes: int, path: Path) -> Path:
    with path.open("wb") as file:
        for _ in range(max(round(megabytes * MEGABYTE / len(text)), 1)):
            file.write(text)
    return path


def read_sentences(udpipe, conllu: str) -> list:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(conllu)
    sentences = []
    while reader.nextSentence(sentence := udpipe.Sentence()):
        sentences.append(sentence)
    return sentences


def train_udpipe(udpipe, treebank: Path, model: Path) -> None:
    training, error = udpipe.Sentences(), udpipe.ProcessingError()
    for sentence in read_sentences(udpipe, treebank.read_text(encoding="utf-8")):
        training.push_back(sentence)
    trained = udpipe.Trainer.train(
        "morphodita_parsito", training, udpipe.Sentences(), "none", "", "none", error
    )
    if error.occurred():
        sys.exit(error.message)
    model.write_bytes(trained)


def peer(args: argparse.Namespace, folder: Path) -> None:
    from ufal import udpipe

    if args.train and not args.udpipe.exists():
        train_udpipe(udpipe, args.train, args.udpipe)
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


def jobs(args: argparse.Namespace, folder: Path) -> None:
    text = repeated(args.text.read_bytes(), 20, folder / "text")
    one, two = (
        min(tag(text, folder / count, "--jobs", count) for _ in range(args.runs)) for count in "12"
    )
    if not filecmp.cmp(folder / "1", folder / "2", shallow=False):
        sys.exit("the outputs differ")
    for count, run in ((1, one), (2, two)):
        print(f"--jobs {count}  {run.seconds:6.1f} s  {run.processor_seconds:6.1f} s of CPU")
    print(f"{one.seconds / two.seconds:.2f} times as fast, with the same bytes")


def growth(args: argparse.Namespace, folder: Path) -> None:
    line = args.text.read_bytes().replace(b"\r", b" ").replace(b"\n", b" ")
    for megabytes in (10, 100):
        text = repeated(line, megabytes, folder / "text")
        run = tag(text, os.devnull)
        size = text.stat().st_size / MEGABYTE
        print(
            f"{size:5.0f} MB in one line  {run.seconds:6.1f} s  {run.peak_megabytes:5.0f} MB peak"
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
    parser.add_argument("--runs", type=int, default=3, help="the quickest of these counts")
    args = parser.parse_args()
    if args.measure == "peer" and args.udpipe is None:
        parser.error("peer needs --udpipe MODEL")
    with tempfile.TemporaryDirectory() as folder:
        measures[args.measure](args, Path(folder))


if __name__ == "__main__":
    main()
