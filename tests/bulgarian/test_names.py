"""The multiword names of the bundled archive, in both directions."""

import pytest

from fstmorph.formats.decoding import read_lines
from fstmorph.formats.dela import parse_entry

PARADIGMS = {
    "Ню Йорк": "sm Ню Йорк",
    "Нова Зеландия": "sf Нова Зеландия",
    "Голям Богдан": "sm Голям Богдан",
    "Ново село": "sn Ново село",
    "Южен парк": "sm Южен парк; smh Южния парк; sml Южният парк",
    "Сейшелски острови": "p Сейшелски острови; pd Сейшелските острови",
    "Море на спокойствието": "sn Море на спокойствието; snd Морето на спокойствието",
    "Ден на труда": "sm Ден на труда; smh Деня на труда; sml Денят на труда",
    "Българска академия на науките": (
        "sf Българска академия на науките; sfd Българската академия на науките"
    ),
    "Секция по компютърна лингвистика": (
        "sf Секция по компютърна лингвистика; sfd Секцията по компютърна лингвистика"
    ),
    "Българска асоциация по информационни технологии": (
        "sf Българска асоциация по информационни технологии; "
        "sfd Българската асоциация по информационни технологии"
    ),
    "бяла мечка": "sf бяла мечка; sfd бялата мечка; p бели мечки; pd белите мечки",
    "див заек": (
        "sm див заек; smh дивия заек; sml дивият заек; c диви заека; p диви зайци; pd дивите зайци"
    ),
    "прав речен рак": (
        "sm прав речен рак; smh правия речен рак; sml правият речен рак; c прави речни рака; "
        "p прави речни раци; pd правите речни раци"
    ),
    "бръмбар рогач": (
        "sm бръмбар рогач; smh бръмбара рогач; sml бръмбарът рогач; c бръмбара рогача; "
        "p бръмбари рогачи; pd бръмбарите рогачи"
    ),
}


@pytest.mark.parametrize("lemma", PARADIGMS)
def test_paradigm_both_ways(bg, lemma):
    cells = {tuple(cell.split(" ", 1)) for cell in PARADIGMS[lemma].split("; ")}
    assert {(cell.code, cell.form) for cell in bg.paradigm(lemma)} == cells
    for code, form in cells:
        assert bg.generate(lemma, code) == [form]
        assert (lemma, code) in {(found.lemma, found.code) for found in bg.analyze(form)}


@pytest.mark.parametrize(
    "phrase",
    [
        "южни паркове",
        "Южни паркове",
        "новото село",
        "Новото село",
        "Големият Богдан",
        "Сейшелски остров",
        "Южният паркът",
        "правият речният рак",
        "Морета на спокойствието",
    ],
)
def test_free_phrases_and_wrong_forms_are_not_names(bg, phrase):
    assert not bg.analyze(phrase, guess=False)


def test_a_name_is_a_proper_noun_and_a_species_a_common_one(bg):
    (park,) = bg.analyze("Южният парк")
    assert (park.lexical, park.upos, park.feats["Definite"]) == ("N+M+PR+GEO", "PROPN", "Def")
    assert bg.analyze("дивите зайци")[0].upos == "NOUN"


def test_inflect_keeps_the_other_features(bg):
    assert bg.inflect("бялата мечка", "p") == ["белите мечки"]
    assert bg.inflect("Южен парк", "l") == ["Южният парк"]
    assert bg.inflect("диви зайци", "s") == ["див заек"]


def test_each_file_holds_one_class_sorted_and_without_repeats(root):
    classes = []
    for path in (root / "lexicon" / "bg" / "multiword").glob("*.dic"):
        _, *lines = filter(None, read_lines(path))
        entries = [parse_entry(line) for line in lines]
        assert lines == sorted(lines)
        assert len({entry.lemma for entry in entries}) == len(entries)
        classes += {entry.marks[-1] for entry in entries}
    assert sorted(classes) == ["ART", "BOT", "EVT", "GEO", "ORG", "PERS", "SKY", "ZOO"]
