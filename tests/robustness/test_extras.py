"""A user's own words on top of the bundled archive."""

import pickle

import pytest

import fstmorph

DELAF = "шмръцка,.N+F:s\nшмръцките,шмръцка.N+F:dp\nжена,.N+F:s\nжените,жена.N+F:dp\n"


@pytest.fixture(scope="module", params=["delas", "delaf", "far"])
def mine(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("extra") / "моите думи.dic"
    text = "шмръцка,N(жена)+F\nжена,N(жена)+F\n" if request.param == "delas" else DELAF
    path.write_text(text, "utf-16")
    if request.param == "far":
        fstmorph.compile(path, path.with_suffix(".far"))
        path = path.with_suffix(".far")
    return fstmorph.load(extra=[path, path])


def test_analysis_generation_and_tagging(mine):
    (reading,) = mine.analyze("Шмръцките")
    assert (reading.lemma, set(reading.code), reading.guessed) == ("шмръцка", set("pd"), False)
    assert (reading.upos, reading.feats["Definite"]) == ("NOUN", "Def")
    assert mine.generate("шмръцка", "pd") == ["шмръцките"]
    assert mine.generate("шмръцка", "Number=Plur|Definite=Def") == ["шмръцките"]
    assert mine.inflect("шмръцките", "so") == ["шмръцка"]
    (sentence,) = mine.tag("Видях шмръцките.")
    assert sentence.tokens[1].analysis == mine.analyze("шмръцките")[0]
    assert pickle.loads(pickle.dumps(mine)).analyze("Шмръцките") == (reading,)


def test_a_word_in_both_is_given_once(mine, bg):
    assert mine.analyze("жените") == bg.analyze("жените")
    assert mine.generate("жена", "pd") == ["жените"]


def test_a_listed_capital_matches_only_a_capital(write):
    mine = fstmorph.load(extra=write("a.dic", "Шмръц,.N+PR:s"))
    found = [bool(mine.analyze(word, guess=False)) for word in ("Шмръц", "ШМРЪЦ", "шмръц")]
    assert found == [True, True, False]


def test_a_name_of_several_words_is_found_in_text(write):
    mine = fstmorph.load(extra=write("a.dic", "Горна Шмръцка,.N+F+PR+GEO:sf"))
    (sentence,) = mine.tag("Живея в Горна Шмръцка.")
    assert [span.text for span in sentence.multiwords] == ["Горна Шмръцка"]


def test_a_filter_applies_to_a_name_of_several_words(root, write, command):
    lines = (
        line for path in root.glob("lexicon/bg/*/*.dic") for line in path.open(encoding="utf-8")
    )
    lemma, rest = next(
        line for line in lines if line.startswith("Южен(") and " парк" in line
    ).split(",")
    path = write("a.dic", f"{lemma},{rest.replace('+', '[:sml]+', 1)}")
    assert [line.split(",")[0] for line in command("expand", path).out.splitlines()] == [
        "Южният парк"
    ]


def test_errors_are_raised_and_slips_give_one_warning(write):
    with pytest.raises(fstmorph.DataError, match=r"a\.dic:1: unknown type"):
        fstmorph.load(extra=write("a.dic", "шмръцка,N(женна)"))
    with pytest.warns(UserWarning, match="lists 1 more") as caught:
        fstmorph.load(extra=[write("b.dic", "a,.N+F+F\nb,.N+F+F"), write("empty.dic", "")])
    assert len(caught) == 1
