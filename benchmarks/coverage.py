"""The share of words that the lexicon lists, in the tenth of each text that nothing was taken from.

python -m benchmarks.coverage TEXT... [--archive FILE]
"""

import argparse
import re
from pathlib import Path

import fstmorph
from fstmorph.formats.decoding import read_lines
from fstmorph.text.tagging.rebuild import is_held_out

WORD = re.compile(r"[а-яѝ]+(?:-[а-яѝ]+)*", re.IGNORECASE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", metavar="TEXT", nargs="+")
    parser.add_argument("--archive")
    args = parser.parse_args()
    bg = fstmorph.load(args.archive)
    print(f"{'':14} {'words':>7} {'listed':>7} {'small':>7}")
    for path in args.texts:
        lines = (line for number, line in enumerate(read_lines(path)) if is_held_out(number))
        tokens = (x.text for line in lines for sentence in bg.tag(line) for x in sentence.tokens)
        words = [word for word in tokens if WORD.fullmatch(word)]
        shares = [
            100 * sum(bool(bg.analyze(word, guess=False)) for word in some) / max(len(some), 1)
            for some in (words, [word for word in words if word.islower()])
        ]
        print(f"{Path(path).name:14} {len(words):7} {shares[0]:7.2f} {shares[1]:7.2f}")


if __name__ == "__main__":
    main()
