"""How often `fstmorph names` gives a bare name the wrong type.

A name counts as wrong if its paradigm is of the wrong kind, if it is invariable and its gender is
wrong or missing, or if it inflects and its last form (the definite one) is wrong.
"""

import argparse
from collections import Counter
from pathlib import Path

import fstmorph
from fstmorph.extras import archive_grammar
from fstmorph.formats.decoding import read_lines
from fstmorph.lexicography.name_typer import NameTyper

LABELS = Path(__file__).parent / "data" / "name_types.tsv"


def mistake(typer, name, paradigm, expected):
    """The kind of mistake and the entry, or None if the entry is right."""
    entry = typer.entry(name)
    if typer.grammar.multiword.types[entry.type].paradigm != paradigm:
        return "paradigm", entry
    if paradigm == "invariable":
        return None if expected in entry.marks else ("gender", entry)
    records = typer.grammar.inflect(entry)
    last_forms = [record.form for record in records if record.code == records[-1].code]
    return None if expected in last_forms else ("form", entry)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labels", nargs="?", default=LABELS, help="a table like the default one")
    parser.add_argument("--corpus", help="a text for attested forms")
    parser.add_argument("--archive")
    args = parser.parse_args()

    dictionary = fstmorph.load(args.archive)._dictionary
    corpus = read_lines(args.corpus) if args.corpus else ()
    typer = NameTyper(dictionary, archive_grammar(dictionary.archive), corpus)
    rows = [line.split("\t") for line in read_lines(args.labels) if line and line[0] != "#"]
    kinds, wrong = Counter(), Counter()
    for name, semantic_class, paradigm, expected in rows:
        if found := mistake(typer, name, paradigm, expected):
            kind, entry = found
            kinds[kind] += 1
            wrong[semantic_class] += 1
            print(f"{kind:9}{entry}  (expected {paradigm} {expected})")
    for semantic_class, count in Counter(row[1] for row in rows).most_common():
        print(f"{semantic_class:5}{wrong[semantic_class]:3} of {count}")
    by_kind = ", ".join(f"{kind} {count}" for kind, count in kinds.most_common())
    print(f"wrong: {kinds.total()} of {len(rows)}, {kinds.total() / len(rows):.1%} ({by_kind})")


if __name__ == "__main__":
    main()
