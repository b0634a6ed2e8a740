"""Other tools give our answers from what `export` writes."""

import shutil
import subprocess

import pytest

import fstmorph

FORMS = r"""
децата,дете.N:pd
Вяра,.N+PR:s
вяра,вярване.N:s
Софии,София.N+PR:p
Черно море,.N+PR:sn
3\,14,пи.N
пита,3\,14.N
a\=>b,стрелка.N
#,диез.N
@0@,нула.N
10:0%,.N:s
"""


def tool(*arguments, stdin=""):
    if not shutil.which(arguments[0]):
        pytest.skip(f"{arguments[0]} is not installed")
    done = subprocess.run(arguments, input=stdin, capture_output=True, encoding="utf-8", check=True)
    return [line.split("\t") for line in done.stdout.splitlines() if line]


@pytest.fixture
def sources(toy, write):
    return {"archive": toy / "toy.far", "extra": write("a.dic", FORMS + "cats,cat.N:p")}


@pytest.fixture
def export(command, sources):
    def export(*arguments):
        outcome = command("export", *(f"--{k}={v}" for k, v in sources.items()), *arguments)
        assert outcome.status == 0
        return outcome.out.splitlines()

    return export


@pytest.fixture
def answers(sources):
    readings = fstmorph.load(sources["archive"], extra=sources["extra"])._dictionary.records()
    return sorted(
        (a.form, f"{a.lemma}.{a.lexical}{':' * bool(a.code)}{a.code}", a.weight)
        for a in readings
        # HFST itself takes this word for the empty symbol in its input.
        if a.form != "@0@"
    )


def lines(words):
    return "".join(f"{word}\n" for word in set(words))


def test_hfst_gives_our_readings_and_weights(export, answers):
    export("--format", "att", "-o", "a.att")
    tool("hfst-txt2fst", "a.att", "-o", "a.hfst")
    found = tool("hfst-lookup", "-q", "a.hfst", stdin=lines(form for form, _, _ in answers))
    assert sorted((form, tags, float(weight)) for form, tags, weight in found) == answers


def test_foma_analyses_and_generates(export, answers):
    export("--format", "att-foma", "-o", "a.att")
    tool("foma", "-q", "-e", "read att a.att", "-e", "save stack a.foma", "-s")
    pairs = [[form, tags] for form, tags, _ in answers]
    assert sorted(tool("flookup", "-i", "a.foma", stdin=lines(f for f, _ in pairs))) == pairs
    generated = tool("flookup", "a.foma", stdin=lines(tags for _, tags in pairs))
    assert sorted([form, tags] for tags, form in generated) == pairs


def test_search_rules_have_each_form_once_with_its_best_lemma(export):
    rules = [line.split("\t") for line in export("--format", "solr")]
    lemmas = dict(rules)
    assert len(lemmas) == len(rules)
    assert lemmas["teeth"] == "tooth" and lemmas["walk"] == "walk" and lemmas["3,14"] == "пи"
    assert lemmas["софии"] == "софия" and lemmas["вяра"] == "вярване"
    assert not {"#", "черно море", "Вяра"} & set(lemmas)
    unspellable = {"3,14", "пита", "a=>b"}
    assert export("--format", "elasticsearch") == [
        f"{form} => {lemma}" for form, lemma in rules if form not in unspellable
    ]


def test_capitals_may_be_kept(export):
    assert "Софии\tСофия" in export("--format", "solr", "--keep-case")
