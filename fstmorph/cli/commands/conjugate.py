"""Print a verb's tenses and moods, simple and compound."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterator
from itertools import groupby, product
from typing import NamedTuple, TypeVar

from fstmorph import Error
from fstmorph.cli import options
from fstmorph.cli.readings import aligned
from fstmorph.services import Toolkit

_T = TypeVar("_T")


class _Cell(NamedTuple):
    mood: str
    tense: str
    person: int
    number: str
    gender: str | None
    forms: list[str]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lemma", metavar="LEMMA", type=options.text_argument)
    parser.add_argument("--tense", help="only this tense, such as future or perfect")
    parser.add_argument("--mood", help="only this mood; with --tense, indicative unless given")
    parser.add_argument("--voice", default="active", help="active or passive")
    parser.add_argument("--person", type=int, help="only this person: 1, 2 or 3")
    parser.add_argument("--number", help="only this number: s or p")
    parser.add_argument("--gender", help="only this gender: m, f or n")
    parser.add_argument("--reflexive", action="store_true", default=None, help="the reflexive")
    parser.add_argument("--negative", action="store_true", help="the negative")
    parser.add_argument("--question", action="store_true", help="the question")
    parser.add_argument("--guess", action="store_true", help="conjugate an unlisted verb too")
    parser.add_argument("--format", choices=("table", "tsv", "jsonl"), default="table")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    morphology = options.load(args)
    cells = list(_cells(morphology, args))
    if not cells:
        if not morphology.conjugate(args.lemma, guess=args.guess):
            raise Error(options.no_such_lemma(morphology, args.lemma))
        print(f"{args.lemma} has no such form", file=sys.stderr)
        return
    if args.format == "table":
        print(_table(cells, args.voice), end="")
        return
    for cell in cells:
        if args.format == "jsonl":
            print(json.dumps(cell._asdict(), ensure_ascii=False))
            continue
        for form in cell.forms:
            print(form, *cell[:4], cell.gender or "-", sep="\t")


def _cells(toolkit: Toolkit, args: argparse.Namespace) -> Iterator[_Cell]:
    grammar, conjugate = toolkit.conjugator.grammar, toolkit.conjugator.conjugate
    moods = grammar.moods if args.tense is None else grammar.moods[:1]
    genders = _given(args.gender, grammar.genders)
    for mood, tense, number, person in product(
        _given(args.mood, moods),
        _given(args.tense, grammar.tenses),
        _given(args.number, grammar.numbers),
        _given(args.person, list(grammar.persons)),
    ):
        asked = args.lemma, args.guess, (tense, mood, args.voice)
        switches = args.reflexive, args.negative, args.question
        if number != grammar.numbers[0] and args.gender is None:
            by_gender = dict.fromkeys(genders, conjugate(*asked, switches, (person, number, None)))
        else:
            by_gender = {
                gender: conjugate(*asked, switches, (person, number, gender))
                for gender in {*grammar.genders, *genders}
            }
        shows_gender = len(set(map(tuple, by_gender.values()))) > 1
        for gender in genders if shows_gender else genders[:1]:
            if forms := by_gender[gender]:
                yield _Cell(mood, tense, person, number, gender if shows_gender else None, forms)


def _given(value: _T | None, every: list[_T]) -> list[_T]:
    return every if value is None else [value]


def _table(cells: list[_Cell], voice: str) -> str:
    """A block for each tense: a line for each person, with the genders side by side."""
    blocks = []
    for (mood, tense), block in groupby(cells, lambda cell: (cell.mood, cell.tense)):
        lines = [
            ["", subject, *(", ".join(cell.forms) for cell in line)]
            for subject, line in groupby(block, lambda cell: f"{cell.person}{cell.number}")
        ]
        width = max(map(len, lines))
        padded = [line + [""] * (width - len(line)) for line in lines]
        blocks.append(f"{mood} {tense} {voice}\n{aligned(padded)}")
    return "\n".join(blocks)
