"""The verb transducers of a small English grammar: no Bulgarian is built in."""

import pytest

import fstmorph
from fstmorph.formats import verb_rows
from fstmorph.rules.book import RuleBook

pynini = pytest.importorskip("pynini")

from fstmorph.compiler.verb_transducers import build  # noqa: E402

FILES = {
    "english.morph": """version 1
feature form
  B base
  G gerund
pos V
  cells B G
type V(walk)
  B = lemma
  G = lemma +ing
""",
    "verbs/english.txt": """version 1
pos V
tenses future progressive
moods indicative
particles will not
negative not
auxiliary am = am are is are are are
verb <walk> = B B B B B B
verb <walking> = G G G G G G
form indicative future
  will (not) <walk>
form indicative progressive
  am (not) <walking>
""",
}


def compiled(folder, files):
    for name, text in files.items():
        (folder / "grammar" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "grammar" / name).write_text(text, encoding="utf-8")
    (folder / "verbs.dic").write_text("talk,V(walk)\n", encoding="utf-8")
    fstmorph.compile([folder / "verbs.dic"], folder / "en.far", grammar=folder / "grammar")
    return fstmorph.load(folder / "en.far")


def test_another_language_works_both_ways(tmp_path):
    english = compiled(tmp_path, FILES)
    arguments = {"tense": "progressive", "person": 3, "negative": True}
    assert english.conjugate("talk", **arguments) == ["is not talking"]
    assert english.conjugate("talk", tense="future", question=True) == []
    assert [str(group) for group in english.analyze_verb("am talking")] == [
        "talk: indicative progressive active 1s"
    ]
    assert not english.analyze_verb("will talking")


def test_an_archive_without_templates_says_so(tmp_path):
    files = {"english.morph": FILES["english.morph"]}
    assert build(RuleBook(files)) == {}
    with pytest.raises(fstmorph.Error, match="no compound verb forms"):
        compiled(tmp_path, files).conjugate("talk")


def test_stock_composition_gives_the_arguments():
    parts = build(RuleBook(FILES))
    symbols, places = verb_rows.read_symbols(parts[verb_rows.SYMBOLS])
    words = pynini.accep("".join(f"[{symbols.index(word) + 1}]" for word in ("is", "<G>")))
    path = (words @ parts[verb_rows.ANALYZER]).paths()
    written = [symbols[label - 1] for label in path.olabels() if label]
    assert [written[at] for at in places[:3]] == [
        ("progressive", "indicative", "active"),
        (False, False, False),
        (3, "s", None),
    ]


def test_a_newer_format_is_refused():
    tables = build(RuleBook(FILES))[verb_rows.SYMBOLS].replace('"version":2', '"version":3')
    with pytest.raises(fstmorph.ArchiveError, match="version 3"):
        verb_rows.read_symbols(tables)
