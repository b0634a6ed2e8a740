"""On random grammars and lexicons, four implementations must give the same relation."""

import re
import tempfile
import warnings
from pathlib import Path

import pynini
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import fstmorph
from fstmorph.errors import Misfit
from fstmorph.formats import layout
from fstmorph.formats.dela import Entry
from fstmorph.grammar.loading import load_grammar
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.conversions import Conversions
from fstmorph.runtime.walking import _walker, walker

# Few letters, so that rules overlap; a bracket and a capital, which both need care.
LETTERS = "aб[Б"
CELLS = ("s", "p", "sd", "pd")

letters = st.text(LETTERS, min_size=1, max_size=2)
alternations = st.tuples(
    st.lists(st.tuples(letters, st.text(LETTERS, max_size=2)), min_size=1, max_size=3),
    st.sampled_from(["", "C", "C*", "C+", "aC?", "a*б"]),
)
operations = st.one_of(
    st.tuples(st.just("-"), st.sampled_from(LETTERS)),
    st.tuples(st.sampled_from("+^"), letters),
    st.tuples(st.just("~"), st.sampled_from("01")),
    st.tuples(st.just("%"), st.sampled_from(["La", "LDR", "Cб", "LLбR", "LCCLLaRR"])),
)
doublets = st.lists(st.lists(operations, max_size=3), min_size=1, max_size=2)
types = st.dictionaries(st.sampled_from(CELLS), doublets, min_size=1)
entries = st.tuples(st.text(LETTERS, min_size=1, max_size=6), st.integers(0, 1), st.booleans())


def grammar_text(rules, inflections):
    lines = ["version 1", "letters C = б Б [", "feature number", " s one", " p many"]
    lines += ["feature article", " d the", "pos N", " marks number = PT"]
    lines += [f" cells {' '.join(CELLS)}", " drop s if PT"]
    for name, (pairs, before) in enumerate(rules):
        written = " ".join(f"{old}>{new}" for old, new in pairs)
        lines.append(f"alternation {name} = {written} {'before' if before else ''} {before}")
    for name, cells in enumerate(inflections):
        lines.append(f"type N{name}")
        for code, recipes in cells.items():
            written = ", ".join(" ".join(["lemma", *map("".join, recipe)]) for recipe in recipes)
            lines.append(f" {code} = {written}")
    return "\n".join(lines)


def alternated(word, pairs, before):
    context = before.replace("C", r"[бБ\[]")
    for start in reversed(range(len(word))):
        for old, new in pairs:
            if re.fullmatch(re.escape(old) + context, word[start:]):
                return word[:start] + new + word[start + len(old) :]
    raise Misfit


def operated(word, operators):
    buffer, cursor = list(word), len(word)
    for sign in operators:
        if sign in "LCD" and cursor == 0:
            raise Misfit
        if sign == "C":
            buffer.insert(cursor, buffer[cursor - 1])
        elif sign == "D":
            del buffer[cursor - 1]
        elif sign not in "LR":
            buffer[cursor : cursor + 1] = sign
        cursor += -1 if sign in "LD" else 1
    return "".join(buffer[:cursor])


def reference_form(word, recipe, rules):
    """The manual's definitions, written without any of the package's code."""
    prefix = ""
    for sign, text in recipe:
        if sign == "-":
            if not word.endswith(text):
                raise Misfit
            word = word.removesuffix(text)
        elif sign == "+":
            word += text
        elif sign == "^":
            prefix = text + prefix
        else:
            word = operated(word, text) if sign == "%" else alternated(word, *rules[int(text)])
    return prefix + word


def reference_records(entry, cells, rules):
    forms = [
        (reference_form(entry.lemma, recipe, rules), code)
        for code in cells
        for recipe in cells[code]
    ]
    lexical = "+".join(["N", *entry.marks])
    records = {
        (form, entry.lemma, lexical, code)
        for form, code in forms
        if "s" not in code or not entry.marks
    }
    if not records or not all(form for form, *_ in records):
        raise Misfit
    return records


def or_none(function, *arguments):
    try:
        return set(function(*arguments))
    except Misfit:
        return None


def both_walkers(archive, key):
    tables = tuple(archive.lines(layout.LEXICALS)), tuple(archive.lines(layout.CODES))
    arguments = (
        archive.name,
        archive.arrays(key),
        archive.text(layout.EDITS),
        *tables,
        Conversions(None),
    )
    return _walker.Walker(*arguments), walker.Walker(*arguments)


def fields(readings):
    return [(a.form, a.lemma, a.lexical, a.code, a.weight) for a in readings]


def composed(relation, word):
    lattice = pynini.accep(pynini.escape(word), token_type="utf8") @ relation
    return set(lattice.paths(output_token_type="utf8").ostrings())


def matches(listed, written):
    return len(listed) == len(written) and all(
        a in (b, b.lower()) for a, b in zip(listed, written, strict=True)
    )


@settings(max_examples=80)
@given(
    st.lists(alternations, min_size=2, max_size=2),
    st.lists(types, min_size=2, max_size=2),
    st.lists(entries, min_size=6, max_size=25),
)
def test_strings_composition_and_both_walkers_agree(rules, inflections, drawn):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "grammar").mkdir()
        (folder / "grammar" / "a.morph").write_text(grammar_text(rules, inflections), "utf-8")
        grammar = load_grammar(folder / "grammar")
        lines, expected = [], set()
        for lemma, number, plural_only in drawn:
            entry = Entry(lemma, "N", f"N{number}", ("PT",) * plural_only)
            records = or_none(reference_records, entry, inflections[number], rules)
            assert or_none(grammar.inflect, entry) == records
            assert (or_none(lambda e: grammar.check(e) or (), entry) is None) == (records is None)
            if records:
                lines.append(str(entry))
                expected |= records
        assume(lines)
        (folder / "a.dic").write_text("\n".join(lines), "utf-8")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*is the (Latin|Cyrillic)")
            fstmorph.compile([folder / "a.dic"], folder / "a.far", grammar=folder / "grammar")
        archive = Archive(folder / "a.far")
        relation = pynini.Far(str(folder / "a.far"))[layout.RELATION]

    compiled, python = both_walkers(archive, layout.ANALYZER)
    words = sorted({word for form, lemma, *_ in expected for word in (form, form.upper(), lemma)})
    for word in words:
        exact = {f"{lemma}.{tag}:{code}" for form, lemma, tag, code in expected if form == word}
        assert composed(relation, word) == exact
        found = fields(compiled.analyze(word))
        assert found == fields(python.analyze(word))
        readings = {(word, *reading) for form, *reading in expected if matches(form, word)}
        assert sorted(reading[:4] for reading in found) == sorted(readings)
        assert compiled.lemma(word) == python.lemma(word) == (found[0][1] if found else None)
        begun = any(matches(form[: len(word)], word) for form, *_ in expected)
        assert compiled.starts(word) == python.starts(word) == begun
    assert compiled.delaf(words, "{}?\n".format) == python.delaf(words, "{}?\n".format)

    compiled, python = both_walkers(archive, layout.GENERATOR)
    for word in words:
        found = fields(compiled.paradigm(word))
        assert found == fields(python.paradigm(word))
        assert sorted(cell[:4] for cell in found) == sorted(r for r in expected if r[1] == word)
        for number, code in enumerate(archive.lines(layout.CODES)):
            forms = compiled.generate(word, (number,))
            assert forms == python.generate(word, (number,))
            assert sorted(forms) == sorted({r[0] for r in expected if r[1::2] == (word, code)})
