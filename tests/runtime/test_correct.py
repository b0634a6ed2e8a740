import pytest

import fstmorph

SLIPS = """
учитл учител, кнгиа книга, прозорецц прозорец, улеца улица, къщта къщата, сватпа сватба,
програмистт програмист, единственно единствено, правителсво правителство, бибилотека библиотека,
монахи монаси, голями големи, ученики ученици, тясни тесни, добъра добра, радоста радостта,
учителът учителят, четеме четем, найдобър най-добър, по-добар по-добър, тва това, книгa книга,
Учитл Учител, УЧИТЛ УЧИТЕЛ, софия София, Пловдиф Пловдив, сащ САЩ
"""
RIGHT = """
книга КНИГА София кни\u0301га ѝ д-р свръхбърз евродепутатка жълто-кафяв бързопротичащ SMS-и
hello 25 иван@пример.бг
"""


@pytest.mark.parametrize("typed, meant", [pair.split() for pair in SLIPS.split(",")])
def test_the_word_that_was_meant_comes_first(bg, typed, meant):
    assert bg.correct(typed)[0] == meant


@pytest.mark.parametrize(
    "typed, meant",
    [("незнам", "не знам"), ("Немога", "Не мога"), ("по добър", "по-добър"), ("учи тел", "учител")],
)
def test_words_run_together_or_split(bg, typed, meant):
    assert bg.correct(typed)[0] == meant


@pytest.mark.parametrize("word", RIGHT.split())
def test_a_right_word_gives_itself_alone(bg, word):
    assert bg.correct(word) == [word]


def test_suggestions_are_listed_distinct_and_limited(bg):
    found = bg.correct("кнга", limit=12)
    assert len(set(found)) == len(found) == 12
    assert all(bg.analyze(word, guess=False) for one in found for word in one.split())
    assert bg.correct("кнга", limit=2) == found[:2]
    assert bg.correct("кнга", limit=0) == []


@pytest.mark.parametrize("word", ["", "  ", "ж" * 40, "аб" * 400, "я" * 10**6])
def test_nothing_is_suggested_for_what_is_near_no_word(bg, word):
    assert bg.correct(word) == []


@pytest.mark.parametrize("arguments", [(None,), (b"a",), ("а", -1), ("а", 1.5), ("а", "3")])
def test_bad_arguments(bg, arguments):
    with pytest.raises(fstmorph.UsageError):
        bg.correct(*arguments)


def test_extra_words_are_right_and_are_suggested(bg, write):
    mine = fstmorph.load(extra=write("mine.dic", "кайтборд,N(квадрат)+M\n"))
    assert bg.correct("кайтбордът") != mine.correct("кайтбордът") == ["кайтбордът"]
    assert mine.correct("кайтбрдът")[0] == "кайтбордът"
    assert mine.correct("учитл")[0] == "учител"


def test_a_grammar_without_costs_counts_edits(toy):
    english = fstmorph.load(toy / "toy.far")
    assert english.correct("wlaks")[0] == "walks"
    assert english.correct("teeth") == ["teeth"]
