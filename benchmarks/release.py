"""This checkout beside another one, such as that of an earlier release.

    python -m benchmarks.release DIR TEXT

DIR is a checkout in which `scripts/fstmorph info` has been run. TEXT is raw text in UTF-8. The two
take turns, each job has a process of its own, and the quickest run counts.
"""

import argparse
import re
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.processes import ROOT, Comparison

# Run with a checkout as the working folder, so that it is that package which is imported.
CALLS = """
import re, sys, time, fstmorph
bg = fstmorph.load()
words = dict.fromkeys(re.findall(r"\\w+", open(sys.argv[1], encoding="utf-8").read().lower()))
words = [word for word in words if bg.analyze(word, guess=False)] * {rounds}
start = time.perf_counter()
for word in words:
    {call}
print(len(words) / (time.perf_counter() - start))
"""


def call_rate(checkout: Path, text: Path, call: str, rounds: int) -> float:
    command = [sys.executable, "-c", CALLS.format(call=call, rounds=rounds), text]
    return float(subprocess.check_output(command, cwd=checkout))


def tag_rate(checkout: Path, text: Path, output_format: str) -> float:
    words = len(re.findall(r"\w+", text.read_text(encoding="utf-8")))
    command = [sys.executable, "-m", "fstmorph", "tag", "--format", output_format, text]
    start = time.perf_counter()
    subprocess.run(command, cwd=checkout, stdout=subprocess.DEVNULL, check=True)
    return words / (time.perf_counter() - start)


JOBS = {
    "tag to CoNLL-U": (tag_rate, "conllu"),
    "tag to JSON Lines": (tag_rate, "jsonl"),
    # Each word once, so that no answer can have been remembered.
    "inflect": (call_rate, "bg.inflect(word, 'pd')", 1),
    "analyze": (call_rate, "bg.analyze(word)", 30),
    "lemmatize": (call_rate, "bg.lemmatize(word)", 30),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("other", metavar="DIR", type=Path)
    parser.add_argument("text", metavar="TEXT", type=Path)
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()
    for job, (rate, *arguments) in JOBS.items():
        rates = [
            [rate(checkout, args.text.resolve(), *arguments) for checkout in (ROOT, args.other)]
            for _ in range(args.runs)
        ]
        print(Comparison(job, "the other", *map(max, zip(*rates, strict=True))), flush=True)


if __name__ == "__main__":
    main()
