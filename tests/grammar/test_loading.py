import pytest

from fstmorph import DataError
from fstmorph.errors import Misfit
from fstmorph.formats.dela import parse_entry
from fstmorph.formats.limits import MAX_INHERITANCE_DEPTH
from fstmorph.grammar.loading import load_grammar, parse_grammar
from fstmorph.grammar.sources import read_sources

HEAD = "version 1\nfeature number\n  s singular\n  p plural\npos N\n  cells s p\n"
FIRST_LINE = HEAD.count("\n") + 1


def grammar(text):
    return parse_grammar({"g.morph": HEAD + text})


def faults(text):
    with pytest.raises(DataError) as caught:
        grammar(text)
    return [(fault.line - FIRST_LINE + 1, fault.cause) for fault in caught.value.faults]


def forms(rules, line):
    return [record.form for record in grammar(f"type N1\n{rules}").inflect(parse_entry(line))]


@pytest.mark.parametrize(
    ("lemma", "operators", "form"),
    [
        ("choose", "LLDRRn", "chosen"),
        ("european", "LDRi", "europeni"),
        ("peler", "LLLLèRR", "pèle"),
        ("hop", "Ced", "hopped"),
        ("жена", "Lи", "жени"),
        ("театър", "LDRи", "театри"),
        ("бял", "LLеRи", "бели"),
        ("вятър", "LLLLеRRDRове", "ветрове"),
        ("a", r"\L", "aL"),
    ],
)
def test_unitex_operators(lemma, operators, form):
    assert forms(f"  p = lemma %{operators}", f"{lemma},N1") == [form]


@pytest.mark.parametrize(
    ("cells", "kept"), [("", ["a", "as"]), ("[:p]", ["as"]), (":p", ["as"]), ("![:p]", ["a"])]
)
def test_filters(cells, kept):
    assert forms("  s = lemma\n  p = s +s", f"a,N1{cells}") == kept


@pytest.mark.parametrize(
    ("line", "cause"),
    [("cat,N1", "does not fit"), ("y,N1", "empty"), ("by,N1![:p]", "no form"), ("by,N:p", "type")],
)
def test_an_entry_that_cannot_be_inflected(line, cause):
    with pytest.raises(Misfit, match=cause):
        forms("  p = lemma -y", line)


def test_every_fault_is_found_in_one_pass():
    found = faults(
        "alternation umlaut = a>ä\n"
        "type N(cat)\n  s = lemma\n  p = lemma ~umlat\n  q = lemma\n"
        "type N(dog) : N(cta)\n"
        "type N(pup) : N(dog)\n"
        "type N(a) : N(a)\n"
        "type N(b)\n  s = p\n  p = s\n"
        "type N(жeна)\n"
        "type N(c)\n  s = lemma\n  p = lemma %LUR\n"
        "tipe N(d)\n"
    )
    expected = {
        4: "did you mean 'umlaut'",
        5: "unknown feature letter 'q'",
        6: "did you mean 'N(cat)'",
        8: "inherits from itself",
        9: "a circle",
        12: "the Latin 'e'",
        15: "only L, R, C and D",
        16: "did you mean 'type'",
    }
    assert [line for line, _ in found] == list(expected)
    assert all(expected[line] in cause for line, cause in found)


def chain(depth):
    return "type N0\n  s = lemma\n" + "".join(f"type N{n + 1} : N{n}\n" for n in range(depth))


def test_inheritance_has_a_limit():
    assert len(grammar(chain(MAX_INHERITANCE_DEPTH)).types) == MAX_INHERITANCE_DEPTH + 1
    found = faults(chain(MAX_INHERITANCE_DEPTH + 50))
    assert len(found) == 50 and "levels deep" in found[0][1]


def test_doublets_and_operations_cannot_grow_exponentially():
    stems = "".join(f"  $s{n + 1} = $s{n} +a, $s{n} +b\n" for n in range(60))
    ((_, cause),) = faults(f"type N1\n  $s0 = lemma\n{stems}  s = $s60\n")
    assert "doublets" in cause


def test_inflecting_by_tails_gives_what_inflecting_each_lemma_does(root):
    bulgarian, lines = load_grammar(), (root / "lexicon" / "bg" / "closed")
    entries = read_sources(lines, bulgarian, load_grammar).entries
    for path in sorted((root / "lexicon" / "bg" / "bgoffice").glob("*.dic")):
        entries += map(parse_entry, path.read_text("utf-8").splitlines()[1::150])
    one_by_one = [record for entry in entries for record in bulgarian.inflect(entry)]
    assert [record[:4] for record in bulgarian.inflect_all(entries)] == one_by_one
