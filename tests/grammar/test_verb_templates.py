from pathlib import Path

import pytest

from fstmorph.formats.decoding import read_folder
from fstmorph.grammar.loading import build_grammar
from fstmorph.grammar.verbs.syntax import read_verbs
from fstmorph.grammar.verbs.templates import derive
from fstmorph.rules.book import RuleBook
from fstmorph.rules.checks import Checks

FILES = dict(read_folder(Path(__file__).parents[2] / "grammars/bg"))
HEADER = "tenses future perfect\nmoods indicative\n"


def book_with(templates, checks=None):
    return RuleBook({**FILES, "verbs/templates.rules": HEADER + templates}, checks=checks)


def derived(templates, **wanted):
    return [
        (" ".join(row.words), row.rank is not None)
        for row in derive(read_verbs(book_with(templates)))
        if "+SI" not in row.conditions
        and all(getattr(row.form, name) == value for name, value in wanted.items())
    ]


def faults(templates):
    book = book_with(templates, Checks(is_collecting=True))
    build_grammar(book, lazily=True)
    read_verbs(book)
    return list(map(str, book.checks.errors()))


def test_two_templates_give_eight_combinations():
    templates = "form indicative future\n  ще (се) <пиша>\n  няма да (се) <пиша>\n"
    assert {words for words, _ in derived(templates, person=2, number="p")} == {
        "ще <R2p>",
        "ще се <R2p>",
        "ще <R2p> ли",
        "ще се <R2p> ли",
        "няма да <R2p>",
        "няма да се <R2p>",
        "няма ли да <R2p>",
        "няма ли да се <R2p>",
    }


def test_a_participle_gives_twelve_subjects():
    rows = derived("form indicative perfect\n  ще съм <писал>\n", question=False)
    assert len(rows) == 12


def test_only_the_order_that_stands_alone_is_generated():
    wanted = {"person": 3, "gender": "f", "reflexive": True, "question": False}
    assert derived("form indicative perfect\n  съм (се) <писал>\n", **wanted) == [
        ("<Esf> се е", True),
        ("се е <Esf>", False),
    ]


def test_a_grammar_without_verb_files_has_no_rows():
    assert read_verbs(RuleBook({"tags.morph": "version 1"})) is None


def test_every_fault_is_reported_in_one_pass():
    found = faults("form indicative future\n  ще <писл>\n  ще да\nfrom indicative\n")
    assert [fault.split(": ")[0] for fault in found] == [
        f"verbs/templates.rules:{line}" for line in (4, 5, 6)
    ]
    assert "did you mean '<писал>'" in found[0]
    assert "did you mean 'form'" in found[2]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("form indicative past\n  <пиша>", "unknown tense 'past'"),
        ("form indicative\n  <пиша>", "form MOOD TENSE"),
        ("form indicative perfect", "needs indented lines"),
        ("  ще <пиша> <писал>", "expected one cell of the main verb, found 2"),
        ("  (се) (се) <пиша>", "stands twice"),
        ("  " + "да " * 10 + "<пиша>", "at most 10 words"),
        ("  also", "found 0"),
        ("auxiliary ща = ща щеш", "expected 6 cells by person or 4 by gender, found 2"),
        ("auxiliary ща = ща/ - - -", "a form on each side"),
        ("verb <пишещ> = Rsm Rsf Rsn Rq", "unknown V cell 'Rq'"),
        ("drop reflexiv", "did you mean 'reflexive'"),
        ("drop reflexive if AUXX", "did you mean 'AUX'"),
        ("step adverb ADW", "did you mean 'ADV'"),
        ("passive <писан>\n  <пиша> = сам", "unknown auxiliary 'сам'"),
        ("person indicative 4", "valid: 1 2 3"),
        ("version 3", "reads versions 1 to 2"),
    ],
)
def test_faults(lines, cause):
    (fault,) = faults(f"form indicative future\n  ще <пиша>\n{lines}\n")
    assert cause in fault
