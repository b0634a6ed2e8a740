"""Every type against the table of its model word, in both directions.

The tables are in paradigms/, and docs/bulgarian.md describes their format. They state their own
marks, so they do not depend on the lexicon.
"""

from dataclasses import dataclass, field
from pathlib import Path

import pytest

import fstmorph
from fstmorph.formats.dela import Entry, parse_entry
from fstmorph.grammar.loading import load_grammar

TABLE_FOLDER = Path(__file__).parent / "paradigms"
NOTHING = "-"


@dataclass
class Table:
    entry: Entry
    cells: dict[str, list[str]] = field(default_factory=dict)
    forbidden: list[str] = field(default_factory=list)

    def fill(self, codes, written_cells):
        for code, written in zip(codes, written_cells, strict=True):
            assert code not in self.cells, f"{self.entry} states {code} twice"
            if written != NOTHING:
                self.cells[code] = written.replace("_", " ").split("/")

    def pairs(self):
        return {(form, code) for code, forms in self.cells.items() for form in forms}

    def owns(self, analysis):
        return (analysis.lemma, analysis.pos) == (self.entry.lemma, self.entry.pos)


def read_tables(path):
    rows, tables = {}, []
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line.strip() or line.startswith("#"):
            continue
        first, *rest = line.split()
        if first == "row":
            name, _, *codes = rest
            rows[name] = ["" if code == NOTHING else code for code in codes]
        elif not line.startswith(" "):
            tables.append(Table(parse_entry(line)))
        elif first == "never":
            tables[-1].forbidden += rest
        else:
            tables[-1].fill(rows.get(first, [first]), rest)
    return tables


TABLES = [table for path in sorted(TABLE_FOLDER.glob("*.txt")) for table in read_tables(path)]
each_table = pytest.mark.parametrize("table", TABLES, ids=lambda table: str(table.entry))


@pytest.fixture(scope="module")
def grammar():
    return load_grammar()


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    pytest.importorskip("pynini")
    folder = tmp_path_factory.mktemp("models")
    lexicon = folder / "models.dic"
    lexicon.write_text("".join(f"{table.entry}\n" for table in TABLES), encoding="utf-8")
    fstmorph.compile([lexicon], folder / "models.far")
    return fstmorph.load(folder / "models.far")


def test_every_type_has_a_table_for_its_model_word(grammar):
    tabled = {(table.entry.type, table.entry.lemma) for table in TABLES}
    untabled = [name for name, type_ in grammar.types.items() if (name, type_.model) not in tabled]
    assert untabled == []


def test_no_word_has_two_tables():
    words = [(table.entry.lemma, table.entry.pos) for table in TABLES]
    assert len(words) == len(set(words))


@each_table
def test_the_paradigm_is_exactly_the_table(models, table):
    paradigm = models.paradigm(table.entry.lemma, pos=table.entry.pos)
    assert sorted((cell.form, cell.code) for cell in paradigm) == sorted(table.pairs())


@each_table
def test_each_cell_generates_exactly_its_forms(models, grammar, table):
    homonyms = [other for other in TABLES if other.entry.lemma == table.entry.lemma]
    for code in grammar.parts_of_speech[table.entry.pos].cells:
        expected = {form for other in homonyms for form in other.cells.get(code, [])}
        assert sorted(models.generate(table.entry.lemma, code)) == sorted(expected), code


@each_table
def test_each_form_analyses_to_exactly_its_cells(models, table):
    pairs = table.pairs()
    found = {
        (form, analysis.code)
        for form, _ in pairs
        for analysis in models.analyze(form, guess=False)
        if table.owns(analysis)
    }
    assert found == pairs


@each_table
def test_forbidden_forms_do_not_analyse(models, table):
    assert table.forbidden, "every table names the mistakes that its type invites"
    for form in table.forbidden:
        assert not any(map(table.owns, models.analyze(form, guess=False))), form


@pytest.mark.parametrize(
    "line",
    [
        "жена,N(квадрат)+F",
        "стол,N(сатирик)+M",
        "стол,N(бряг)+M",
        "стол,N(грък)+M",
        "боец,N(дворец)+M",
        "армия,N(земя)+F",
        "село,N(момче)+N",
        "нов,A(силен)",
        "траен,A(силен)",
        "чета,V(пиша)",
        "уча,V(говоря)",
        "говоря,V(гледам)",
    ],
)
def test_a_lemma_of_another_shape_is_refused(grammar, line):
    with pytest.raises(fstmorph.Error, match="does not fit"):
        grammar.inflect(parse_entry(line))
