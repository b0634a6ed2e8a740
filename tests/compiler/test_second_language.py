import re

import pytest

import fstmorph


@pytest.fixture(scope="module")
def de(german_far):
    return fstmorph.load(german_far)


@pytest.mark.parametrize(
    ("lemma", "table"),
    [
        ("Fuß", "Ns Fuß, Ds Fuß, Ds Fuße, Np Füße, Dp Füßen"),
        ("Mut", "Ns Mut, Ds Mut, Ds Mute"),
        ("Zentrum", "Ns Zentrum, Ds Zentrum, Np Zentren, Dp Zentren"),
        ("lachen", "P1s lache, P3s lacht, P1p lachen, K gelacht"),
        ("geben", "P1s gebe, P3s gibt, P1p geben, K gegeben"),
        ("sein", "P1s bin, P3s ist, P1p sind, K gewesen"),
    ],
)
def test_paradigms_run_both_ways(de, lemma, table):
    cells = [tuple(cell.split()) for cell in table.split(", ")]
    assert [(a.code, a.form) for a in de.paradigm(lemma)] == cells
    for code, form in cells:
        assert form in de.generate(lemma, code[::-1])
        assert (lemma, code) in {(a.lemma, a.code) for a in de.analyze(form)}


def test_nothing_bulgarian_comes_along(de):
    assert not de.analyze("гърците")
    assert not de.analyze("Füßchen")
    assert de.inflect("Füßen", "s") == ["Fuß", "Fuße"]
    with pytest.raises(fstmorph.Error, match="D dative"):
        de.generate("Fuß", "pd")
    with pytest.raises(fstmorph.Error, match="tagsets"):
        _ = de.analyze("mit")[0].upos


def test_the_engine_holds_no_cyrillic(root):
    engine = [root / "fstmorph" / name for name in ("formats", "grammar", "compiler", "runtime")]
    sources = [
        path
        for folder in engine
        for path in folder.rglob("*.[pch]*")
        if path.suffix in (".py", ".c", ".h")
    ]
    assert len(sources) > 40
    assert [path.name for path in sources if re.search("[А-я]", path.read_text("utf-8"))] == []
