"""How many of another dictionary's aspect pairs `aspect_partners` gives.

python -m benchmarks.aspect pairs.tsv --errors    # an imperfective, a tab, a perfective
python -m benchmarks.aspect --sample 150          # our own pairs, to judge

A pair counts only if both verbs are listed.
"""

from __future__ import annotations

import argparse
import random

from fstmorph.formats.decoding import read_lines
from fstmorph.services import Toolkit


def score(bg: Toolkit, path: str, show_errors: bool) -> None:
    pairs = [line.strip().split("\t") for line in read_lines(path) if line.strip()]
    listed = [pair for pair in pairs if all(bg.paradigm(verb, "V") for verb in pair)]
    missed = [(one, other) for one, other in listed if other not in bg.aspect_partners(one)]
    if show_errors:
        for one, other in missed:
            print(one, other, ", ".join(bg.aspect_partners(one)), sep="\t")
    found = len(listed) - len(missed)
    print(f"{len(listed)} of {len(pairs)} pairs have both verbs listed")
    print(f"{found} of those are given: {found / max(len(listed), 1):.1%}")


def sample(bg: Toolkit, size: int, seed: int) -> None:
    partners = {lemma: bg.aspect_partners(lemma) for lemma in bg.dictionary.lexicon.lemmas()}
    pairs = sorted({(one, other) for one in partners for other in partners[one] if one < other})
    for pair in random.Random(seed).sample(pairs, min(size, len(pairs))):
        print(*pair, sep="\t")
    print(f"{len(pairs)} pairs of {sum(map(bool, partners.values()))} verbs")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("pairs", nargs="?")
    task.add_argument("--sample", type=int, metavar="N")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--errors", action="store_true", help="list the pairs that are missed")
    args = parser.parse_args()
    bg = Toolkit(None, (), None, None)
    if args.pairs:
        score(bg, args.pairs, args.errors)
    else:
        sample(bg, args.sample, args.seed)


if __name__ == "__main__":
    main()
