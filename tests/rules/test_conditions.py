"""The one language of conditions, in each of its spellings and in each kind of file."""

import shutil

import pytest

import fstmorph
from fstmorph.errors import LineError
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading
from fstmorph.rules.kinds import Kind

READINGS = {
    "Anna": Reading("Anna", "Anna", "N+F+PR", "s"),
    "cats": Reading("cats", "cat", "N+F", "p"),
    "big": Reading("big", "big", "A", "s"),
    "sings": Reading("sings", "sing", "V+I", "R3s"),
    "singing": Reading("singing", "sing", "V+I", "R"),
}
SHARED = "version 2\nset nominal\n  @noun\n  A\nset noun\n  N\n"


def meeting(condition, own="", **keywords):
    book = RuleBook({"sets.rules": SHARED, "a.rules": "version 2\n" + own})
    test = book.open(Kind("a.rules")).test(condition, **keywords)
    return " ".join(word for word, reading in READINGS.items() if test(reading))


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("N +PR", "Anna"),
        ("N+PR", "Anna"),
        ("N+F+PR:s", "Anna"),
        ("N|A:s", "Anna big"),
        ("!N+PR", "cats big sings singing"),
        ("N !+PR", "cats"),
        (":R!123", "singing"),
        ("lemma=sing form=*ing", "singing"),
        ("@nominal:s", "Anna big"),
        ("!@nominal", "sings singing"),
        ("*", "Anna cats big sings singing"),
    ],
)
def test_spellings(condition, expected):
    assert meeting(condition) == expected


@pytest.mark.parametrize("condition", ["F !PR", "+F !+PR", "N+F !PR|I", "@noun !PR"])
def test_after_if_a_bare_name_is_a_mark(condition):
    assert meeting(condition, marks_of="") == "cats"


def test_a_file_may_hide_a_shared_set_without_changing_the_others():
    own = "set noun\n  N +PR\n"
    assert (meeting("@noun", own), meeting("@nominal", own)) == ("Anna", "Anna cats big")


@pytest.mark.parametrize(
    ("condition", "cause"),
    [("@nuon", "did you mean 'noun'"), ("N|", "empty"), ("N+", "empty"), ("N !N", "never hold")],
)
def test_what_is_no_condition(condition, cause):
    with pytest.raises(LineError, match=cause):
        meeting(condition)


def test_a_shared_set_serves_shells_multiwords_verbs_guesses_and_patterns(root, tmp_path):
    folder = shutil.copytree(root / "grammars" / "bg", tmp_path / "g")
    additions = {
        "sets.rules": "set beast\n  N +Z\nset washing\n  V lemma=мия",
        "verbs/templates.rules": "drop question if @washing !+PF",
        "unknown/guessing.rules": "prefixes\n  лъже -> @beast",
        "text/entities.rules": "rule PET = [ <@beast :s!hld> ]",
    }
    for name, text in additions.items():
        (folder / name).write_text(f"{(folder / name).read_text('utf-8')}{text}\n", "utf-8")
    for name, old, new in (
        ("inflection/shells/noun.morph", "  only p", "  drop :c if @beast\n  only p"),
        ("multiword/types.rules", "cells p pd if", "cells p pd if !@beast"),
    ):
        (folder / name).write_text((folder / name).read_text("utf-8").replace(old, new), "utf-8")
    lines = ["заек,N(заек)+M+Z", "стол,N(град)+M", "мия,V(пия)+IPF+T", "пиша,V(пиша)+IPF+T"]
    lines.append("див(див.A(нов):sm) заек(заек.N(заек):s),N(AN-full)+M+Z")
    (tmp_path / "a.dic").write_text("\n".join(lines), "utf-8")
    fstmorph.compile(tmp_path / "a.dic", tmp_path / "a.far", grammar=folder, strict=True)

    mine = fstmorph.load(tmp_path / "a.far")
    assert (mine.generate("заек", "c"), mine.generate("стол", "c")) == ([], ["стола"])
    assert (mine.generate("див заек", "p"), mine.generate("див заек", "sml")) == (
        [],
        ["дивият заек"],
    )
    assert [mine.conjugate(verb, question=True) for verb in ("мия", "пиша")] == [[], ["пиша ли"]]
    assert (mine.lemmatize("лъжезайци"), mine.analyze("лъжестолове")) == ("лъжезаек", ())
    [sentence] = mine.tag("мия заек , стол и зайци")
    assert [(span.text, span.label) for span in sentence.entities] == [("заек", "PET")]
