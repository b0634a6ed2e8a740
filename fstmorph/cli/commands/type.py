"""Work out a whole paradigm and its type from a few of its cells.

    fstmorph type бряг sh=брега p=брегове

Prints the entry and its forms. Where no type of the grammar gives these cells, it first prints a
new type, ready for a .morph file. Separate doublets with commas.
"""

from __future__ import annotations

import argparse
import itertools

from fstmorph import UsageError
from fstmorph.cli import options
from fstmorph.cli.readings import aligned

_RIVALS_SHOWN = 3


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lemma", metavar="LEMMA", type=options.text_argument)
    parser.add_argument("anchors", metavar="CELL=FORM", nargs="+", type=options.text_argument)
    parser.add_argument("--tag", help="the part of speech and marks that you know, such as N+H")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    anchors: dict[str, list[str]] = {}
    for anchor in args.anchors:
        code, _, forms = anchor.partition("=")
        if not code or not forms:
            raise UsageError(f"expected CELL=FORM, not {anchor!r}; `suggest` takes bare forms")
        anchors.setdefault(code, []).extend(forms.split(","))
    toolkit = options.load(args)
    solution = toolkit.work_out(args.lemma, anchors, args.tag)
    if solution.declaration:
        print(solution.declaration)
    print(solution.entry)
    describe = toolkit.suggester.grammar.features.describe
    rows = [
        ["", code or "-", ", ".join(r.form for r in doublets), describe(code)]
        for code, doublets in itertools.groupby(solution.records, lambda record: record.code)
    ]
    print(aligned(rows), end="")
    for entry, record in solution.rivals[:_RIVALS_SHOWN]:
        print(f"{entry.type} fits too, with {record.code}={record.form}")
