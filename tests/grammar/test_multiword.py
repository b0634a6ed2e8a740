"""Multiword types, on the bundled file over a few single-word types."""

import functools

import pytest

from fstmorph.errors import DataError, Misfit
from fstmorph.formats.decoding import read_folder
from fstmorph.formats.dela import parse_entry
from fstmorph.grammar.loading import bundled_folder, parse_grammar

WORD_TYPES = """
type A(силен)
  sm = lemma
  p = lemma -ен +ни
  smh = p +я
  sml = p +ят
  pd = p +те
  sf = p -и +а
  sfd = sf +та
type N(парк)
  s = lemma
  sh = s +а
  sl = s +ът
  c = sh
  p = s +ове, s +и
  pd = p +те
type N(съдия)
  s = lemma
  sd = s +та
  p = s -я +и
  pd = p +те
type N(ориз)
  s = lemma
  sh = s +а
  sl = s +ът
type V(ям)
  R1s = lemma
"""
PARK = "Южен(южен.A(силен):sm) парк(парк.N(парк):s)"


@functools.cache
def grammar_with(more):
    bundled = read_folder(bundled_folder())
    kept = ("tags.morph", "inflection/shells/", "multiword/types.rules")
    files = {path: text for path, text in bundled.items() if path.startswith(kept)}
    return parse_grammar({**files, "words.morph": WORD_TYPES, "multiword/types-more.rules": more})


def forms(line, more=""):
    records = grammar_with(more).inflect(parse_entry(line))
    return [f"{record.form}:{record.code}" for record in records]


def test_only_the_first_word_takes_the_article():
    assert forms(f"{PARK},N(AN-s)+M") == ["Южен парк:sm", "Южния парк:smh", "Южният парк:sml"]


def test_the_papers_notation_gives_the_papers_forms():
    type_as_printed = (
        "type N(PAPER) = <1> <2>/smo + <1><L2><S><R>ият <2>/sml + <1><L2><S><R>ия <2>/smh"
    )
    assert forms("Южен парк,N(PAPER)+M", type_as_printed) == [
        "Южен парк:sm",
        "Южният парк:sml",
        "Южния парк:smh",
    ]


def test_both_ways_of_stating_a_type_agree():
    assert forms("Южен парк,N(NHMS2)+M") == forms(f"{PARK},N(AN-s)+M")


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("<1><L2><S> <2>", "абг де"),
        ("<1><L3><S2>х<R>у <2>", "ахгу де"),
        ("<2>-<1>", "де-абвг"),
        (r"<1>\+ <2><L><S>", "абвг+ д"),
    ],
)
def test_operators(steps, expected):
    assert forms("абвг де,N(T)", f"type N(T) = {steps}/s") == [f"{expected}:s"]


def test_count_form_takes_a_plural_modifier_and_doublets_multiply():
    assert forms("воден(воден.A(силен):sm) парк(парк.N(парк):s),N(AN-full)+M")[3:] == [
        "водни парка:c",
        "водни паркове:p",
        "водни парки:p",
        "водните паркове:pd",
        "водните парки:pd",
    ]


def test_a_head_with_one_article_fills_both_and_lacks_the_count_form():
    assert forms("съдия(съдия.N(съдия):s) по вписванията,N(NPN-full)+M") == [
        "съдия по вписванията:sm",
        "съдията по вписванията:smh",
        "съдията по вписванията:sml",
        "съдии по вписванията:p",
        "съдиите по вписванията:pd",
    ]


@pytest.mark.parametrize(
    ("marks", "code"), [("+M", "sm"), ("+F", "sf"), ("+N", "sn"), ("+M+PT", "p"), ("", "s")]
)
def test_an_invariable_name_has_one_cell(marks, code):
    assert forms(f"Ню Йорк,N(fixed){marks}") == [f"Ню Йорк:{code}"]


def test_capitals_and_hyphens_are_kept():
    assert forms("ЮЖЕН(южен.A(силен):sm) парк(парк.N(парк):s),N(AN-s)+M")[2] == "ЮЖНИЯТ парк:sml"
    line = "Източно-Западен(западен.A(силен):sm) парк(парк.N(парк):s),N(AN-s)+M"
    assert forms(line)[1] == "Източно-Западния парк:smh"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"{PARK},N(AAN-s)+M", "is for the words `A A N`"),
        (f"{PARK},N(AN-s)", "no cell for these marks"),
        (f"{PARK},N(AN-s)+F", "'Южен' is sm, but the name's type and marks make it sf"),
        (f"{PARK},N(AN-p)+M+PT", "make it p"),
        (f"{PARK},N(AN-sg)+M", r"did you mean 'N\(AN-s\)'"),
        ("Южен парк,N(X-s)+M", "needs the words that inflect"),
        ("Южен(южен.A(слен):sm) парк,N(X-s)+M", r"did you mean 'A\(силен\)'"),
        ("Южен(южен.A(силен):sf) парк,N(X-s)+M", "is 'южна', not 'Южен'"),
        ("Южен(южен.A(силен):sz) парк,N(X-s)+M", "unknown feature letter 'z'"),
        ("Нов(нов.A(силен):sm) парк,N(X-s)+M", "does not fit"),
        ("ям(ям.V(ям):R1s) ориз,N(X-s)+M", "has no role"),
        ("ориз(ориз.N(ориз):s) басмати,N(X-full)+M", "no p form"),
        ("Стар южен парк,N(NHMS2)+M", "is for 2 words"),
        ("Ю парк,N(NHMS2)+M", "<L2> leaves the word 'Ю'"),
    ],
)
def test_an_entry_that_does_not_fit_is_told_why(line, cause):
    with pytest.raises(Misfit, match=cause):
        forms(line)


def test_every_fault_in_a_file_is_reported():
    lines = {
        "version 3": "not 3",
        "tipe N(a) = A N : singular": "did you mean 'type'",
        "type N(b) = A N : singlar": "did you mean 'singular'",
        "type N(c) = A Q : singular": "unknown role 'Q'",
        "type N(d) = A N": "expected `ROLE... : PARADIGM`",
        "type N(парк) = A N : singular": "already a type of single words",
        "type N(e) = <1> <2>": "`/` and its code",
        "type N(f) = <1><Q> <2>/s": "cannot read '<Q> <2>'",
        "type N(g) = <1> <2>/sp": "two letters of one feature",
        "type N(h) = <L>/s": "copies no word",
        "first artikle": "did you mean 'article'",
        "role B = ADJ": "unknown part of speech 'ADJ'",
        "  agree number": "expected `agrees",
        "paradigm odd": None,
        "  cells s if XX": "unknown mark 'XX'",
        "  cells": "expected `cells CODE",
    }
    with pytest.raises(DataError) as raised:
        forms("Ню Йорк,N(fixed)", "\n".join(lines))
    causes = {fault.line: fault.cause for fault in raised.value.faults}
    expected = {number: cause for number, cause in enumerate(lines.values(), 1) if cause}
    assert causes.keys() == expected.keys()
    for number, cause in expected.items():
        assert cause in causes[number]
