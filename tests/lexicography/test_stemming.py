import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmorph
from fstmorph.cli import main
from fstmorph.lexicography.stem_rules import STEMS, StemRules
from fstmorph.lexicography.stemming import Stemmer
from fstmorph.rules.book import RuleBook


@pytest.fixture(scope="module")
def stemmer(bg):
    return Stemmer(bg._dictionary)


@pytest.mark.parametrize("lemma", ["човек", "съм", "грък", "пиша", "добър", "дете", "мога", "аз"])
def test_all_forms_share_one_stem(bg, stemmer, lemma):
    cells = bg.paradigm(lemma, bg.analyze(lemma)[0].pos)
    assert len({stemmer.stem(cell) for cell in cells}) == 1
    own = [cell.form for cell in cells if bg.lemmatize(cell.form) == lemma]
    assert len(own) > 2
    assert set(map(stemmer.stem, own)) == {stemmer.stem(cells[0])}


@pytest.mark.parametrize(
    "words",
    [
        "вкус вкусен вкусотия невкусен вкусно",
        "върба върбов върбалак",
        "превключа превключвам превключване превключвател",
        "България българин българка български",
        "грък гръцки",
        "биолог биология биологичен",
        "адвокат адвокатка адвокатски адвокатство",
    ],
)
def test_a_family_is_the_same_from_any_member(stemmer, words):
    root, *derived = words.split()
    family = stemmer.family(root)
    assert family[0] == root
    assert set(derived) <= set(family)
    for word in derived:
        assert (stemmer.family(word), stemmer.stem(word)) == (family, stemmer.stem(root))


@pytest.mark.parametrize(
    ("word", "stranger"),
    [
        ("нация", "на"),
        ("куче", "кука"),
        ("столица", "стол"),
        ("небе", "бе"),
        ("предел", "дело"),
        ("студия", "студен"),
        ("пенсия", "пенс"),
        ("клиника", "клин"),
        ("вещица", "вещ"),
        ("парченце", "парк"),
        ("механик", "механа"),
    ],
)
def test_a_likeness_of_letters_is_not_enough(stemmer, word, stranger):
    assert stranger not in stemmer.family(word)
    assert stemmer.stem(word) != stemmer.stem(stranger)


def test_an_unknown_word_is_stemmed_by_its_guess(stemmer):
    assert stemmer.stem("шмръцкачите") == stemmer.stem("шмръцкачът") == "шмръцкач"
    assert stemmer.family("шмръцкач") == []
    assert stemmer.stem("?!") == "?!"


@pytest.mark.parametrize(
    "parts",
    [
        "пре|включ|ва|м",
        "|гърц||ите",
        "|Стол||ове",
        "най-|добр||ите",
        "|върб|алак|",
        "про|чет||охме",
        "под|пис|ва|ха",
        "|кни\u0301г||ата",
        "|и||",
    ],
)
def test_segments(stemmer, parts):
    assert stemmer.segment(parts.replace("|", "")) == tuple(parts.split("|"))


def test_successor_variety_peaks_after_the_prefix(stemmer):
    varieties = stemmer.successor_variety("превключ")
    assert varieties[1] < varieties[2] > varieties[3] > varieties[4]


@given(st.text("абвенопрстия-Н \u0301\u00adİx", max_size=12) | st.text(max_size=6))
def test_segments_join_to_give_any_word(stemmer, word):
    assert "".join(stemmer.segment(word)) == word


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("derive N\n  a -> b", "CONDITION... from CONDITION"),
        ("derive N from N\n  a -> b ~soft", "unknown changes 'soft'"),
        ("shortest many", "shortest NUMBER"),
        ("changes soft ab", "DERIVED>BASE"),
    ],
)
def test_a_faulty_rule_is_reported_with_its_place(text, cause):
    with pytest.raises(fstmorph.DataError, match=rf"stems.rules:\d: .*{cause}"):
        StemRules(RuleBook({STEMS.name: f"version 1\n{text}\n"}))


def test_the_command(capsys, german_far):
    assert main(["stem", "вкусотия", "хората"]) == 0
    assert capsys.readouterr().out == "вкусотия\tвкус\nхората\tчовек\n"
    assert main(["stem", "върбите", "--segment", "--family", "--format", "jsonl"]) == 0
    fields = json.loads(capsys.readouterr().out)
    assert (fields["segments"]["ending"], fields["family"][0]) == ("ите", "върба")
    assert main(["stem", "Hund", "--archive", str(german_far)]) == 1
    assert STEMS.name in capsys.readouterr().err


def test_the_stem_dictionary_has_every_lemma_once(tmp_path, capsys):
    lines = ["върба,N(жена)+F", "върбов,A(нов)", "върбалак,N(сатирик)+M", "куче,N(момче)+N"]
    (tmp_path / "few.dic").write_text("\n".join(lines), "utf-8")
    fstmorph.compile([tmp_path / "few.dic"], tmp_path / "few.far")
    assert main(["stem", "--all", "--archive", str(tmp_path / "few.far")]) == 0
    assert capsys.readouterr().out == "върб\tвърба, върбалак, върбов\nкуч\tкуче\n"


def test_only_text_is_stemmed(stemmer):
    for method in (stemmer.stem, stemmer.segment, stemmer.family):
        with pytest.raises(TypeError, match="expected a str"):
            method(None)
