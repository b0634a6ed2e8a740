"""How often the first line of `suggest` is right, for lemmas held out of the lexicon.

python -m benchmarks.suggest [lexicon/bg] [--lemmas 2000] [--seed 1] [--errors]

The lexicon is compiled without the sampled lemmas, so neither the types nor the guesser see them.
"""

from __future__ import annotations

import argparse
import random
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path

from fstmorph.errors import Misfit
from fstmorph.formats.dela import Entry
from fstmorph.grammar.grammar import Grammar
from fstmorph.lexicography.suggester import Suggester
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.services import checked_sources, write_archive

OPEN_CLASSES = ("N", "A", "V", "ADV")
# The two forms that a lexicographer would give: of each list, the first cell that the word has.
TELLING_CELLS = {
    "N": (("p", "pd"), ("c", "v", "sd", "sl")),
    "A": (("sf",), ("pk", "p")),
    "V": (("Psf", "Esf", "Esn"), ("Rsm", "C1s", "C3s")),
    "ADV": (("k",), ("u",)),
}
CONDITIONS = ("lemma alone", "two random forms", "two telling forms")
MEASURES = ("type", "type and cells")


def paradigm(grammar: Grammar, entry: Entry) -> set[tuple[str, str, str]]:
    try:
        return {(entry.pos, record.form, record.code) for record in grammar.inflect(entry)}
    except Misfit:
        return set()


def further_forms(grammar: Grammar, entry: Entry, chance: random.Random) -> list[list[str]]:
    """The forms given beside the lemma, under each of `CONDITIONS`."""
    records = grammar.inflect(entry)
    others = sorted({record.form for record in records} - {entry.lemma})
    first = {record.code: record.form for record in reversed(records)}
    telling = [[first[code] for code in row if code in first] for row in TELLING_CELLS[entry.pos]]
    return [[], chance.sample(others, min(2, len(others))), [row[0] for row in telling if row]]


def judge(grammar: Grammar, proposed: Entry, listed: list[Entry]) -> tuple[bool, bool]:
    """Whether the type is right given the true marks, and whether the line is right as it is."""
    truths = [(entry, paradigm(grammar, entry)) for entry in listed if entry.pos == proposed.pos]
    is_exact = any(paradigm(grammar, proposed) == truth for _, truth in truths)
    has_the_type = any(
        paradigm(grammar, proposed._replace(marks=entry.marks)) == truth for entry, truth in truths
    )
    return is_exact or has_the_type, is_exact


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lexicon", nargs="?", default="lexicon/bg")
    parser.add_argument("--lemmas", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--errors", action="store_true", help="list the commonest confusions")
    args = parser.parse_args()

    sources = checked_sources(args.lexicon, None, None, None)
    grammar = sources.grammar
    assert grammar is not None
    entries = defaultdict(list)
    for entry in sources.entries:
        if entry.pos in OPEN_CLASSES and entry.lemma.isalpha():
            entries[entry.lemma].append(entry)
    chance = random.Random(args.seed)
    held_out = {lemma: entries[lemma] for lemma in chance.sample(sorted(entries), args.lemmas)}
    sources.entries = [entry for entry in sources.entries if entry.lemma not in held_out]
    with tempfile.TemporaryDirectory() as folder:
        write_archive(sources, Path(folder, "rest.far"))
        suggester = Suggester(Dictionary(Archive(Path(folder, "rest.far"))), grammar)

    right: Counter[tuple[str, str, str]] = Counter()
    sizes: Counter[str] = Counter()
    confusions: Counter[str] = Counter()
    started = time.process_time()
    for lemma, listed in held_out.items():
        entry = listed[0]
        groups = ("all", "names") if lemma[0].isupper() else ("all", "common words", entry.pos)
        sizes.update(groups)
        for condition, forms in zip(CONDITIONS, further_forms(grammar, entry, chance), strict=True):
            for first in suggester.suggest(lemma, forms)[:1]:
                verdicts = judge(grammar, first.entry, listed)
                for measure, verdict in zip(MEASURES, verdicts, strict=True):
                    right.update((group, condition, measure) for group in groups if verdict)
                if not verdicts[1]:
                    truth = entry._replace(lemma="", comment="")
                    got = first.entry._replace(lemma="" if first.entry.lemma == lemma else "other")
                    confusions[f"{condition}: {str(truth)[1:]} taken for {got}"] += 1
    each = (time.process_time() - started) / len(held_out) / len(CONDITIONS)

    print(f"% right in {' / '.join(MEASURES)}; {1000 * each:.0f} ms a word")
    print(f"{'':14}{'lemmas':>6}" + "".join(f"{condition:>20}" for condition in CONDITIONS))
    for group, size in sizes.most_common():
        cells = (
            " / ".join(f"{100 * right[group, condition, m] / size:.1f}" for m in MEASURES)
            for condition in CONDITIONS
        )
        print(f"{group:14}{size:6}" + "".join(f"{cell:>20}" for cell in cells))
    for confusion, count in confusions.most_common(40 if args.errors else 0):
        print(f"{count:5} {confusion}")


if __name__ == "__main__":
    main()
