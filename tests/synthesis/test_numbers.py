"""Numbers in words, both ways. The expected wordings are the language's."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmorph


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (0, "нула"),
        (1, "едно"),
        (12, "дванадесет"),
        (22, "двадесет и две"),
        (105, "сто и пет"),
        (110, "сто и десет"),
        (325, "триста двадесет и пет"),
        (1000, "хиляда"),
        (1100, "хиляда и сто"),
        (1105, "хиляда сто и пет"),
        (2005, "две хиляди и пет"),
        (21_000, "двадесет и една хиляди"),
        (120_000, "сто и двадесет хиляди"),
        (1_000_001, "един милион и едно"),
        (2_200_000, "два милиона и двеста хиляди"),
        (2_250_000, "два милиона двеста и петдесет хиляди"),
        (3_000_000_040, "три милиарда и четиридесет"),
        (10**12, "един трилион"),
        (-7, "минус седем"),
        (2.5, "две цяло и пет десети"),
        (0.01, "нула цяло и една стотна"),
        (-1.125, "минус едно цяло и сто двадесет и пет хилядни"),
        (3.1416, "три цяло едно четири едно шест"),
        (Decimal("2.50"), "две цяло и петдесет стотни"),
        (4.0, "четири"),
    ],
)
def test_both_ways(bg, number, words):
    assert bg.spell_number(number) == words
    assert bg.read_number(words) == number


@pytest.mark.parametrize(
    ("number", "noun", "words"),
    [
        (21, "стол", "двадесет и един стол"),
        (11, "стол", "единадесет стола"),
        (2, "стол", "два стола"),
        (2, "книга", "две книги"),
        (2, "дете", "две деца"),
        (2, "ученик", "двама ученици"),
        (25, "нов ученик", "двадесет и петима нови ученици"),
        (8, "ученик", "осем ученици"),
        (2, "ученичка", "две ученички"),
        (1, "евро", "едно евро"),
        (1, "очила", "едни очила"),
        (1001, "нощ", "хиляда и една нощ"),
        (21_000, "лев", "двадесет и една хиляди лева"),
        (1.5, "литър", "едно цяло и пет десети литра"),
        (-1, "градус", "минус един градус"),
    ],
)
def test_with_a_noun(bg, number, noun, words):
    assert bg.spell_number(number, noun) == words


@pytest.mark.parametrize(
    ("number", "noun", "ordinal", "features", "words"),
    [
        (103, None, True, "sfd", "сто и третата"),
        (1, None, True, None, "първи"),
        (100, None, True, "n", "стотно"),
        (2026, "година", True, None, "две хиляди двадесет и шеста година"),
        (3000, "посетител", True, "l", "трихилядният посетител"),
        (2 * 10**6, None, True, None, "двумилионен"),
        (1, "нов файл", True, "pd", "първите нови файлове"),
        (2, "ученик", False, "d", "двамата ученици"),
        (2000, "лев", False, "d", "двете хиляди лева"),
        (41, None, False, {"Gender": "Fem"}, "четиридесет и една"),
        (5, None, False, "f", "пет"),
    ],
)
def test_ordinals_and_features(bg, number, noun, ordinal, features, words):
    assert bg.spell_number(number, noun, ordinal=ordinal, features=features) == words


@pytest.mark.parametrize(
    ("words", "number"),
    [
        ("двайсет и пет", 25),
        ("шейсет", 60),
        ("петнайсе", 15),
        (" Двадесет  и ЕДНА ", 21),
        ("двамата", 2),
        ("сто двадесет пет", 125),
        ("милион", 10**6),
        ("три цяло и четиринадесет", 3.14),
        ("двайсетата", 20),
    ],
)
def test_what_is_only_read(bg, words, number):
    found = bg.read_number(words)
    assert (found, type(found)) == (number, type(number))


@pytest.mark.parametrize(
    "text",
    ["", "стол", "5", "пет стола", "пет пет", "сто и", "хиляди", "десетина", "три четвърти", "+"],
)
def test_what_is_no_number(bg, text):
    assert bg.read_number(text) is None


@pytest.mark.parametrize(
    "arguments",
    [
        {"number": 10**15},
        {"number": float("nan")},
        {"number": "5"},
        {"number": True},
        {"number": -1, "ordinal": True},
        {"number": 1.5, "features": "d"},
        {"number": 5, "features": "k"},
        {"number": 5, "features": "?"},
    ],
    ids=str,
)
def test_what_has_no_words_is_refused(bg, arguments):
    with pytest.raises(fstmorph.UsageError):
        bg.spell_number(**arguments)


@settings(max_examples=300)
@given(st.text("00011259", min_size=1, max_size=15), st.sampled_from(["m", "f", "n", "sfd"]))
def test_every_wording_reads_back(bg, digits, features):
    number = int(digits)
    assert bg.read_number(bg.spell_number(-number, features=features[-1:].strip("d"))) == -number
    assert bg.read_number(bg.spell_number(number, ordinal=True, features=features)) == number


def test_a_grammar_of_ones_own(write, tmp_path):
    pytest.importorskip("pynini")
    write("g/a.morph", "version 2\nfeature n\n  1 one\npos W\n  cells 1\ntype W(a)\n  1 = lemma\n")
    write("g/sets.rules", "version 2\ntag numbers = :1\ntag genders = :1\n")
    rules = "version 2\npart bit\n  0 off\n  1 on\n  also 1 up\npart number\n  <bit> <bit>*\n"
    write("g/synthesis/numbers.rules", rules)
    arguments = write("a.dic", "on,W(a)"), tmp_path / "a.far"
    fstmorph.compile(*arguments, grammar=tmp_path / "g", strict=True)
    bits = fstmorph.load(tmp_path / "a.far")
    assert (bits.spell_number(101), bits.read_number("up off")) == ("on off on", 10)
    write("g/synthesis/numbers.rules", rules.replace("<bit>*", "<bits>"))
    with pytest.raises(fstmorph.DataError, match="rules:7: unknown earlier part 'bits'"):
        fstmorph.compile(*arguments, grammar=tmp_path / "g")
