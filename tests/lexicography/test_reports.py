import json

import pytest

import fstmorph
from fstmorph.cli import main

LEXICON = """\
стол,N(град)+M
жена,N(жена)+F
нов,A(нов)
ново,ADV
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    (folder / "few.dic").write_text(LEXICON, "utf-8")
    fstmorph.compile([folder / "few.dic"], folder / "few.far")
    return folder


@pytest.fixture
def stats(folder, capsys):
    def run(*arguments):
        archive = str(folder / "few.far")
        assert main(["stats", *arguments, "--archive", archive, "--format", "json"]) == 0
        reports = json.loads(capsys.readouterr().out)
        return {name: [tuple(row.values()) for row in rows] for name, rows in reports.items()}

    return run


def test_sizes(stats):
    # стол has six cells, of which sh and c are spelt alike; жена has four; нов has nine.
    assert stats()["dictionary"] == [
        ("N", 2, 10, 9, 2),
        ("A", 1, 9, 9, 1),
        ("ADV", 1, 1, 1, 0),
        ("all", 4, 20, 18, 3),
    ]


def test_tagsets(stats):
    rows = stats("--tagsets")["tagsets"]
    assert {row[0] for row in rows} == {"dela", "ud", "msd", "btb", "unimorph"}
    assert ("dela", "all", 20, 1.0) in rows
    # UD has one tag for the short and the full article.
    assert ("ud", "A", 8, 1.1) in rows


def test_homonymy_in_the_dictionary(stats):
    assert stats("--homonymy")["homonymy"] == [
        ("across lemmas", "A:sn = ADV", 1, "ново"),
        ("within a lemma", "N:c:sh", 1, "стола"),
    ]


def test_endings(stats):
    assert stats("--ending", "ата")["ending"] == [
        ("а", "N", 3, 60.0),
        ("а", "A", 2, 40.0),
        ("та", "A", 1, 50.0),
        ("та", "N", 1, 50.0),
        ("ата", "A", 1, 50.0),
        ("ата", "N", 1, 50.0),
    ]
    assert stats("--ending", "щ")["ending"] == [("щ", "all", 0, 0.0)]


def test_a_text(stats, folder):
    (folder / "text.txt").write_text("Нов стол, 2 стола и жена на стола; жени.", "utf-16")
    reports = stats(str(folder / "text.txt"))
    assert [row[:4] for row in reports["text"]] == [
        ("unknown", 2, 25.0, 2),
        ("unambiguous", 4, 50.0, 4),
        ("ambiguous", 2, 25.0, 1),
        ("all", 8, 100.0, 7),
    ]
    assert reports["text homonymy"] == [("within a lemma", "N:c:sh", 2, 1, "стола")]


def test_tables_and_an_empty_text(folder, capsys):
    (folder / "empty.txt").write_text("")
    assert main(["stats", str(folder / "empty.txt"), "--archive", str(folder / "few.far")]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[5].split() == ["all", "0", "0.0", "0", "0.0"]
    assert lines[-1] == "text homonymy: none"


def test_an_archive_without_tagset_tables(german_far, capsys):
    assert main(["stats", "--tagsets", "--archive", str(german_far), "--format", "json"]) == 0
    assert {row["tagset"] for row in json.loads(capsys.readouterr().out)["tagsets"]} == {"dela"}
