"""Print a verb's tenses and moods, simple and compound."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterator
from itertools import groupby, product
from typing import TYPE_CHECKING, NamedTuple

from fstmorph import Error
from fstmorph.cli import options
from fstmorph.cli.readings import aligned
from fstmorph.formats.verb_rows import GENDERS, NUMBERS, PERSONS, VOICES

if TYPE_CHECKING:
    from fstmorph.text.verbs import CompoundVerbs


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
    parser.add_argument("--voice", choices=VOICES, default=VOICES[0])
    parser.add_argument("--person", choices=PERSONS, type=int)
    parser.add_argument("--number", choices=NUMBERS)
    parser.add_argument("--gender", choices=GENDERS)
    parser.add_argument("--reflexive", action="store_true", default=None, help="the reflexive")
    parser.add_argument("--negative", action="store_true", help="the negative")
    parser.add_argument("--question", action="store_true", help="the question")
    parser.add_argument("--guess", action="store_true", help="conjugate an unlisted verb too")
    parser.add_argument("--format", choices=("table", "tsv", "jsonl"), default="table")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> int:
    morphology = options.load(args)
    verbs = morphology._verbs
    cells = list(_cells(verbs, args))
    if not cells:
        if not verbs.conjugate(args.lemma, guess=args.guess):
            raise Error(options.no_such_lemma(morphology, args.lemma))
        print(f"{args.lemma} has no such form", file=sys.stderr)
        return 0
    if args.format == "table":
        print(_table(cells, args.voice), end="")
        return 0
    for cell in cells:
        if args.format == "jsonl":
            print(json.dumps(cell._asdict(), ensure_ascii=False))
            continue
        for form in cell.forms:
            print(
                form, cell.mood, cell.tense, cell.person, cell.number, cell.gender or "-", sep="\t"
            )
    return 0


def _cells(verbs: CompoundVerbs, args: argparse.Namespace) -> Iterator[_Cell]:
    tenses = verbs.tenses if args.tense is None else [args.tense]
    moods = verbs.moods if args.tense is None else verbs.moods[:1]
    for mood, tense, number, person in product(
        moods if args.mood is None else [args.mood],
        tenses,
        [args.number] if args.number else NUMBERS,
        [args.person] if args.person else PERSONS,
    ):
        by_gender = {
            gender: verbs.conjugate(
                args.lemma,
                tense=tense,
                mood=mood,
                voice=args.voice,
                person=person,
                number=number,
                gender=gender,
                reflexive=args.reflexive,
                negative=args.negative,
                question=args.question,
                guess=args.guess,
            )
            for gender in GENDERS
        }
        shows_gender = len(set(map(tuple, by_gender.values()))) > 1
        genders = [args.gender] if args.gender else GENDERS
        for gender in genders if shows_gender else genders[:1]:
            if forms := by_gender[gender]:
                yield _Cell(mood, tense, person, number, gender if shows_gender else None, forms)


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
