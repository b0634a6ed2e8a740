"""Facts of the language that the marks and types of nouns, adjectives and adverbs must give."""

from collections import defaultdict
from pathlib import Path

import pytest

from fstmorph.formats.dela import parse_entry
from fstmorph.grammar.loading import load_grammar

ROOT = Path(__file__).parents[2]
FILES = ["bgoffice/nouns", "bgoffice/adjectives", "bgoffice/adverbs", "modern/adverbs"]
MEANINGS = {"MNR", "TMP", "LOC", "QNT", "CAU", "MOD"}


@pytest.fixture(scope="module")
def entries():
    found = defaultdict(list)
    for name in FILES:
        text = (ROOT / "lexicon" / "bg" / f"{name}.dic").read_text(encoding="utf-8")
        for entry in (parse_entry(line) for line in text.splitlines() if not line.startswith("/")):
            found[entry.lemma, entry.pos].append(entry)
    return dict(found)


@pytest.fixture(scope="module")
def marks(entries):
    return lambda lemma, pos: {mark for entry in entries[lemma, pos] for mark in entry.marks}


@pytest.fixture(scope="module")
def forms(entries):
    grammar = load_grammar(ROOT / "grammars" / "bg")

    def of_cell(lemma, pos, code):
        records = [record for entry in entries[lemma, pos] for record in grammar.inflect(entry)]
        return {record.form for record in records if record.code == code}

    return of_cell


@pytest.mark.parametrize(
    ("lemma", "vocative"),
    [
        ("ученик", "ученико"),
        ("учител", "учителю"),
        ("президент", "президенте"),
        ("син", "сине"),
        ("сестра", "сестро"),
        ("кралица", "кралице"),
        ("принцеса", "принцесо"),
    ],
)
def test_a_person_has_a_vocative(marks, forms, lemma, vocative):
    assert "H" in marks(lemma, "N")
    assert vocative in forms(lemma, "N", "v")


@pytest.mark.parametrize("lemma", ["ученик", "лекар", "министър", "поет", "българин", "шофьор"])
def test_a_person_has_no_count_form(forms, lemma):
    assert forms(lemma, "N", "c") == set()


@pytest.mark.parametrize(
    "lemma", ["стол", "трактор", "генератор", "куфар", "роман", "участък", "двигател", "мач"]
)
def test_a_thing_is_counted_and_not_addressed_whatever_its_suffix(marks, forms, lemma):
    assert not marks(lemma, "N") & {"H", "Z"}
    assert forms(lemma, "N", "c")
    assert forms(lemma, "N", "v") == set()


@pytest.mark.parametrize(
    ("lemma", "count"), [("лъв", "лъва"), ("кон", "коня"), ("щурец", "щуреца"), ("слон", "слона")]
)
def test_an_animal_is_counted_like_a_thing(marks, forms, lemma, count):
    assert "Z" in marks(lemma, "N")
    assert forms(lemma, "N", "c") == {count}


@pytest.mark.parametrize("lemma", ["член", "оператор", "спътник", "модел", "приемник"])
def test_a_word_for_both_a_person_and_a_thing_keeps_its_count_form(forms, lemma):
    assert forms(lemma, "N", "c") == {lemma + "а"}


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("юноша", {"M", "H"}),
        ("пияница", {"MF", "H"}),
        ("роднина", {"MF", "H"}),
        ("учителка", {"F", "H"}),
        ("стрелка", {"F"}),
        ("болница", {"F"}),
        ("папрат", {"F"}),
        ("мебел", {"F"}),
        ("момиче", {"N", "H"}),
        ("агне", {"N", "Z"}),
        ("очила", {"PT"}),
    ],
)
def test_gender_and_animacy(marks, lemma, expected):
    assert marks(lemma, "N") == expected


@pytest.mark.parametrize(
    ("lemma", "pos", "code", "form"),
    [
        ("клане", "N", "p", "кланета"),
        ("айсберг", "N", "p", "айсберги"),
        ("граф", "N", "p", "графове"),
        ("раздяла", "N", "p", "раздели"),
        ("учен", "N", "sl", "ученият"),
        ("чех", "N", "p", "чехи"),
        ("тел", "N", "sd", "телта"),
        ("кехлибарен", "A", "sf", "кехлибарена"),
        ("неподкупен", "A", "sf", "неподкупна"),
        ("заподозрян", "A", "p", "заподозрени"),
        ("говежди", "A", "sn", "говеждо"),
        ("плитък", "A", "sfk", "по-плитка"),
    ],
)
def test_words_that_their_ending_would_put_in_the_wrong_type(forms, lemma, pos, code, form):
    assert form in forms(lemma, pos, code)


@pytest.mark.parametrize("lemma", ["добър", "кисел", "страхлив", "последователен", "гъвкав"])
def test_a_quality_has_degrees(forms, lemma):
    assert forms(lemma, "A", "smk") == {f"по-{lemma}"}
    assert forms(lemma, "A", "smu") == {f"най-{lemma}"}


@pytest.mark.parametrize("lemma", ["дървен", "вчерашен", "софийски", "двуглав", "бъбречен"])
def test_a_relation_has_no_degrees(forms, lemma):
    assert forms(lemma, "A", "smk") == set()


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("бавно", {"MNR", "GR"}),
        ("пеша", {"MNR"}),
        ("вчера", {"TMP"}),
        ("рано", {"TMP", "GR"}),
        ("вкъщи", {"LOC"}),
        ("далеч", {"LOC", "GR"}),
        ("почти", {"QNT"}),
        ("навярно", {"MOD"}),
    ],
)
def test_adverb_classes(marks, lemma, expected):
    assert marks(lemma, "ADV") == expected


def test_an_adverb_is_listed_once_with_one_meaning_at_most(entries):
    adverbs = [found for (_, pos), found in entries.items() if pos == "ADV"]
    assert [found for found in adverbs if len(found) > 1] == []
    assert [entry for (entry,) in adverbs if len(MEANINGS & set(entry.marks)) > 1] == []


def test_a_labelled_or_computed_mark_says_which_it_is(entries):
    assigned = {"H", "Z", "MF", "GR"} | MEANINGS
    marked = [entry for found in entries.values() for entry in found if assigned & set(entry.marks)]
    assert len(marked) > 10_000
    assert [entry for entry in marked if entry.comment not in ("m", "c")] == []
