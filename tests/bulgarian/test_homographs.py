"""Words that a homograph would hide from a coverage count, and forms that a wrong entry made."""

from collections import defaultdict
from pathlib import Path

import pytest

from fstmorph.formats.lexicon import read_lexicon
from fstmorph.grammar.loading import load_grammar

ROOT = Path(__file__).parents[2]
LEXICON = ROOT / "lexicon" / "bg"


@pytest.fixture(scope="module")
def entries():
    found, faults = defaultdict(list), []
    for path in [*LEXICON.glob("bgoffice/*.dic"), *LEXICON.glob("modern/*.dic")]:
        lines = path.read_text(encoding="utf-8").splitlines()
        for _, entry in read_lexicon(path.name, lines, faults):
            found[entry.lemma].append(entry)
    assert faults == []
    return dict(found)


@pytest.fixture(scope="module")
def records(entries):
    grammar = load_grammar(ROOT / "grammars" / "bg")
    return lambda lemma: [record for entry in entries[lemma] for record in grammar.inflect(entry)]


@pytest.mark.parametrize(
    ("form", "lemma", "lexical", "code"),
    [
        ("медът", "мед", "N+M", "sl"),
        ("медта", "мед", "N+F", "sd"),
        ("шията", "шия", "N+F", "sd"),
        ("мили", "миля", "N+F", "p"),
        ("косата", "кос", "A", "sfd"),
        ("косът", "кос", "N+M+Z", "sl"),
        ("рога", "рог", "N+M", "p"),
        ("рогове", "рог", "N+M", "p"),
        ("пъти", "път", "N+M+TIMES", "p"),
        ("пътища", "път", "N+M", "p"),
        ("ковид-19", "ковид-19", "N+M", "s"),
        ("черна", "чер", "A+GR", "sf"),
        ("гнойта", "гной", "N+F", "sd"),
        ("ясенът", "ясен", "N+M", "sl"),
        ("въгленът", "въглен", "N+M", "sl"),
        ("блажна", "блажен", "A", "sf"),
        ("оцетна", "оцетен", "A", "sf"),
        ("делът", "дял", "N+M", "sl"),
    ],
)
def test_a_word_is_listed_beside_its_homograph(records, form, lemma, lexical, code):
    assert (form, lemma, lexical, code) in [record[:4] for record in records(lemma)]


@pytest.mark.parametrize(
    ("lemma", "right", "wrong"),
    [
        ("чер", "черна", "чера"),
        ("обезшумя", "обезшумен", "обезшумян"),
        ("барабаня", "барабанех", "барабанях"),
        ("провидя", "провиди", "провиж"),
        ("тегна", "тегнещ", "тегнящ"),
        ("придам", "придал", "придадейки"),
        ("неизучен", "неизучена", "неизучна"),
        ("сламен", "сламена", "сламна"),
        ("целесъобразен", "целесъобразна", "целесъобразена"),
        ("енергоемък", "енергоемка", "енергоемъка"),
        ("катър", "катъри", "катри"),
        ("първожрец", "първожреци", "първожрци"),
        ("спявка", "спевки", "спявки"),
        ("свяст", "свестта", "свястта"),
    ],
)
def test_a_lemma_has_the_right_type_and_aspect(records, lemma, right, wrong):
    forms = {record.form for record in records(lemma)}
    assert right in forms
    assert wrong not in forms


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("комферирам", "конферирам"),
        ("уейлски", "уелски"),
        ("понатрупане", "понатрупване"),
        ("интезнивност", "интензивност"),
        ("подтискам", "потискам"),
    ],
)
def test_a_misspelt_lemma_is_omitted(entries, wrong, right):
    assert wrong not in entries
    assert right in entries
    assert wrong in (LEXICON / "bgoffice" / "omitted.txt").read_text(encoding="utf-8").split()
