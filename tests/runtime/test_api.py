import contextlib
import copy
import itertools
import pickle
import subprocess
import sys

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import fstmorph


def lines(readings):
    return {str(reading) for reading in readings}


def test_an_analysis_has_the_documented_fields(bg):
    (reading,) = bg.analyze("сатириците")
    assert (reading.form, reading.lemma, reading.pos) == ("сатириците", "сатирик", "N")
    assert (reading.lexical, reading.code, reading.guessed) == ("N+M+H", "pd", False)
    assert reading.weight > 0
    assert str(reading) == "сатириците,сатирик.N+M+H:pd"


def test_an_analysis_is_a_value(bg):
    (reading,) = bg.analyze("гърците")
    assert reading in bg.paradigm("грък")
    assert len({reading, *bg.analyze("гърците"), copy.deepcopy(reading)}) == 1
    restored = pickle.loads(pickle.dumps(reading))
    assert (restored, restored.weight, restored.btb) == (reading, reading.weight, "Ncmpd")
    with pytest.raises(AttributeError):
        reading.lemma = "друг"


def test_a_loaded_object_pickles_small(bg):
    pickled = pickle.dumps(bg)
    assert len(pickled) < 100
    assert pickle.loads(pickled).lemmatize("децата") == "дете"


def test_a_small_letter_matches_either_case_and_a_capital_only_itself(bg):
    for written in ("гърците", "Гърците", "ГЪРЦИТЕ", "гЪрЦите"):
        assert lines(bg.analyze(written)) == {f"{written},грък.N+M+H:pd"}
    assert bg.lemmatize("ПЛОВДИВ") == "Пловдив"
    assert not bg.analyze("пловдив", guess=False)


def test_analyze_many_is_lazy_and_in_order(bg):
    endless = itertools.cycle(["децата", "жжж?", "ръце"])
    first = itertools.islice(bg.analyze_many(endless), 4)
    assert [[a.lemma for a in found] for found in first] == [["дете"], [], ["ръка"], ["дете"]]


def test_lemmatize_returns_what_it_cannot_read(bg):
    assert [bg.lemmatize(word) for word in ("hello", "", "42", "?!")] == ["hello", "", "42", "?!"]
    assert bg.lemmatize("шмръцкачите", guess=False) == "шмръцкачите"


@pytest.mark.parametrize(
    ("word", "lemma", "pos"),
    [("беше", "съм", "V"), ("дали", "дали", "PC"), ("четене", "четене", "N"), ("син", "син", "N")],
)
def test_the_best_reading_comes_first(bg, word, lemma, pos):
    readings = bg.analyze(word)
    assert (readings[0].lemma, readings[0].pos) == (lemma, pos)
    assert [a.weight for a in readings] == sorted(a.weight for a in readings)


def test_every_verbal_noun_ranks_after_its_listed_noun(bg):
    nouns = [lemma for lemma in bg._dictionary.lexicon.lemmas() if lemma.endswith("не")]
    pairs = 0
    for cell in (cell for noun in nouns for cell in bg.paradigm(noun, "N")):
        kinds = [
            a.pos for a in bg.analyze(cell.form) if a.pos == "N" or (a.pos == "V" and "N" in a.code)
        ]
        assert kinds[0] == "N", cell.form
        pairs += "V" in kinds
    assert pairs > 10_000


@pytest.mark.parametrize(
    ("lemma", "cell", "forms"),
    [
        ("грък", "pd", ["гърците"]),
        ("грък", "dp", ["гърците"]),
        ("грък", "po", ["гърци"]),
        ("грък", "pdo", []),
        ("грък", "c", []),
        ("Грък", "pd", ["гърците"]),
        ("прочета", "G", []),
        ("добър", "pdu", ["най-добрите"]),
        ("без", "", ["без"]),
        ("шмръцкач", "pd", []),
        ("грък", "Number=Plur|Definite=Def", ["гърците"]),
        ("грък", {"Number": "Sing", "Definite": "Def"}, ["гърка", "гъркът"]),
        ("грък", "Number=Sing", ["грък"]),
        ("добър", "Number=Plur|Definite=Def", ["добрите"]),
        ("добър", "Degree=Cmp|Gender=Fem", ["по-добра"]),
        ("очила", "Number=Plur|Definite=Def", ["очилата"]),
        ("чета", "Tense=Imp|Person=1|Number=Plur", ["четяхме"]),
    ],
)
def test_generate(bg, lemma, cell, forms):
    assert bg.generate(lemma, cell) == forms


def test_generate_gives_doublets(bg):
    assert set(bg.generate("крило", "p")) == {"крила", "криле"}


