"""Print every form of a lemma, as a table or as data."""

from __future__ import annotations

import argparse
import itertools
from collections.abc import Iterable

from fstmorph import Analysis, Error
from fstmorph.cli import options
from fstmorph.cli.readings import FORMATS, aligned, converted, formatted
from fstmorph.services import Toolkit


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lemma", metavar="LEMMA", type=options.text_argument)
    parser.add_argument("--pos", help="only this part of speech, such as N")
    parser.add_argument("--guess", action="store_true", help="inflect an unlisted lemma too")
    parser.add_argument("--format", choices=("table", *FORMATS), default="table")
    parser.add_argument("--tagset", choices=options.TAGSETS, help="add the tags of this tagset")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    morphology = options.load(args)
    readings = morphology.paradigm(args.lemma, args.pos, args.guess)
    if not readings:
        raise Error(options.no_such_lemma(morphology, args.lemma))
    if args.format != "table":
        for reading in readings:
            print(formatted(reading.form, [reading], args.format, args.tagset), end="")
        return
    tables = []
    for _, group in itertools.groupby(readings, lambda one: (one.lemma, one.lexical, one.guessed)):
        cells = list(group)
        tables.append(f"{_title(cells[0], morphology)}\n{_table(cells, morphology, args.tagset)}")
    print("\n".join(tables), end="")


def _title(reading: Analysis, toolkit: Toolkit) -> str:
    title = f"{reading.lemma}  {reading.lexical}{'  guessed' * reading.guessed}"
    partners = toolkit.partners_of(reading)
    return f"{title}  other aspect: {', '.join(partners)}" if partners else title


def _table(readings: Iterable[Analysis], toolkit: Toolkit, tagset: str | None) -> str:
    rows = []
    for code, group in itertools.groupby(readings, lambda reading: reading.code):
        doublets = list(group)
        forms = ", ".join(reading.form + " (rare)" * reading.rare for reading in doublets)
        tags = converted(doublets[0], tagset).values() or [toolkit.describe(code)]
        rows.append(["", code or "-", forms, *tags])
    return aligned(rows)
