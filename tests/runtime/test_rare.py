import pytest

import fstmorph


@pytest.mark.parametrize(
    ("is_rare", "words"),
    [
        (True, "гриженета рушенията можения кислороди човечества тениси иман"),
        (False, "кислородът грижене изказвания яденета вина четен столове"),
    ],
)
def test_a_form_that_nobody_uses_is_listed_and_rare(bg, is_rare, words):
    for word in words.split():
        assert bg.analyze(word, guess=False)[0].rare is is_rare, word


def test_a_rare_doublet_comes_last(bg):
    assert bg.generate("изказване", "p") == ["изказвания", "изказванета"]
    assert bg.generate("ходене", "p") == ["ходенета", "ходения"]


def test_tables_set_a_rare_form_apart(bg, command):
    assert "кислороди (rare)" in command("paradigm", "кислород").out
    assert "(rare)" in bg.paradigm("кислород")._repr_html_()
    assert "(rare)" not in bg.paradigm("стол")._repr_html_()


def test_a_users_switch_counts_whether_or_not_it_is_compiled(write, tmp_path):
    path = write("a.dic", "шмръцизъм,N(организъм)+M+MASS")
    fstmorph.compile(path, tmp_path / "a.far")
    for morphology in (fstmorph.load(extra=path), fstmorph.load(tmp_path / "a.far")):
        rare = {cell.code for cell in morphology.paradigm("шмръцизъм") if cell.rare}
        assert rare == {"c", "p", "pd"}
