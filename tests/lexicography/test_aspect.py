"""Aspect pairs."""

import shutil

import pytest

import fstmorph

PAIRS = """
    свършвам свърша, тръгвам тръгна, получавам получа, оцелявам оцелея, купувам купя, давам дам,
    подписвам подпиша, отрязвам отрежа, отварям отворя, избирам избера, превеждам преведа,
    сядам седна, плащам платя, прощавам простя, освобождавам освободя, внасям внеса,
    предлагам предложа, настройвам настроя, наливам налея, излитам излетя, разглеждам разгледам,
    идвам дойда, отивам отида, вземам взема, взимам взема, казвам кажа, виждам видя, влизам вляза,
    намирам намеря, хващам хвана, помагам помогна, раждам родя, удрям ударя, съмва съмне,
    пиша напиша, правя направя, пия изпия, ям изям, готвя сготвя, вярвам повярвам, будя събудя
"""


@pytest.mark.parametrize("pair", [pair.strip() for pair in PAIRS.split(",")])
def test_a_pair_holds_both_ways(bg, pair):
    imperfective, perfective = pair.split()
    assert perfective in bg.aspect_partners(imperfective)
    assert imperfective in bg.aspect_partners(perfective)


@pytest.mark.parametrize(
    ("lemma", "partners"),
    [
        ("прочета", ["прочитам", "чета"]),
        ("чета", ["прочета"]),
        ("прочитам", ["прочета"]),
        ("пиша", ["напиша"]),
        ("подпиша", ["подписвам"]),
        ("оставам", ["остана"]),
        ("оставя", ["оставям"]),
        ("скривам", ["скрия"]),
        ("смея се", ["засмея се"]),
        ("се  смея", ["засмея се"]),
        ("спомням си", ["спомня си"]),
        ("върна се", ["връщам се"]),
        ("купя си", ["купувам си"]),
        ("боли ме", ["заболи ме"]),
    ],
)
def test_partners_come_nearest_first_and_keep_their_clitic(bg, lemma, partners):
    assert bg.aspect_partners(lemma) == partners


@pytest.mark.parametrize(
    "word", ["книга", "имам", "организирам", "четох", "шмръцкам", "", " ", "се", "усмихвам си"]
)
def test_what_is_no_paired_verb_has_none(bg, word):
    assert bg.aspect_partners(word) == []


@pytest.mark.parametrize("lemma", [None, 3, b"a", ["чета"]])
def test_the_lemma_must_be_a_string(bg, lemma):
    with pytest.raises(fstmorph.UsageError, match="must be a string"):
        bg.aspect_partners(lemma)


def test_a_users_verbs_are_paired_by_rule(write):
    words = write("my.dic", "шмръцвам,V(гледам)+IPF+I\nшмръцна,V(бръсна)+PF+I\n")
    mine = fstmorph.load(extra=words)
    assert mine.aspect_partners("шмръцвам") == ["шмръцна"]
    assert mine.aspect_partners("шмръцна") == ["шмръцвам"]


def test_a_grammar_without_the_rules_says_so(german_far):
    with pytest.raises(fstmorph.Error, match=r"has no lexicography/aspect\.rules"):
        fstmorph.load(german_far).aspect_partners("Mut")


def test_a_faulty_line_is_reported(root, tmp_path, write):
    grammar = shutil.copytree(root / "grammars" / "bg", tmp_path / "g")
    write("g/lexicography/aspect.rules", "version 2\nunpaired\n  ставам ставя\n")
    words = write("my.dic", "чета,V(чета)+IPF+T\n")
    with pytest.raises(fstmorph.DataError, match=r"aspect\.rules:3: expected"):
        fstmorph.compile(words, tmp_path / "my.far", grammar=grammar)


def test_the_table_names_the_partners_of_each_homonym(run_command):
    lines = run_command("paradigm", "реша").stdout.splitlines()
    assert "реша  V+PF+T  other aspect: решавам" in lines
    assert "реша  V+IPF+T  other aspect: среша" in lines
    assert "решавам" not in run_command("paradigm", "реша", "--format", "tsv").stdout
