"""How compile time grows with the number of multiword entries.

The entries are made up for the purpose, in a temporary folder: a bundled name with a random noun
after it. So they have the real mix of structures, genders and paradigms.
"""

import argparse
import os
import random
import tempfile
from pathlib import Path

import fstmorph
from fstmorph.formats.decoding import read_lines
from fstmorph.formats.dela import parse_entry

LEXICON = Path(__file__).parent.parent / "lexicon" / "bg"
SEED = 1


def entries_of(paths):
    lines = (line for path in paths for line in read_lines(path))
    return [parse_entry(line) for line in lines if line and not line.startswith("/")]


def made_up(count):
    names = entries_of(sorted((LEXICON / "multiword").glob("*.dic")))
    nouns = [entry.lemma for entry in entries_of([LEXICON / "bgoffice" / "nouns.dic"])]
    chance = random.Random(SEED)
    entries = {}
    while len(entries) < count:
        name = chance.choice(names)
        lemma = f"{name.lemma} {chance.choice(nouns)}"
        open_type = f"N(X-{name.type.rpartition('-')[2]}" if name.components else name.type
        entries[lemma] = name._replace(lemma=lemma, type=open_type, comment="")
    return list(entries.values())


def cpu_seconds(entries, folder):
    """With those of the compiler's workers."""
    source, archive = folder / "names.dic", folder / "names.far"
    source.write_text("".join(f"{entry}\n" for entry in entries), encoding="utf-8")
    start = sum(os.times()[:4])
    fstmorph.compile([source], archive)
    seconds = sum(os.times()[:4]) - start
    if not fstmorph.load(archive).analyze(entries[-1].lemma, guess=False):
        raise SystemExit(f"the archive lacks {entries[-1].lemma}")
    return seconds, archive.stat().st_size


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=25_000)
    args = parser.parse_args()

    entries = made_up(args.entries)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cpu_seconds(entries[:1], folder)  # pays for the imports
        fixed, _ = cpu_seconds(entries[:1], folder)
        print(f"the grammar alone: {fixed:.2f} s")
        print("entries  CPU s  ms an entry  archive MB")
        for share in (8, 4, 2, 1):
            count = args.entries // share
            seconds, size = cpu_seconds(entries[:count], folder)
            each = (seconds - fixed) / count * 1000
            print(f"{count:7} {seconds:6.1f} {each:12.2f} {size / 1e6:11.1f}")


if __name__ == "__main__":
    main()
