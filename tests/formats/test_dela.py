import pytest

from fstmorph import DataError
from fstmorph.formats.dela import CellFilter, Component, parse_entry
from fstmorph.formats.lexicon import read_lexicon


def read(*lines, kind=None):
    faults = []
    return [item for _, item in read_lexicon("f", lines, faults, kind)], faults


@pytest.mark.parametrize(
    ("line", "records"),
    [
        ("cats,cat.N+Anl:p/see dog.N", [("cats", "cat", "N+Anl", "p")]),
        ("put,.V:W:K", [("put", "put", "V", "W"), ("put", "put", "V", "K")]),
        (r"3\,14,\P\.I\..N", [("3,14", "P.I.", "N", "")]),
        ("km/h,km/h.N+a\\+b:s+t", [("km/h", "km/h", "N+a\\+b", "s+t")]),
        ("a=b,c=d.N+py=x", [("a b", "c d", "N+py=x", ""), ("a-b", "c-d", "N+py=x", "")]),
        (r"E\=mc2,.N", [("E=mc2", "E=mc2", "N", "")]),
        (r"\/,.PONCT", [("/", "/", "PONCT", "")]),
        (r"\,,.,", [(",", ",", ",", "")]),
        ('"Витоша",.N', [('"Витоша"', '"Витоша"', "N", "")]),
        ("  ча\u0438\u0306,.N:s\t", [("чай", "чай", "N", "s")]),
    ],
)
def test_a_delaf_line_is_read_and_written_back(line, records):
    found, faults = read(line)
    assert (found, faults) == (records, [])
    assert read(*map(str, found)) == (records, [])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("cats", "no comma"),
        ("cats,cat", "no dot"),
        ("cats,cat.N\\", "backslash"),
        (",cat.N", "form is empty"),
        ("cats,cat.:p", "part of speech is missing"),
        ("cats,cat.N++A", "empty mark"),
        ("cats,cat.N:p:", "empty code"),
        ("cats,cat.N" + ":p" * 101, "more than 100"),
        ("c\x07t,.N", "U+0007"),
        ("a" * 1001 + ",.N", "longer than 1000"),
        ("cat,N(cat)/see p.5", "a DELAS line"),
        ("cats;cat;N:p", "3 columns"),
        ('"cats,cat.N:p",checked', "2 columns"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_delaf_line_is_an_error(line, cause):
    found, (fault,) = read("/ comment", "", line, kind="delaf")
    assert not found and not fault.warning
    assert str(fault).startswith("f:3: ") and cause in fault.cause


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a,.N+F+F", "mark is repeated"),
        ("a,.N:ss", "letter is repeated"),
        ("a,.V:ms:Kms", "contained in another"),
        ("a,.V:P3s /note", "holds a space"),
        ("a, b.N", "begins or ends with a space"),
        ("a,b.N:p;note", "extra column"),
        ("1,a,b.N:p", "extra column"),
        ("a,b.N:р", "Cyrillic 'р'"),
    ],
)
def test_a_harmless_slip_is_a_warning_and_the_record_is_kept(line, cause):
    found, (fault,) = read(line)
    assert found and fault.warning and cause in fault.cause


@pytest.mark.parametrize(
    ("line", "pos", "name", "marks", "cells"),
    [
        ("matrix,N4+Math/a.b", "N", "N4", ("Math",), None),
        ("matrix , N ( cat ) + Math ", "N", "N(cat)", ("Math",), None),
        ("matrix,N4[:s:p]+Math", "N", "N4", ("Math",), CellFilter(("s", "p"), drop=False)),
        ("matrix,N(cat)![:p]", "N", "N(cat)", (), CellFilter(("p",), drop=True)),
        ("matrix,N4:s", "N", "N4", (), CellFilter(("s",), drop=False)),
        ("matrix,$V3", "V", "$V3", (), None),
        ("matrix,PREP", "PREP", None, (), None),
    ],
)
def test_a_delas_line_is_read_and_written_back(line, pos, name, marks, cells):
    entry = parse_entry(line)
    assert entry[:4] == ("matrix", pos, name, marks) and entry.filter == cells
    assert parse_entry(str(entry)) == entry


def test_a_delac_line_has_components():
    line = "head(head.N1:s) of states(state.N1:p),NC_NofN+Hum/note"
    entry = parse_entry(line.replace(" of", "  of"))
    assert entry.lemma == "head of states" and str(entry) == line
    assert entry.components == (
        Component(0, 4, "head", "N1", "s"),
        Component(8, 14, "state", "N1", "p"),
    )


def test_an_equals_sign_in_a_delas_lemma_gives_both_spellings():
    found, _ = read("ice=cream,N1", r"E\=mc,N1")
    assert [entry.lemma for entry in found] == ["ice cream", "ice-cream", "E=mc"]


@pytest.mark.parametrize("line", ["котка,N(жена)+F", "котки,котка.N+F:p"])
@pytest.mark.parametrize(
    "row",
    [
        '"{0},{1}"',
        '"{0},{1}",,',
        "{0},{1};;",
        "{0},{1},",
        "{0},{1}\t\t",
        "{0};{1}",
        "{0}\t{1}\t",
        '"{0}","{1}"',
        '"{0}";"{1}";""',
    ],
)
def test_a_row_from_a_spreadsheet_reads_as_the_line(line, row):
    saved = ["sep=;", '"/ a comment, quoted",,', row.format(*line.split(",")), ";;", ",,", '""']
    found, faults = read(*saved)
    assert (list(map(str, found)), faults) == ([line], [])


@pytest.mark.parametrize("row", ["котка,N(жена),F", "котка,N(жена)+F;бележка", "котка;N(жена);F"])
def test_further_columns_of_a_delas_are_refused(row):
    found, (fault,) = read(row)
    assert not found and "column" in fault.cause


def test_what_would_lose_words_silently_is_pointed_out():
    assert "not included" in read("//! other.dic")[1][0].cause
    assert "empty" in read("", " ")[1][0].cause


def test_a_newer_lexicon_is_refused():
    with pytest.raises(DataError, match="f:1: lexicon format 2 is newer"):
        read("/ fstmorph-lexicon 2")
