import pickle
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import fstmorph
from fstmorph.formats.decoding import read_folder
from fstmorph.formats.dela import Record
from fstmorph.grammar.loading import load_grammar
from fstmorph.rules.book import RuleBook
from fstmorph.synthesis.paradigms import Paradigm
from fstmorph.synthesis.tables.arrangement import Layout


@pytest.fixture(scope="module")
def layout(bg, root):
    return Layout(RuleBook(read_folder(root / "grammars" / "bg")), bg._dictionary.cells.features)


def forms_of(tables):
    return [form for table in tables for row in table.rows for cell in row.cells for form in cell]


def grid(table):
    return {row.label: [[form.text for form in cell] for cell in row.cells] for row in table.rows}


def bracketed(form):
    text = form.text
    for start, end in reversed(form.alternating):
        text = f"{text[:start]}[{text[start:end]}]{text[end:]}"
    return text


def test_a_noun_is_number_by_article(bg, layout):
    [table] = layout.tables(bg.paradigm("бряг"))
    assert table.columns == ["indefinite", "definite"]
    assert grid(table) == {
        "singular": [["бряг"], ["брега", "брегът"]],
        "plural": [["брегове"], ["бреговете"]],
        "count form": [["бряга"], []],
    }
    assert [form.note for form in table.rows[0].cells[1]] == ["short", "full"]


def test_a_verb_is_person_by_tense_and_then_its_participles(bg, layout):
    finite, *others = layout.tables(bg.paradigm("чета", "V"))
    assert finite.columns == ["present", "aorist", "imperfect", "imperative"]
    assert grid(finite)["1 sg"] == [["чета"], ["четох"], ["четях"], []]
    assert grid(finite)["2 pl"] == [["четете"], ["четохте"], ["четяхте"], ["четете"]]
    by_title = {table.title: grid(table) for table in others}
    assert by_title["Aorist active participle"]["feminine"] == [["чела"], ["челата"]]
    assert by_title["Other forms"] == {"adverbial participle": [["четейки"]]}


def test_every_form_of_every_type_is_in_one_cell(layout):
    for name, inflection in load_grammar().types.items():
        records = [
            Record(form, inflection.model, inflection.pos, code)
            for code, forms in inflection.forms(inflection.model).items()
            for form in forms
        ]
        shown = [(form.text, form.code) for form in forms_of(layout.tables(records))]
        assert sorted(shown) == sorted((record.form, record.code) for record in records), name


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("бряг", ["бр[я]г", "бр[е]гове", "бр[я]га"]),
        ("грък", ["г[ръ][к]", "г[ър][ц]и", "г[ър][к]ът"]),
        ("дворец", ["двор[е]ц", "двор[]ци"]),
        ("верен", ["в[е]р[е]н", "в[я]р[]на", "най-в[е]р[]ните"]),
        ("пека", ["пе[к]а", "пе[ч]еш", "пе[к]ъл"]),
        ("бележа", ["бел[я][з]ахме"]),
        ("човек", ["хора", "чове[ч]е"]),
        ("бяла мечка", ["б[я]лата мечка", "б[е]ли мечки"]),
    ],
)
def test_alternating_letters(bg, layout, lemma, expected):
    assert set(expected) <= set(map(bracketed, forms_of(layout.tables(bg.paradigm(lemma)))))


@pytest.mark.parametrize("lemma", ["мия", "земя", "лозунг", "вървя", "герой", "ние", "съм"])
def test_endings_and_suppletion_are_no_alternation(bg, layout, lemma):
    forms = forms_of(layout.tables(bg.paradigm(lemma)))
    assert forms
    assert not any(form.alternating for form in forms)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("table\n  when N\n  rows number", "tables.rules:4: unknown axis 'number'"),
        ("table\n  when N", "tables.rules:2: a table needs"),
        ("changes\n  яе", "tables.rules:3: expected from>to"),
    ],
)
def test_faulty_rules(bg, text, complaint):
    with pytest.raises(fstmorph.DataError, match=complaint):
        Layout(RuleBook({"tables.rules": f"version 1\n{text}"}), bg._dictionary.cells.features)


def test_a_paradigm_is_a_tuple(bg):
    paradigm = Paradigm(bg.paradigm("ръка"))
    assert paradigm == tuple(paradigm)
    assert hash(paradigm) == hash(tuple(paradigm))
    copy = pickle.loads(pickle.dumps(paradigm))
    assert copy == paradigm
    assert copy._repr_html_() == paradigm._repr_html_()
    assert Paradigm()._repr_html_() is None


def test_the_notebook_table(bg):
    page = ElementTree.fromstring(Paradigm(bg.paradigm("ръка"))._repr_html_())
    rows = [["".join(cell.itertext()) for cell in row] for row in page.iter("tr")]
    assert rows[0] == ["", "indefinite", "definite"]
    assert ["plural", "ръце", "ръцете"] in rows
    assert {mark.text for mark in page.iter("mark")} == {"к", "ц"}


def test_another_language_gets_a_plain_list(german_far):
    german = fstmorph.load(german_far)
    paradigm = Paradigm(german.paradigm(next(german._dictionary.lexicon.lemmas())))
    page = ElementTree.fromstring(paradigm._repr_html_())
    assert [span.text for span in page.iter("span")] == [reading.form for reading in paradigm]


def test_markup_in_a_lexicon_stays_text(tmp_path):
    path = tmp_path / "odd.dic"
    path.write_text('<b>&,<i>.N+<u>:"\n', encoding="utf-8")
    html = Paradigm(fstmorph.load(extra=path).paradigm("<i>"))._repr_html_()
    page = ElementTree.fromstring(html)
    assert "".join(page.find("p").itertext()) == "<i> N+<u>"
    assert [(span.text, span.get("title")) for span in page.iter("span")] == [("<b>&", '"')]


def test_the_layout_is_imported_late(root):
    code = "import sys, fstmorph; print('fstmorph.synthesis.tables' in sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", code], cwd=root, text=True)
    assert output.strip() == "False"
