"""Read the `feature` and `pos` statements, and declare the names that they give."""

from __future__ import annotations

import re

from fstmorph.errors import LineError, unknown
from fstmorph.formats.features import Features, Letter
from fstmorph.grammar.inflection.shells import Mark, PartOfSpeech, ShellRule
from fstmorph.rules.book import RuleFile
from fstmorph.rules.checks import Checks
from fstmorph.rules.conditions import LETTER, MARK, POS, SWITCH
from fstmorph.rules.facts import Reading, Test
from fstmorph.rules.reader import Line, Statement, words

EMPTY_CODE = "-"
FEATURE = "feature"
_LINES_OF_POS = ("marks", "switches", "cells", "drop", "only", "rare")


def parse_features(file: RuleFile) -> Features:
    letters: dict[str, Letter] = {}
    for _, body, (_, feature) in file.of("feature"):
        for line in body:
            with file.checks.at(line):
                value = _parse_letter(" ".join(words(feature)), words(line.text))
                if letters.setdefault(value.letter, value) is not value:
                    raise LineError(f"the letter {value.letter} is declared twice")
                file.checks.mention(value.covers, LETTER, warning=False)
                file.checks.declare(LETTER, value.letter)
                file.checks.declare(FEATURE, [value.feature])
    return Features(letters.values())


def parse_cell(written: str, features: Features) -> str:
    """A cell's code in printing order."""
    code = "" if written == EMPTY_CODE else features.canonical(written)
    if not features.is_consistent(code):
        raise LineError(f"the code {written} has two letters of one feature")
    return code


def parse_pos(statement: Statement, features: Features, file: RuleFile) -> PartOfSpeech:
    pos, checks = PartOfSpeech(statement.fields[1], file.terms), file.checks
    if not re.fullmatch("[A-Za-z]+", pos.name):
        raise LineError("expected pos NAME, in Latin letters")
    checks.declare(POS, [pos.name])
    for sort in (MARK, f"{pos.name} {MARK}"):
        checks.declare(sort, ())

    rarities: list[tuple[Test, Test]] = []

    def read(line: Line) -> None:
        keyword, *rest = words(line.text)
        if keyword not in _LINES_OF_POS:
            raise LineError(unknown("keyword", keyword, _LINES_OF_POS))
        if keyword in ("marks", "switches"):
            _add_marks(pos, keyword, line, checks)
        elif keyword in ("drop", "only"):
            cells, condition = _cells_and_condition(keyword, line, features, file)
            pos.rules.append(
                ShellRule(keyword == "only", cells, entry_test(file, condition, pos.name))
            )
        elif keyword == "rare":
            cells, condition = _cells_and_condition(keyword, line, features, file)
            rarities.append((cells, file.test(condition, marks_of=pos.name)))
        for code in (parse_cell(word, features) for word in rest if keyword == "cells"):
            if code in pos.cells:
                raise LineError(f"the cell {code or EMPTY_CODE} is listed twice")
            pos.cells.append(code)

    file.each(statement.body, read)
    for cells, condition in rarities:
        for code in (code for code in pos.cells if cells(Reading("", "", pos.name, code))):
            pos.rare_cells.setdefault(code, []).append(condition)
    checks.declare(f"{pos.name} cell", pos.cells)
    return pos


def entry_test(file: RuleFile, condition: str, pos: str = "") -> Test:
    """The condition under which an entry has a cell. Entries with equal marks share a shell."""
    test = file.test(condition, marks_of=pos)
    if test.mask & file.terms.word_terms:
        raise LineError("cells depend on marks alone, and not on lemma= or form=")
    return test


def _parse_letter(feature: str, written: list[str]) -> Letter:
    letter, *name = written
    if len(letter) != 1 or not letter.isalnum() or not name:
        raise LineError("expected one letter or digit, then its name")
    covers = ""
    if "covers" in name:
        name, covers = name[: name.index("covers")], "".join(name[name.index("covers") + 1 :])
    unwritten = name[-1:] == ["unwritten"]
    return Letter(letter, " ".join(name[:-1] if unwritten else name), feature, unwritten, covers)


def _add_marks(pos: PartOfSpeech, keyword: str, line: Line, checks: Checks) -> None:
    group, names = line.parts(f"{keyword} GROUP = MARK...")
    for name in names.split():
        if not re.fullmatch(r"\w[\w-]*", name):
            raise LineError(f"the mark {name!r} must consist of letters and digits")
        if name in pos.marks:
            raise LineError(f"the mark {name} is declared twice")
        pos.marks[name] = Mark(group, printed=keyword == "marks")
        for owner in ("", f"{pos.name} "):
            checks.declare(owner + (MARK if keyword == "marks" else SWITCH), [name])


def _cells_and_condition(
    keyword: str, line: Line, features: Features, file: RuleFile
) -> tuple[Test, str]:
    cells, condition = line.parts(f"{keyword} CELL... if CONDITION...")
    empty = "!" + "".join(features.letters)
    patterns = [empty if x == EMPTY_CODE else x.removeprefix(":") for x in cells.split()]
    features.check(re.sub("[!|]", "", "".join(patterns)))
    return file.test(":" + "|".join(patterns)), condition
