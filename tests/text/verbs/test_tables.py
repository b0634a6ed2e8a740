"""Conjugation tables, written from the language and run in both directions.

[LEMMA MOOD TENSE VOICE]     with _ for a space in the lemma
3sf negative = FORM, FORM    exactly these are generated ("-" for none), and each is analysed
3sf negative ~ FORM          analysed so, but not generated
! FORM                       no form of any verb
"""

import re
from pathlib import Path

import pytest

import fstmorph
from fstmorph import VerbGroup

SWITCHES = ("reflexive", "negative", "question")


def read_cases():
    for path in sorted(Path(__file__).with_name("tables").glob("*.txt")):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if line.startswith("["):
                heading = line.strip("[]").split()
            elif line and not line.startswith("#"):
                left, sign, right = map(str.strip, re.split("([=~!])", line))
                forms = [] if right == "-" else right.split(", ")
                group = expected_group(heading, left.split()) if left else None
                yield sign, group, forms, f"{path.name}:{number}"


def expected_group(heading, arguments):
    lemma, mood, tense, voice = heading
    subject, *switches = arguments
    assert set(switches) <= set(SWITCHES)
    subject = int(subject[0]), subject[1], subject[2:] or None
    return VerbGroup(
        lemma.replace("_", " "),
        tense,
        mood,
        voice,
        *subject,
        *(name in switches for name in SWITCHES),
    )


def cases(wanted):
    found = [case for case in read_cases() if case[0] == wanted]
    assert found
    return [pytest.param(group, forms, id=place) for _, group, forms, place in found]


@pytest.fixture(scope="module")
def bg():
    return fstmorph.load()


@pytest.mark.parametrize(("group", "forms"), cases("="))
def test_generated_and_analysed(bg, group, forms):
    assert bg.conjugate(**group._asdict()) == forms
    for form in forms:
        assert group in bg.analyze_verb(form)


@pytest.mark.parametrize(("group", "forms"), cases("~"))
def test_accepted_but_not_generated(bg, group, forms):
    generated = bg.conjugate(**group._asdict())
    assert generated
    for form in forms:
        assert group in bg.analyze_verb(form)
        assert form not in generated


@pytest.mark.parametrize(("group", "forms"), cases("!"))
def test_forbidden(bg, group, forms):
    for form in forms:
        assert not bg.analyze_verb(form)
