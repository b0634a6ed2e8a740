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


WORDS = """
добър,.A:sm
добри,добър.A:p
най-добри,добър.A:p
дете,.N:s
деца,дете.N:p
д-р,.N
проф.,.N
"""
WEIGHTS = "/ fstmorph-weights 1\nunseen\tA\t9\nunseen\tN\t9\nlemma\tд-р\tN\t2\nlemma\tдобър\tA\t5\n"


@pytest.fixture(scope="module")
def weighted(tmp_path_factory, root):
    pytest.importorskip("pynini")
    folder = tmp_path_factory.mktemp("weighted")
    (folder / "a.dic").write_text(WORDS, "utf-8")
    (folder / "a.weights").write_text(WEIGHTS, "utf-8")
    sources = [folder / "a.dic", folder / "a.weights"]
    fstmorph.compile(sources, folder / "a.far", grammar=root / "grammars" / "bg")
    return folder / "a.far"


@pytest.fixture
def limited(command, weighted):
    def limited(*arguments):
        outcome = command("export", "--format", "solr", "--archive", weighted, *arguments)
        assert (outcome.status, outcome.err) == (0, "")
        return dict(line.split("\t") for line in outcome.out.splitlines())

    return limited


@pytest.mark.parametrize("top", [1, 2, 3, 4])
def test_a_lemma_keeps_all_of_its_rules_or_none(limited, top):
    everything, some = limited("--top", 1000), limited("--top", top)
    assert 0 < len(some) <= top
    assert some == {form: lemma for form, lemma in everything.items() if lemma in some.values()}


def test_only_the_whole_export_has_forms_that_the_tokenizer_cuts(limited):
    assert limited().items() - limited("--top", 1000).items() == {
        ("най-добри", "добър"),
        ("проф.", "проф."),
    }


def test_own_words_and_then_the_commonest_are_kept(limited, write):
    assert set(limited("--top", 3)) == {"д-р", "добър", "добри"}
    assert set(limited("--top", 2, "--extra", write("own.dic", "блог,.N:s"))) == {"блог", "д-р"}


def test_an_archive_without_weights_has_no_commonest_words(command, german_far):
    outcome = command("export", "--format", "solr", "--archive", german_far, "--top", 5)
    assert outcome.status == 2 and "no weights" in outcome.err


def test_a_corpus_chooses_the_words(limited, write):
    one = write("one.txt", "Най-добри деца, деца-чудо!", "cp1251")
    children = {"дете": "дете", "деца": "дете"}
    both = children | {"добри": "добър", "добър": "добър"}
    assert limited("--corpus", one) == both
    assert limited("--corpus", one, "--top", 3) == children
    assert limited("--corpus", one, "--corpus", write("two.txt", "д-р")) == both | {"д-р": "д-р"}


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("--format solr --top 0", "at least 1"),
        ("--format att --top 5", "for elasticsearch and solr"),
        ("--format unitex --corpus text.txt", "for elasticsearch and solr"),
        ("--format att --keep-case", "for elasticsearch and solr"),
        ("--format solr --corpus text.txt", "no listed word"),
        ("--format solr --corpus missing.txt", "missing.txt"),
        ("--format solr --corpus text.txt -o text.txt", "would be overwritten"),
    ],
)
def test_mistakes_are_explained(command, weighted, write, arguments, complaint):
    write("text.txt", "123")
    outcome = command("export", "--archive", weighted, *arguments.split())
    assert outcome.status and not outcome.out and complaint in outcome.err
