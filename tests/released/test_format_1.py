"""Every release opens the archive, and reads the sources, that the first one wrote."""

import hashlib

import pytest

import fstmorph

SHA_256 = "4818adf62afd87a73fc157bcc072273cc88128ca365b354f97beda52168c8041"
RECORDS = r"""
U\.S\.,U\.S\..N:s
baby,baby.N+Hum:s|babies,baby.N+Hum:p
cat,cat.N:s|cats,cat.N:p
city,city.N:s|cities,city.N:p
goose,goose.N:s|geese,goose.N:p
hop,hop.V:W|hopping,hop.V:G|hopped,hop.V:K
ice cream,ice cream.N+Mass:s|ice-cream,ice-cream.N+Mass:s
in,in.PREP
index,index.N:s|indexes,index.N:p|indices,index.N:p
put,put.V:W|put,put.V:K
rice,rice.N+Mass:s
tooth,tooth.N:s|teeth,tooth.N:p
walk,walk.V:W|walking,walk.V:G|walked,walk.V:K|walk,walk.N:s|walks,walk.N:p
"""


@pytest.fixture(params=["archive", "archive in pure Python", "sources"])
def archive(request, toy, tmp_path, monkeypatch):
    if request.param == "sources":
        sources = [toy / name for name in ("words.dic", "nouns.dic", "forms.dic", "toy.weights")]
        fstmorph.compile(sources, tmp_path / "new.far", grammar=toy / "grammar", strict=True)
        return tmp_path / "new.far"
    if request.param != "archive":
        monkeypatch.setenv("FSTMORPH_PURE_PYTHON", "1")
    return toy / "toy.far"


def test_the_archive_is_the_original(toy):
    assert hashlib.sha256((toy / "toy.far").read_bytes()).hexdigest() == SHA_256


def test_every_record_comes_out(archive, command, toy):
    expected = RECORDS.strip().replace("|", "\n").splitlines()
    for line in (toy / "nouns.dic").read_text("utf-8").splitlines()[2:]:
        noun = line.partition(",")[0]
        plural = f"{noun[:-1]}ies" if noun.endswith("y") else f"{noun}s"
        expected += [f"{noun},{noun}.N:s", f"{plural},{noun}.N:p"]
    assert sorted(command("expand", archive).out.splitlines()) == sorted(expected)


def test_look_up_weights_guesses_and_extras(archive, write):
    english = fstmorph.load(archive, extra=write("mine.dic", "lady,N(city)"))
    assert [(a.pos, a.weight) for a in english.analyze("Walk")] == [("V", 1), ("N", 4)]
    assert [english.analyze(word)[0].weight for word in ("cats", "walks")] == [4.5, 2]
    assert english.generate("index", "p") == ["indexes", "indices"]
    assert english.inflect("teeth", "s") == ["tooth"]
    assert english.generate("lady", "p") == ["ladies"]
    guess = english.analyze("parties")[0]
    assert (guess.lemma, guess.code, guess.guessed) == ("party", "p", True)
