"""Today's words, abbreviations and names are listed and inflect as the language has them."""

from collections import Counter, defaultdict
from pathlib import Path

import pytest

from fstmorph.formats.lexicon import read_lexicon
from fstmorph.grammar.loading import load_grammar

ROOT = Path(__file__).parents[2]
LEXICON = ROOT / "lexicon" / "bg"
ADDED = [
    *(LEXICON / "modern" / f"{name}.dic" for name in ("nouns", "adjectives", "abbreviations")),
    *(
        LEXICON / "names" / f"{name}.dic"
        for name in ("given", "surnames", "settlements", "places", "other")
    ),
]
# Homographs and doublets that differ in type alone: варена, boiled, and варна, of lime.
UNDER_TWO_TYPES = """
    варен гръм кафеен ленен летен неизменен неприложен неработен притворен смок
    смолен
"""


def read(paths):
    faults, found = [], []
    for path in paths:
        lines = path.read_text(encoding="utf-8").splitlines()
        found += [entry for _, entry in read_lexicon(path.name, lines, faults)]
    assert faults == []
    return found


@pytest.fixture(scope="module")
def added():
    return read(ADDED)


@pytest.fixture(scope="module")
def source():
    return read(sorted((LEXICON / "bgoffice").glob("*.dic")))


@pytest.fixture(scope="module")
def records(added):
    grammar = load_grammar(ROOT / "grammars" / "bg")
    entries = defaultdict(list)
    for entry in added:
        entries[entry.lemma].append(entry)
    return lambda lemma: [record for entry in entries[lemma] for record in grammar.inflect(entry)]


@pytest.mark.parametrize(
    "paradigm",
    [
        "приватизация приватизацията приватизации приватизациите",
        "дузпа дузпата дузпи дузпите",
        "сериал сериала сериалът сериали сериалите",
        "блог блога блогът блогове блоговете",
        "имейл имейла имейлът имейли имейлите",
        "бутик бутика бутикът бутици бутиците",
        "кастинг кастинга кастингът кастинги кастингите",
        "замърсител замърсителя замърсителят замърсители замърсителите",
        "спа-център спа-центъра спа-центърът спа-центрове спа-центровете",
        "нанометър нанометъра нанометърът нанометра нанометри нанометрите",
        "мобилност мобилността мобилности мобилностите",
        "куфарче куфарчето куфарчета куфарчетата",
        "джакузи джакузито джакузита джакузитата",
        "паркомясто паркомястото паркоместа паркоместата",
        "бикини бикините",
        "досъдебен досъдебния досъдебният досъдебна досъдебната досъдебно досъдебното"
        " досъдебни досъдебните",
        "плазмен плазмения плазменият плазмена плазмената плазмено плазменото плазмени плазмените",
        "хокеен хокейния хокейният хокейна хокейната хокейно хокейното хокейни хокейните",
        "косовски косовския косовският косовска косовската косовско косовското косовските",
        "Каравелов Каравелова Каравелови Каравеловите",
        "Орешарски Орешарска Орешарските",
        "Клинтън",
        "ДДС ДДС-то",
    ],
)
def test_a_word_has_exactly_these_forms(records, paradigm):
    forms = paradigm.split()
    assert {record.form for record in records(forms[0])} == set(forms)


@pytest.mark.parametrize(
    ("lemma", "plural"),
    [
        ("политолог", "политолози"),
        ("пловдивчанин", "пловдивчани"),
        ("колумбиец", "колумбийци"),
        ("босненец", "босненци"),
        ("тийнейджър", "тийнейджъри"),
        ("заместник-министър", "заместник-министри"),
        ("таксиджия", "таксиджии"),
    ],
)
def test_a_person_has_a_plural_and_no_count_form(records, lemma, plural):
    cells = {record.code: record.form for record in records(lemma)}
    assert cells["p"] == plural
    assert "c" not in cells


@pytest.mark.parametrize(
    ("lemma", "lexical", "code"),
    [
        ("г.", "N+F+ABBR", "s"),
        ("д-р", "N+M+H+ABBR", "s"),
        ("ООН", "N+F+PR+ORG+ABBR", "s"),
        ("МВР", "N+N+PR+ORG+ABBR", "s"),
        ("САЩ", "N+PT+PR+GEO+ABBR", "p"),
        ("Майкъл", "N+M+H+PR+PERS+GIV", "s"),
        ("Кармен", "N+F+H+PR+PERS+GIV", "s"),
        ("Хърватия", "N+F+PR+GEO", "s"),
        ("Панчарево", "N+N+PR+GEO", "s"),
        ("Тутракан", "N+M+PR+GEO", "s"),
    ],
)
def test_abbreviations_and_names_have_their_gender_and_class(records, lemma, lexical, code):
    assert (lemma, lemma, lexical, code) in [record[:4] for record in records(lemma)]


@pytest.mark.parametrize("word", ["Вода", "Майор", "Руски", "Горна", "Долно"])
def test_a_common_word_or_a_piece_of_a_name_is_not_listed_as_a_name(records, word):
    assert records(word) == []


def test_no_entry_is_listed_twice(added, source):
    counts = Counter((entry.lemma, entry.pos, entry.marks) for entry in added + source)
    twice = {entry.lemma for entry in added if counts[entry.lemma, entry.pos, entry.marks] > 1}
    assert twice == set(UNDER_TWO_TYPES.split())


def test_the_lexicon_has_at_least_90000_lemmas_of_one_word(added, source):
    assert len({entry.lemma for entry in added + source}) >= 90_000
