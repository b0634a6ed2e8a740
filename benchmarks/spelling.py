"""How quickly `correct` suggests, beside Hunspell with Debian's hunspell-bg.

    python -m benchmarks.spelling TEXT

Each of the text's first distinct words gets one synthetic slip: a letter lost, or two swapped.
"""

import argparse
import random
import re
import subprocess
import time
from pathlib import Path

import fstmorph
from benchmarks.processes import Comparison


def slips(text: str, count: int) -> dict[str, str]:
    """Each misspelling with the word that was meant."""
    bg, generator, meant = fstmorph.load(), random.Random(0), {}
    for word in dict.fromkeys(re.findall(r"\b[а-я]{5,}\b", text)):
        at = generator.randrange(len(word) - 1)
        typed = word[:at] + word[at + 1] + generator.choice(["", word[at]]) + word[at + 2 :]
        if len(meant) < count and not bg.analyze(typed, guess=False):
            meant[typed] = word
    return meant


def ours(words: list[str]) -> list[str]:
    bg = fstmorph.load()
    return ["".join(bg.correct(word)[:1]) for word in words]


def hunspell(words: list[str]) -> list[str]:
    command = ["hunspell", "-a", "-i", "utf-8", "-d", "bg_BG"]
    output = subprocess.check_output(command, input="\n".join(words), encoding="utf-8")
    return [line.partition(": ")[2].split(", ")[0] for line in output.splitlines()[1:] if line]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("text", metavar="TEXT", type=Path)
    parser.add_argument("--words", type=int, default=1500)
    args = parser.parse_args()
    meant, rates = slips(args.text.read_text(encoding="utf-8"), args.words), []
    for suggest in (ours, hunspell):
        start = time.perf_counter()
        answers = suggest(list(meant))
        rates.append(len(meant) / (time.perf_counter() - start))
        right = sum(a == b for a, b in zip(answers, meant.values(), strict=True))
        print(f"{suggest.__name__}: the first suggestion is right for {right / len(meant):.1%}")
    print(Comparison("correct", "Hunspell", *rates))


if __name__ == "__main__":
    main()
