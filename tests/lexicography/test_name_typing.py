"""From bare names to DELAC entries, in the library and as a command."""

import pytest

from fstmorph.errors import Error, LineError
from fstmorph.extras import archive_grammar
from fstmorph.formats.dela import parse_entry
from fstmorph.lexicography.name_rules import NAMES, NameRules
from fstmorph.lexicography.name_typer import NameTyper
from fstmorph.rules.book import RuleBook
from fstmorph.rules.checks import Checks


@pytest.fixture(scope="module")
def grammar(bg):
    return archive_grammar(bg._dictionary.archive)


@pytest.fixture(scope="module")
def typer(bg, grammar):
    return NameTyper(bg._dictionary, grammar)


@pytest.mark.parametrize(
    ("name", "kind", "last_form"),
    [
        ("Западен парк", "N(AN-s)+M+PR+GEO", "Западният парк"),
        ("Червен площад", "N(AN-s)+M+PR+GEO", "Червеният площад"),
        ("Европейски Съюз", "N(AN-s)+M+PR+ORG", "Европейският Съюз"),
        ("Лофотенски острови", "N(AN-p)+M+PT+PR+GEO", "Лофотенските острови"),
        ("Втора пуническа война", "N(AAN-s)+F+PR+EVT", "Втората пуническа война"),
        ("Англо-бурска война", "N(AN-s)+F+PR+EVT", "Англо-бурската война"),
        ("Закон за водите", "N(NPN-s)+M+PR+ART", "Законът за водите"),
        ("Съюз на морските капитани", "N(NPAN-s)+M+PR+ORG", "Съюзът на морските капитани"),
        ("Висш и общ съвет", "N(X-s)+M+PR+ORG", "Висшият и общ съвет"),
        ("див заек", "N(AN-full)+M+Z+ZOO", "дивите зайци"),
        ("бръмбар рогач", "N(NN-full)+M+Z+ZOO", "бръмбарите рогачи"),
        ("мечо грозде", "N(AN-s)+N", "мечото грозде"),
        ("Нова Зеландия", "N(fixed)+F+PR", "Нова Зеландия"),
        ("Голям Богдан", "N(fixed)+M+PR", "Голям Богдан"),
        ("Горно село", "N(fixed)+N+PR+GEO", "Горно село"),
        ("Република Коми", "N(fixed)+F+PR+GEO", "Република Коми"),
        ("Ростов на Дон", "N(fixed)+M+PR", "Ростов на Дон"),
        ("Никола Вапцаров", "N(fixed)+M+H+PR+PERS", "Никола Вапцаров"),
        ("Блага Димитрова", "N(fixed)+F+H+PR+PERS", "Блага Димитрова"),
    ],
)
def test_type_marks_and_forms(typer, grammar, name, kind, last_form):
    entry = parse_entry(str(typer.entry(name)))
    assert "+".join([entry.type, *entry.marks]) == kind
    assert grammar.inflect(entry)[-1].form == last_form


def test_a_name_given_with_the_article_loses_it(typer):
    assert typer.entry("Близкия изток").lemma == "Близък изток"
    assert typer.entry("Морето на спокойствието").lemma == "Море на спокойствието"


def test_a_class_decides_what_the_words_cannot(typer):
    assert typer.entry("Голяма мечка").type == "N(fixed)"
    assert typer.entry("Голяма мечка", "SKY").type == "N(AN-s)"


def test_a_corpus_shows_whether_a_name_takes_the_article(bg, grammar):
    corpus = ["Видяхме Голямата мечка.", "Новото село е далеч.", *["Минах по Червен площад."] * 5]
    typer = NameTyper(bg._dictionary, grammar, corpus)
    assert typer.entry("Голяма мечка").type == "N(AN-s)"
    assert typer.entry("Червен площад").type == "N(fixed)"
    # The capital that opens a sentence is no evidence.
    assert typer.entry("Ново село").type == "N(fixed)"


def test_a_corpus_shows_whether_an_unknown_adjective_keeps_its_vowel(bg, grammar, typer):
    informed = NameTyper(bg._dictionary, grammar, ["шмръцени дрехи и шмръцената риза"])
    assert grammar.inflect(typer.entry("Шмръцен залив"))[-1].form == "Шмръцният залив"
    assert grammar.inflect(informed.entry("Шмръцен залив"))[-1].form == "Шмръценият залив"


@pytest.mark.parametrize(
    "name", ["Хотел (нов), зала 1", "/ а+б: в", "„Св. Климент“ – София", "Южен парк, вход\\ Б"]
)
def test_punctuation_stays_text(typer, name):
    assert parse_entry(str(typer.entry(name))).lemma == name


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("София", "not a name of several words"),
        ("дума " * 31, "one name a line"),
        ("Южен пaрк", "is the Latin 'a'"),
        ("Южен па\0рк", "control character"),
    ],
)
def test_what_is_not_a_name_is_refused(typer, name, cause):
    with pytest.raises(LineError, match=cause):
        typer.entry(name)


def test_faults_in_the_rules_are_all_reported(grammar):
    text = "version 1\nending A(нав) = ов\nchoose dual\nchoose full\n  colour red\nlst A = b\n"
    checks = Checks(is_collecting=True)
    NameRules(RuleBook({NAMES.name: text}, checks=checks), grammar)
    assert [fault.line for fault in checks.faults()] == [2, 3, 5, 6]


def test_a_grammar_without_rules_says_so(grammar):
    with pytest.raises(Error, match=r"has no lexicography/names\.rules"):
        NameRules(RuleBook({}), grammar)


def test_the_commands_output_is_a_lexicon(run_command, tmp_path):
    names, lexicon = tmp_path / "names.txt", tmp_path / "names.dic"
    names.write_bytes("Лионски  залив\r\n\r\nСофия\r\nСан Матео\r\n".encode("cp1251"))
    typed = run_command("names", names, "--class", "GEO", "-o", lexicon)
    assert typed.returncode == 1
    assert typed.stderr == f"{names}:3: 'София' is not a name of several words\n"
    analysed = run_command("analyze", "--extra", lexicon, "Лионският залив", "Сан Матео")
    assert analysed.stdout.splitlines() == [
        "Лионският залив,Лионски залив.N+M+PR+GEO:sml",
        "Сан Матео,Сан Матео.N+N+PR+GEO:sn",
    ]


def test_an_unknown_class_is_bad_usage(run_command):
    result = run_command("names", "--class", "geo", stdin="Южен парк\n")
    assert (result.returncode, result.stdout) == (2, "")
    assert "did you mean 'GEO'" in result.stderr
