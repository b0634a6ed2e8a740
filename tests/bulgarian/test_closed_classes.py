"""The closed classes are whole, and no other part of the lexicon repeats them."""

from collections import defaultdict
from pathlib import Path

import pytest

from fstmorph.formats.dela import parse_entry
from fstmorph.grammar.loading import load_grammar

LEXICON = Path(__file__).parents[2] / "lexicon" / "bg"


def entry_lines(paths):
    for path in paths:
        lines = path.read_text(encoding="utf-8").splitlines()
        yield from (line for line in lines if not line.startswith("/"))


@pytest.fixture(scope="module")
def entries():
    return [parse_entry(line) for line in entry_lines(LEXICON.glob("closed/*.dic"))]


@pytest.fixture(scope="module")
def readings(entries):
    grammar = load_grammar()
    by_form = defaultdict(set)
    for entry in entries:
        for record in grammar.inflect(entry):
            by_form[record.form].add((record.lemma, entry.pos, record.code))
    return dict(by_form)


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("ѝ", {("тя", "PRO", "3sfSD"), ("неин", "PRO", "S")}),
        ("му", {("той", "PRO", "3smSD"), ("то", "PRO", "3snSD"), ("негов", "PRO", "S")}),
        ("ви", {("вие", "PRO", "2pSA"), ("вие", "PRO", "2pSD"), ("ваш", "PRO", "S")}),
        ("си", {("се", "PRO", "SD"), ("свой", "PRO", "S"), ("съм", "V", "R2s"), ("си", "PC", "")}),
        ("и", {("и", "CONJ", ""), ("и", "PC", "")}),
        ("би", {("съм", "V", "K2s"), ("съм", "V", "K3s")}),
        ("хората", {("човек", "N", "pd")}),
        ("никому", {("никой", "PRO", "smD")}),
        ("еди-каква", {("еди-какъв", "PRO", "sf")}),
        ("нечие", {("нечий", "PRO", "sn")}),
        ("четиримата", {("четири", "NU", "pdM")}),
        ("осмина", {("осем", "NU", "pM")}),
        ("петнайсетина", {("петнайсет", "NU", "pX")}),
        ("хилядната", {("хиляден", "NU", "sfd")}),
        ("повечето", {("повече", "ADV", "d")}),
    ],
)
def test_a_form_has_exactly_these_readings(readings, form, expected):
    assert readings[form] == expected


@pytest.mark.parametrize(
    "series",
    [
        "кой който някой никой всеки",
        "какъв какъвто някакъв никакъв всякакъв",
        "къде където някъде никъде навсякъде",
        "кога когато някога никога винаги",
        "как както някак никак всякак",
    ],
)
def test_each_question_word_has_its_series(entries, series):
    marks = defaultdict(set)
    for entry in entries:
        marks[entry.lemma].update(entry.marks)
    for word, mark in zip(series.split(), ["INT", "REL", "IDF", "NEG", "COL"], strict=True):
        assert mark in marks[word], word


def test_other_folders_do_not_repeat_a_closed_entry(entries):
    closed = {(entry.lemma, entry.pos) for entry in entries}
    lemmas = {lemma for lemma, _ in closed}
    others = [path for path in LEXICON.rglob("*.dic") if path.parent.name != "closed"]
    namesakes = [parse_entry(line) for line in entry_lines(others) if line.split(",")[0] in lemmas]
    assert [str(entry) for entry in namesakes if (entry.lemma, entry.pos) in closed] == []
