"""Every generated form of a verb of each inflectional type analyses back to its arguments.

Each verb takes a different share of the rows, so that together they cover all of them several
times. With FSTMORPH_EXHAUSTIVE=1 every verb takes every row.
"""

import os
import re
from functools import cache
from pathlib import Path

import pytest

from fstmorph.formats.decoding import read_folder
from fstmorph.formats.verb_rows import slot
from fstmorph.grammar.verbs.syntax import read_verbs
from fstmorph.grammar.verbs.templates import derive
from fstmorph.rules.book import RuleBook
from fstmorph.text.verbs.group import verb_group

ROOT = Path(__file__).parents[3]
GRAMMAR = read_verbs(RuleBook(read_folder(ROOT / "grammars/bg")))
SHARES = 1 if os.environ.get("FSTMORPH_EXHAUSTIVE") else 7


def a_verb_of_each_type():
    """Where a type has one, an imperfective transitive verb, since that has the most forms."""
    entries = [
        entry
        for path in sorted(ROOT.glob("lexicon/bg/*/*.dic"))
        for entry in re.findall(r"^(\w+),V\((.+?)\)([\w+]*)", path.read_text("utf-8"), re.MULTILINE)
    ]
    entries.sort(key=lambda entry: entry[2] == "+IPF+T")
    return sorted({type_name: lemma for lemma, type_name, _ in entries}.values())


def fill_rows(rows, lemma, paradigm):
    """The verb's whole conjugation, worked out the plain way."""
    cells, table = {}, {}
    for cell in paradigm if lemma != GRAMMAR.copula_lemma else ():
        cells.setdefault(slot(cell.code), []).append(cell)
    for row in sorted(rows, key=lambda row: row.rank):
        head = row.words[row.head]
        fitting = (
            x for x in cells.get(head, ()) if GRAMMAR.allows(row.conditions, lemma, x.lexical)
        )
        for form in [head] if row.lemma == lemma else [cell.form for cell in fitting]:
            text = " ".join([*row.words[: row.head], form, *row.words[row.head + 1 :]])
            table.setdefault(verb_group(lemma, row.form), {})[text] = None
    return {group: list(texts) for group, texts in table.items()}


@pytest.fixture(scope="module")
def rows():
    return [row for row in derive(GRAMMAR) if row.is_generated]


@pytest.mark.parametrize(("turn", "lemma"), list(enumerate(a_verb_of_each_type())))
def test_every_form_analyses_back(bg, rows, turn, lemma):
    share = set(list(dict.fromkeys(row.form for row in rows))[turn % SHARES :: SHARES])
    paradigm = bg.paradigm(lemma, "V")
    # Filling the derived rows uses no automaton, so this also holds the two automata to the rows.
    table = fill_rows([row for row in rows if row.form in share], lemma, paradigm)
    # A defective verb may have no form in its share.
    table = table or fill_rows(rows, lemma, paradigm)
    assert table
    analyze = cache(bg.analyze_verb)
    for group, forms in table.items():
        if group.number == "p" and group.gender:
            # The polite form follows the plain plural.
            assert bg.conjugate(**group._asdict())[-len(forms) :] == forms
        else:
            assert bg.conjugate(**group._asdict()) == forms
        for form in forms:
            assert group in analyze(form), form


def test_a_full_verb_has_every_combination(bg, rows):
    groups = fill_rows(rows, "пиша", bg.paradigm("пиша", "V"))
    for mood in ("indicative", "renarrated"):
        for voice, combinations in (("active", 8), ("passive", 4)):
            cells = {
                (one.tense, one.person, one.number, one.reflexive, one.negative, one.question)
                for one in groups
                if (one.mood, one.voice) == (mood, voice)
            }
            assert len(cells) == 9 * 6 * combinations
