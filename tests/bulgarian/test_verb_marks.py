"""The lexical marks of verbs, and the forms that they allow."""

from collections import defaultdict
from pathlib import Path

import pytest

from fstmorph.formats.lexicon import read_lexicon
from fstmorph.grammar.loading import load_grammar

ROOT = Path(__file__).parents[2]
ASPECTS = {"IPF", "PF", "DU"}


@pytest.fixture(scope="module")
def grammar():
    return load_grammar(ROOT / "grammars" / "bg")


@pytest.fixture(scope="module")
def verbs():
    entries, faults = defaultdict(list), []
    for path in sorted((ROOT / "lexicon" / "bg").glob("*/verbs.dic")):
        lines = path.read_text(encoding="utf-8").splitlines()
        for _, entry in read_lexicon(path.name, lines, faults):
            entries[entry.lemma].append(entry)
    assert faults == []
    return dict(entries)


@pytest.fixture(scope="module")
def forms(grammar, verbs):
    def of(lemma):
        return {record.form for entry in verbs[lemma] for record in grammar.inflect(entry)}

    return of


def marks(entries):
    return {mark for entry in entries for mark in entry.marks}


@pytest.mark.parametrize(
    ("aspects", "lemmas"),
    [
        ("IPF", "чета пиша казвам прочитам избирам завися подлежа вехна съдържам преследвам"),
        ("PF", "прочета напиша кажа дам купя видя седна изгледам попитам боядисам повярвам"),
        ("DU", "организирам арестувам изследвам публикувам благодаря"),
        ("IPF PF", "изтичам нападам"),
    ],
)
def test_aspect(verbs, aspects, lemmas):
    for lemma in lemmas.split():
        assert marks(verbs[lemma]) & ASPECTS == set(aspects.split()), lemma


@pytest.mark.parametrize(
    ("expected", "lemmas"),
    [
        ("T", "чета давам изпращам мия уча"),
        ("I", "спя ходя пристигам ставам умирам"),
        ("I SE", "усмихвам страхувам боя гордея случа"),
        ("T SI", "спомням въобразявам"),
        ("I NP", "трябва може ръми"),
        ("I NP SE", "съмва стъмни"),
        ("I NP MI", "домъчнее прилошава"),
        ("T NP ME", "мързи"),
        ("T SP ME", "боли сърби"),
    ],
)
def test_objects_and_clitics(verbs, expected, lemmas):
    for lemma in lemmas.split():
        found = marks(verbs[lemma]) & {"T", "I", "NP", "SP", "SE", "SI", "MI", "ME"}
        assert found == set(expected.split()), lemma


@pytest.mark.parametrize(
    ("lemma", "present", "absent"),
    [
        ("чета", "четящ четейки четене четен", ""),
        ("прочета", "прочетен прочел", "прочетящ прочетейки прочетене"),
        ("организирам", "организиращ организирайки организиране организиран", ""),
        ("пренощувам", "пренощуване", "пренощуващ пренощувайки"),
        ("пристигам", "пристигащ пристигане", "пристиган пристигано"),
        ("ходя", "ходено", "ходен ходена ходени ходеното"),
        ("усмихна", "усмихнат усмихната усмихнатите", "усмихнещ"),
        ("боли", "боли болят болеше боляха болял", "болиш болим болете"),
        ("знам", "знам зная знаеш знаят знаех", "знат"),
        ("продължа", "продължиха продължил", ""),
        ("шумя", "шумял шумели", "шумил"),
        ("придам", "придаде придадат", "придаш"),
        ("разсея", "разсеял разсеян", ""),
        ("загрея", "загрят загрели", ""),
    ],
)
def test_forms(forms, lemma, present, absent):
    assert set(present.split()) <= forms(lemma)
    assert not set(absent.split()) & forms(lemma)


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("трябва", "трябва трябваше трябвало"),
        ("съмне", "съмне съмна съмнеше съмнало съмнело"),
        ("домъчнее", "домъчнее домъчня домъчнееше домъчняло домъчнеело"),
    ],
)
def test_impersonal_verbs_have_five_cells(grammar, verbs, lemma, expected):
    (entry,) = verbs[lemma]
    records = grammar.inflect(entry)
    assert {record.code for record in records} == {"R3s", "E3s", "C3s", "Esn", "Csn"}
    assert {record.form for record in records} == set(expected.split())


def test_marks_fit_together(verbs):
    for lemma, entries in verbs.items():
        for entry in entries:
            found = set(entry.marks)
            assert found & ASPECTS, lemma
            assert "I" in found or not found & {"PASS", "NEUT"}, lemma
            assert "PF" in found or "NOUN" not in found, lemma


def test_no_verb_is_both_transitive_and_intransitive(verbs):
    """A verb that is used both ways has one entry, marked T; a second would double its readings."""
    assert [lemma for lemma, entries in verbs.items() if {"T", "I"} <= marks(entries)] == []
