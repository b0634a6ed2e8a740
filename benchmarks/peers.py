"""Build the bundled dictionary for HFST and foma, and the word lists to ask all three."""

import random
import subprocess
from pathlib import Path

from benchmarks.processes import LEXICON

WORDS = 867_000

_FIRST_TAG = 0xF0000


def write_att(folder: str) -> None:
    """The relation at its best for the peers: no weights, output last, one symbol a tag."""
    from fstmorph.compiler.labels import Labels
    from fstmorph.compiler.relation import Piece, Relation
    from fstmorph.compiler.stems import StemLexicon
    from fstmorph.services import checked_sources

    labels: dict[str, int] = {}
    sources = checked_sources(sorted(LEXICON.rglob("*.dic")), None, None, None)

    def form_first(of):
        for tail, code, _ in of.endings:
            tag = f".{of.lexical}:{code}".removesuffix(":")
            yield [Piece(tail, of.tail + chr(labels.setdefault(tag, _FIRST_TAG + len(labels))))]

    fst = Relation(StemLexicon(sources), Labels()).transducer(form_first).rmepsilon().topsort()
    names = {number: tag for tag, number in labels.items()} | {0: "@0@", 32: "@_SPACE_@"}
    with Path(folder, "relation.att").open("w", encoding="utf-8") as file:
        for state in fst.states():
            for arc in fst.arcs(state):
                symbols = (names.get(x) or chr(x) for x in (arc.ilabel, arc.olabel))
                print(state, arc.nextstate, *symbols, sep="\t", file=file)
            if float(fst.final(state)) != float("inf"):
                print(state, file=file)


def write_words(folder: str) -> None:
    """Distinct forms, and distinct (lemma, cell) pairs, in random order so that no cache helps."""
    import fstmorph

    cells = [a for a in fstmorph.load()._dictionary.records() if a.form.isalpha() and a.code]
    generator = random.Random(0)
    forms = sorted({a.form for a in cells})
    requests = sorted({f"{a.lemma}\t{a.lexical}\t{a.code}" for a in cells})
    for name, lines in (("words", forms), ("requests", requests)):
        sample = generator.sample(lines, min(WORDS, len(lines)))
        Path(folder, name).write_text("\n".join(sample) + "\n", encoding="utf-8")


def build(folder: Path) -> None:
    """From relation.att, each peer's own minimal, optimised look-up file."""
    att = (folder / "relation.att").read_text(encoding="utf-8")
    (folder / "foma.att").write_text(att.replace("@_SPACE_@", " "), encoding="utf-8")
    script = """
        set -e
        hfst-txt2fst relation.att | hfst-minimize > minimal.hfst
        hfst-fst2fst -O minimal.hfst > analyze.hfstol
        hfst-invert minimal.hfst | hfst-minimize | hfst-fst2fst -O > generate.hfstol
        foma -q -e 'read att foma.att' -e 'invert net' -e 'minimize net' -e 'sort out' \
            -e 'save stack analyze.foma' -s
    """
    subprocess.run(["sh", "-c", script], cwd=folder, check=True, stdout=subprocess.DEVNULL)
