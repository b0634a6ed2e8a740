"""The ending guesser's first reading, on lemmas held out of its training.

    python -m benchmarks.guesser

One lemma in ten is held out, and the rest are compiled. Each distinct form of a held-out noun,
adjective, verb or adverb in small letters is guessed; a feature is right if a true reading has it.
Gender is scored on the forms that have one, and the article on those of nouns and adjectives.
"""

import math
import tempfile
import zlib
from collections import Counter, defaultdict
from pathlib import Path

import fstmorph
from benchmarks.processes import LEXICON
from fstmorph.formats.dela import Record
from fstmorph.services import checked_sources


def _features(reading: Record | fstmorph.Analysis) -> dict[str, object]:
    pos, *marks = reading.lexical.split("+")
    gender = {"M", "F", "N"}.intersection(marks) if pos == "N" else set(reading.code) & set("mfn")
    return {
        "part of speech": pos,
        "gender": "".join(gender).lower() or None,
        "article": bool(set(reading.code) & set("hld"))
        if pos in ("N", "A") or set(reading.code) & set("hld")
        else None,
        "lemma": reading.lemma,
    }


def measure(folder: Path, keep_one_in: int = 1) -> dict[str, dict[str, float]]:
    """Accuracy over distinct forms, and with each form counted as often as its cell is met."""
    sources = checked_sources(LEXICON, None, None, None)
    training, truth = [], defaultdict(list)
    for entry in sources.entries:
        draw, part = divmod(zlib.crc32(entry.lemma.encode()), 10)
        if draw % keep_one_in or not entry.lemma.isalpha():
            continue
        if part:
            training.append(f"{entry}\n")
        elif entry.pos in ("N", "A", "V", "ADV") and entry.lemma.islower():
            for record in sources.grammar.inflect(entry):
                truth[record.form].append(record)
    (folder / "training.dic").write_text("".join(training), encoding="utf-8")
    fstmorph.compile([folder / "training.dic", *LEXICON.rglob("*.weights")], folder / "guesser.far")
    lexicon = fstmorph.load(folder / "guesser.far")._dictionary.compiled
    guess = lexicon.walker("guess").guess
    right, total = Counter(), Counter()
    for form, records in truth.items():
        if not form.isalpha():
            continue
        first = _features(guess(form)[0])
        in_text = sum(math.exp(-sources.weights.of_cell(r.lexical, r.code)) for r in records)
        for name, found in first.items():
            true = {_features(record)[name] for record in records}
            if true != {None}:
                is_right = found in true or (name == "article" and not found and False in true)
                for way, weight in (("forms", 1), ("weighted", in_text)):
                    total[way, name] += weight
                    right[way, name] += weight * is_right
    figures = defaultdict(dict)
    for (way, name), weight in total.items():
        figures[way][name] = 100 * right[way, name] / weight
    return figures


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for way, figures in measure(Path(folder)).items():
            print(f"{way:9}", ", ".join(f"{name} {x:.1f}%" for name, x in sorted(figures.items())))


if __name__ == "__main__":
    main()
