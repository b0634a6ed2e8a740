"""Read the `feature` and `pos` statements."""

from __future__ import annotations

import re
from collections.abc import Iterable

from fstmorph.errors import Fault, LineError, unknown
from fstmorph.formats.features import Features, Letter
from fstmorph.grammar.inflection.shells import CellPattern, Mark, PartOfSpeech, ShellRule, Term
from fstmorph.grammar.statements import Line, Statement, definition, reporting

EMPTY_CODE = "-"


def parse_features(statements: Iterable[Statement], faults: list[Fault]) -> Features:
    letters: dict[str, Letter] = {}
    lines: dict[str, Line] = {}
    for head, body in statements:
        if len(head.words) < 2:
            faults.append(head.fault("expected feature NAME"))
        for line in body:
            with reporting(line, faults):
                value = _parse_letter(" ".join(head.words[1:]), line.words)
                if value.letter in letters:
                    raise LineError(f"the letter {value.letter} is declared twice")
                letters[value.letter], lines[value.letter] = value, line
    for value in letters.values():
        for covered in value.covers:
            if covered not in letters:
                faults.append(lines[value.letter].fault(unknown("letter", covered, letters)))
    return Features(letters.values())


def parse_cell(written: str, features: Features) -> str:
    """A cell's code in printing order."""
    if written == EMPTY_CODE:
        return ""
    code = features.canonical(written)
    if not features.is_consistent(code):
        raise LineError(f"the code {written} has two letters of one feature")
    return code


def parse_pos(statement: Statement, features: Features, faults: list[Fault]) -> PartOfSpeech:
    words = statement.head.words
    if len(words) != 2 or not re.fullmatch("[A-Za-z]+", words[1]):
        raise LineError("expected pos NAME, in Latin letters")
    pos = PartOfSpeech(words[1])
    # A rule may name marks that are declared below it.
    for line in sorted(statement.body, key=lambda line: line.words[0] in ("drop", "only")):
        with reporting(line, faults):
            keyword = line.words[0]
            if keyword in ("marks", "switches"):
                _add_marks(pos, line.words)
            elif keyword == "cells":
                for code in (parse_cell(word, features) for word in line.words[1:]):
                    if code in pos.cells:
                        raise LineError(f"the cell {code or EMPTY_CODE} is listed twice")
                    pos.cells.append(code)
            elif keyword in ("drop", "only"):
                pos.rules.append(_parse_shell_rule(pos, line.words, features))
            else:
                keywords = ["marks", "switches", "cells", "drop", "only"]
                raise LineError(unknown("keyword", keyword, keywords))
    return pos


def _parse_letter(feature: str, words: list[str]) -> Letter:
    letter, *name = words
    if len(letter) != 1 or not letter.isalnum() or not name:
        raise LineError("expected one letter or digit, then its name")
    covers = ""
    if "covers" in name:
        name, covers = name[: name.index("covers")], "".join(name[name.index("covers") + 1 :])
    unwritten = name[-1:] == ["unwritten"]
    return Letter(letter, " ".join(name[:-1] if unwritten else name), feature, unwritten, covers)


def _add_marks(pos: PartOfSpeech, words: list[str]) -> None:
    group, names = definition(words, f"{words[0]} GROUP = MARK...")
    for name in names:
        if not re.fullmatch(r"\w[\w-]*", name):
            raise LineError(f"the mark {name!r} must consist of letters and digits")
        if name in pos.marks:
            raise LineError(f"the mark {name} is declared twice")
        pos.marks[name] = Mark(group, printed=words[0] == "marks")


def _parse_shell_rule(pos: PartOfSpeech, words: list[str], features: Features) -> ShellRule:
    if "if" not in words[2:-1]:
        raise LineError(f"expected {words[0]} PATTERN... if CONDITION")
    split = words.index("if", 2)
    patterns = []
    for written in words[1:split]:
        having, _, lacking = written.partition("!")
        if written == EMPTY_CODE:
            having, lacking = "", "".join(features.letters)
        features.check(having + lacking)
        patterns.append(CellPattern(frozenset(having), frozenset(lacking)))
    condition = []
    for written in words[split + 1 :]:
        marks = written.removeprefix("!").split("|")
        for mark in marks:
            if mark not in pos.marks:
                raise LineError(unknown(f"{pos.name} mark", mark, pos.marks))
        condition.append(Term(frozenset(marks), negated=written.startswith("!")))
    return ShellRule(words[0] == "only", tuple(patterns), tuple(condition))
