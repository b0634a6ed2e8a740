"""Resident memory over ten million look-ups of ever new words.

python -m benchmarks.endurance [--millions N]
"""

from __future__ import annotations

import argparse
import itertools
import resource

import fstmorph

LETTERS = "абвгдежзиклмнопрстуфхц"
CODES = ("p", "sd", "pd", "R1s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--millions", type=int, default=10)
    args = parser.parse_args()
    bg = fstmorph.load()
    listed = itertools.cycle(list(bg._dictionary.lexicon.lemmas()))
    invented = map("".join, itertools.product(LETTERS, repeat=7))
    for million in range(1, args.millions + 1):
        for _, lemma, code in zip(range(250_000), listed, itertools.cycle(CODES), strict=False):
            bg.analyze(lemma)
            bg.lemmatize(lemma.upper())
            bg.generate(lemma, code)
            bg.analyze(next(invented))
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{million} million look-ups: {peak:.1f} MB", flush=True)


if __name__ == "__main__":
    main()
