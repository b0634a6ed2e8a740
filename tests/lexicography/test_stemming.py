import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmorph
from fstmorph.cli import main
from fstmorph.lexicography.families import Families, Lexeme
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
        "риба рибар рибарски",
        "продам продавам продажба продажбен",
        "управлявам управление",
        "музика музикант",
        "дете детство",
        "издам издавам издател",
        "подпиша подпис",
        "Европа европейски",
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
        ("вода", "водя"),
        ("право", "правя"),
        ("кола", "клане"),
        ("плащане", "плато"),
        ("огън", "огъвам"),
        ("минавам", "минен"),
    ],
)
def test_a_likeness_of_letters_is_not_enough(stemmer, word, stranger):
    assert stranger not in stemmer.family(word)
    assert stemmer.stem(word) != stemmer.stem(stranger)


def test_a_key_belongs_to_one_family(bg, stemmer):
    starts = ("вод", "прав", "кол", "плат", "ран", "бел", "роз")
    lemmas = [x for x in bg._dictionary.lexicon.lemmas() if x.lower().startswith(starts)]
    readings = {(x.lemma, x.lexical): x for lemma in lemmas for x in bg.paradigm(lemma)}
    pairs = {(stemmer.stem(x), tuple(stemmer.family(x))) for x in readings.values()}
    keys, families = map(set, zip(*pairs, strict=True))
    assert len(pairs) == len(keys) == len(families) > 100
    assert all(key.split() == [key.lower()] for key in keys)


def test_roots_with_one_stem_take_the_first_free_name(tmp_path):
    lines = ["кол,N+M", "кола,N(жена)+F", "Кола,N(жена)+F+PR+GEO", "Кол,N+M+PR"]
    lines += ["куче,N(момче)+N", "Стара Загора,N+F+PR+GEO"]
    (tmp_path / "few.dic").write_text("\n".join(lines), "utf-8")
    fstmorph.compile([tmp_path / "few.dic"], tmp_path / "few.far")
    families = Stemmer(fstmorph.load(tmp_path / "few.far")._dictionary).families()
    assert {root: key for key, (root,) in families} == {
        "кол": "кол",
        "кола": "кола",
        "Кол": "кол_n2",
        "Кола": "кола_n2",
        "куче": "куч",
        "Стара Загора": "стара_загор",
    }


def families_by(bg, text):
    rules = StemRules(RuleBook({STEMS.name: f"version 2\n{text}\n"}))
    families = Families(bg._dictionary, rules)
    return lambda lemma, lexical: [x.lemma for x in families.family(Lexeme(lemma, lexical))]


def test_a_listed_link_overrides_rules_and_picks_a_homograph(bg):
    family = families_by(bg, "derive V from N\n  - -> -\nderivatives\n  стон -> стена.V")
    assert family("стон", "N+M") == ["стон", "стена"]
    assert family("стена", "N+F") == ["стена"]


def test_a_link_to_an_unlisted_base_leaves_the_word_to_the_rules(bg):
    family = families_by(bg, "derive A from N\n  ов -> а\nderivatives\n  шмръцка -> върбов")
    assert family("върба", bg.analyze("върба")[0].lexical) == ["върба", "върбов"]


def test_every_listed_link_joins_listed_words(bg):
    rules = StemRules(bg._dictionary.archive.rules)
    for named in (x for links in rules.listed_bases.values() for link in links for x in link):
        assert any(map(named.holds, bg._dictionary.lexicon.forms(named.lemma))), named.lemma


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
        "|дет|ств|о",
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
        ("derivatives\n  a b", "BASE -> LEMMA"),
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