@pytest.mark.parametrize(
    ("cell", "listed"), [("pz", "d definite"), ("Numbr=Plur", "Number"), ("Number=Many", "Plur")]
)
@pytest.mark.parametrize("word", ["грък", "nothing"])
def test_an_unknown_feature_lists_the_valid_ones(bg, word, cell, listed):
    for method in (bg.generate, bg.inflect):
        with pytest.raises(fstmorph.UsageError, match=listed):
            method(word, cell)


def test_a_paradigm_is_in_shell_order_and_pos_narrows_it(bg):
    assert [a.code for a in bg.paradigm("бряг")] == ["s", "sh", "sl", "c", "p", "pd"]
    assert {a.pos for a in bg.paradigm("син")} == {"N", "A"}
    assert [a.form for a in bg.paradigm("син", pos="A")][:4] == ["син", "синия", "синият", "синя"]
    assert not bg.paradigm("син", pos="V")
    with pytest.raises(fstmorph.UsageError, match="PREP"):
        bg.paradigm("син", pos="NOUN")


@pytest.mark.parametrize(
    ("word", "features", "forms"),
    [
        ("момчето", "p", ["момчетата"]),
        ("момчето", "o", ["момче"]),
        ("гъркът", "p", ["гърците"]),
        ("гърците", "s", ["гърка", "гъркът"]),
        ("грък", "d", ["гърка", "гъркът"]),
        ("най-добрите", "f", ["най-добрата"]),
        ("хубавата", "p", ["хубавите"]),
        ("четох", "p", ["четохме"]),
        ("четяхме", "R", ["четем"]),
        ("момчето", "Number=Plur", ["момчетата"]),
        ("момчето", "G", []),
        ("момчето", "sp", []),
    ],
)
def test_inflect_keeps_the_other_features(bg, word, features, forms):
    assert bg.inflect(word, features) == forms


def test_inflect_takes_a_chosen_reading(bg):
    noun = next(a for a in bg.analyze("води") if a.pos == "N")
    assert bg.inflect(noun, "d") == ["водите"]


@pytest.mark.parametrize(
    ("count", "word", "form"),
    [
        (5, "стол", "стола"),
        (1, "стол", "стол"),
        (0, "лев", "лева"),
        (2.5, "метър", "метра"),
        (5, "ученик", "ученици"),
        (2, "оператор", "оператори"),
        (3, "кон", "коня"),
        (5, "книга", "книги"),
        (2, "дете", "деца"),
        (5, "глокоскоп", "глокоскопа"),
        (5, "hello", "hello"),
    ],
)
def test_agree(bg, count, word, form):
    assert bg.agree(count, word) == form


@settings(max_examples=400)
@given(
    st.text(st.characters(), max_size=12)
    | st.text("аеикнопстъйѝАН-aeDV12 \u0301\u00ad'", max_size=12)
)
@example("\ud800")
@example("а\0")
@example("İ-то")
@example("а" * 5000)
@example("по-" * 300 + "добър")
@example("9" * 900 + "-ти")
def test_any_text_gives_a_result_or_our_own_error(bg, text):
    readings = bg.analyze(text)
    assert all(a.form == text for a in readings)
    assert bg.lemmatize(text) == (readings[0].lemma if readings else text)
    assert tuple(bg.analyze(text, guess=False)) == tuple(a for a in readings if not a.guessed)
    assert all(isinstance(form, str) for form in bg.inflect(text, "p"))
    assert all(a.form for a in bg.paradigm(text, guess=True))
    assert isinstance(bg.agree(2, text), str)
    with contextlib.suppress(fstmorph.Error):
        assert isinstance(bg.generate("грък", text), list)


def test_lookup_imports_nothing_heavy():
    program = "import fstmorph, sys; fstmorph.load().analyze('децата'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], encoding="utf-8").split()
    assert "fstmorph.runtime.walking._walker" in loaded
    assert {"pynini", "pywrapfst", "fstmorph.grammar", "fstmorph.text", "dataclasses"}.isdisjoint(
        loaded
    )


def test_the_python_walker_gives_the_same_answers(bg, monkeypatch):
    monkeypatch.setenv("FSTMORPH_PURE_PYTHON", "1")
    slow = fstmorph.load()
    assert type(slow._dictionary.compiled.analyzer) is not type(bg._dictionary.compiled.analyzer)
    words = ["води", "ВЯРА", "най-добрите", "Южният парк", "шмръцкачите", "Хогуортс", "г.", "ъъъ"]
    for word in words:
        assert [(a, a.weight) for a in slow.analyze(word)] == [
            (a, a.weight) for a in bg.analyze(word)
        ]
    assert slow.paradigm("чета") == bg.paradigm("чета")
    unread = "{}?\n".format
    assert slow._dictionary.delaf(words, True, unread) == bg._dictionary.delaf(words, True, unread)
