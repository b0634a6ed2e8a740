"""The rule language, on a few English words."""

import pytest

from fstmorph.errors import DataError
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading
from fstmorph.text.tagging.cohorts import Tag
from fstmorph.text.tagging.constraints import Constraints
from fstmorph.text.tagging.context_rules import CONTEXT, MARGIN, read_rules

LEXICON = {
    "": "EDGE:",
    "the": "DET:",
    "to": "PC: PREP:",
    "very": "ADV:",
    ",": "PUNCT:",
    "sings": "V:s",
    "sing": "V:p",
    "walk": "N:s V:p",
    "sheep": "N:s N:p",
}


def narrowed(rules, sentence, word):
    file = RuleBook({CONTEXT.name: "version 1\n" + rules}).open(CONTEXT)
    constraints = Constraints(read_rules(file))
    cohorts, forms = [], [""] * MARGIN + sentence.split() + [""] * MARGIN
    for form in forms:
        tags = tuple(
            Tag(file.terms.of(Reading(form, form, *name.split(":"))), ["word", name, name], 0.0)
            for name in LEXICON[form].split()
        )
        cohorts.append(constraints.cohort(tags, tuple(range(len(tags)))))
    constraints.apply(cohorts, range(len(cohorts)))
    return " ".join(tag.fine for tag in cohorts[forms.index(word)].tags)


@pytest.mark.parametrize(
    ("rules", "sentence", "left"),
    [
        ("select N\n  -1 is DET", "the walk", "N:s"),
        ("remove N\n  -1 is DET", "the walk", "V:p"),
        ("select N\n  -1 is DET", "very walk", "N:s V:p"),
        ("select V\n  -1 is PC", "to walk", "N:s V:p"),
        ("select V\n  -1 may PC", "to walk", "V:p"),
        ("select V\n  not -1 may DET; +1 is EDGE", "to walk", "V:p"),
        ("select V\n  not -1 may DET; +1 is EDGE", "to walk ,", "N:s V:p"),
        ("select V\n  -1 is DET\n  +1 is PUNCT", "walk ,", "V:p"),
        ("select N\n  -1 is DET past ADV", "the very very walk", "N:s"),
        ("select N\n  -1 is DET past ADV", "the , very walk", "N:s V:p"),
        ("select N\n  +1 is V before PUNCT", "walk to the sings", "N:s"),
        ("select N\n  +1 is V before PUNCT", "walk to , sings", "N:s V:p"),
        ("select N\n  +1 is V before PUNCT", "walk to", "N:s V:p"),
        ("select N\n  0 is form=walk", "walk", "N:s"),
        ("select N\n  0 is form=talk", "walk", "N:s V:p"),
        ("remove N\n  always\nremove V\n  always", "walk", "V:p"),
        ("remove PREP\n  always\nselect V\n  -1 is PC", "to walk", "V:p"),
    ],
)
def test_rules(rules, sentence, left):
    assert narrowed(rules, sentence, "walk") == left


def test_a_variable_makes_one_rule_for_each_value():
    rules = "each $number = :s :p\nselect N $number\n  +1 is V $number"
    assert narrowed(rules, "sheep sings", "sheep") == "N:s"
    assert narrowed(rules, "sheep sing", "sheep") == "N:p"


@pytest.mark.parametrize(
    "rules", ["select N", "select N\n  -4 is V", "select N\n  -1 V", "select N\n  -1 is @verbs"]
)
def test_a_faulty_rule_is_reported_by_line(rules):
    with pytest.raises(DataError, match=rf"context\.rules:{rules.count(chr(10)) + 2}: "):
        narrowed(rules, "walk", "walk")
