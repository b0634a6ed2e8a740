"""The chain that docs/search.md prints, run on Lucene with the rules that `export` writes."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import fstmorph
from fstmorph.cli import main

HERE = Path(__file__).parent
MANUAL = (HERE.parent.parent / "docs" / "search.md").read_text("utf-8")
SOLR, ELASTICSEARCH = (re.search(rf"```{x}\n(.*?)```", MANUAL, re.S)[1] for x in ("xml", "json"))
JARS = [
    Path(f"/usr/share/maven-repo/org/apache/lucene/lucene-{name}/8.x/lucene-{name}-8.x.jar")
    for name in ("core", "analyzers-common")
]

# The whole lexicon takes too long to export and load, so these lend their paradigms.
LEMMAS = """добър голям дете човек книга гора превод жълт министър председател министър-председател
страна членка страна-членка котка ловец година край неин и по депо склад София Вазов ДДС ВУЗ
д-р г-жа м-во у-ще т.е. с.г. проф. гр."""

TERMS = {
    "Децата и хората": "дете и човек",
    "най-добрите": "добър",
    "по-добра": "добър",
    "Най-големият, НАЙ-ДОБРИТЕ": "голям добър",
    "най\u2011добрите по\u2010добра по\u2013големи": "добър добър голям",
    "по\u0300-добра": "добър",
    "по книгите": "по книга",
    "депо-складове": "депо склад",
    "д-р, Г-жа, м-во, у-ще": "д-р г-жа м-во у-ще",
    "г\u2011жа": "г-жа",
    "т.е. с.г. проф. Вазов": "т.е с.г проф вазов",
    "гр.София": "гр софия",
    "края.Децата": "край дете",
    "ДДС-то, ВУЗ-овете": "ддс вуз",
    "министър-председателят": "министър председател",
    "страните-членки": "страна членка",
    "котките-ловци": "котка ловец",
    "1990-1995, 5\u20137 години": "1990 1995 5 7 година",
    "2,5 и 3.14": "2,5 и 3.14",
    "децата\u2014хората - (книгите), „горите“": "дете човек книга гора",
    "книгата ѝ": "книга неин",
    "книгата и\u0300": "книга неин",
    "гори\u0300те пре\u00adводите кни\u0301гите": "гора превод книга",
    "example.org": "example.org",
}
UNLISTED = "шмръцкав най-шмръцкавите по-шмръцкава"


def export(folder, *options):
    files = ["--archive", folder / "words.far", "-o", folder / "bg-lemmas.txt"]
    arguments = ["export", "--format", "solr", *files, *options]
    assert main(list(map(str, arguments))) == 0
    lines = (folder / "bg-lemmas.txt").read_text("utf-8").splitlines()
    return dict(line.split("\t") for line in lines)


@pytest.fixture(scope="module")
def folder(tmp_path_factory, bg, root):
    if not shutil.which("javac") or not all(jar.exists() for jar in JARS):
        pytest.skip("needs a JDK and Debian's liblucene8-java")
    pytest.importorskip("pynini")
    folder = tmp_path_factory.mktemp("lucene")
    paradigms = [bg.paradigm(lemma) for lemma in LEMMAS.split()]
    assert all(paradigms)
    (folder / "words.dic").write_text("".join(f"{a}\n" for x in paradigms for a in x), "utf-8")
    (folder / "words.weights").write_text("/ fstmorph-weights 1\nunseen\tN\t9\n", "utf-8")
    sources = [folder / "words.dic", folder / "words.weights"]
    fstmorph.compile(sources, folder / "words.far", grammar=root / "grammars" / "bg")
    (folder / "schema.xml").write_text(SOLR, "utf-8")
    classes = os.pathsep.join(map(str, JARS))
    subprocess.run(["javac", "-cp", classes, "-d", folder, HERE / "Analyze.java"], check=True)
    return folder


def analyze(folder, texts):
    """For each text, its terms with the parts of it that they stand for."""
    classes = os.pathsep.join(map(str, [*JARS, folder]))
    done = subprocess.run(
        ["java", "-cp", classes, "Analyze", folder / "schema.xml"],
        input="".join(f"{text}\n" for text in texts),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=True,
    )
    return {
        text: [(term, text[int(a) : int(b)]) for term, a, b in map(str.split, line.split("\t"))]
        for text, line in zip(texts, done.stdout.splitlines(), strict=True)
    }


@pytest.fixture(scope="module")
def indexed(folder):
    export(folder)
    return analyze(folder, [*TERMS, UNLISTED])


@pytest.mark.parametrize("text", TERMS)
def test_the_terms_of_a_text(indexed, text):
    assert [term for term, _ in indexed[text]] == TERMS[text].split()


def test_the_degrees_of_an_unlisted_word_match_it(indexed):
    assert [term for term, _ in indexed[UNLISTED]] == ["шмръцкав"] * 3


def test_highlighting_finds_the_written_word(indexed):
    assert indexed["ДДС-то, ВУЗ-овете"] == [("ддс", "ДДС-то"), ("вуз", "ВУЗ-овете")]
    assert indexed["най-добрите"] == [("добър", "добрите")]


def test_every_rule_of_a_limited_export_fires(folder):
    rules = export(folder, "--top", 10_000)
    assert {"г-жа", "добрите"} <= set(rules)
    found = analyze(folder, list(rules))
    assert found == {form: [(lemma, form)] for form, lemma in rules.items()}


def test_a_limited_export_keeps_the_forms_of_a_word_together(folder, write):
    rules = export(folder, "--corpus", write("text.txt", "Хората четат."))
    assert "книгите" not in rules
    for forms in analyze(folder, ["човек човекът хора хората", "книга книгата книгите"]).values():
        assert len({term for term, _ in forms}) == 1


def test_elasticsearch_is_given_the_same_chain():
    analysis = json.loads(ELASTICSEARCH)["analysis"]
    analyzer = analysis["analyzer"]["bg"]
    steps = [
        *(("charFilter", analysis["char_filter"][name]) for name in analyzer["char_filter"]),
        ("tokenizer", {"type": analyzer["tokenizer"]}),
        *(("filter", analysis["filter"].get(name, {"type": name})) for name in analyzer["filter"]),
    ]
    same = {
        "PatternReplaceCharFilter": {"type": "pattern_replace"},
        "StandardTokenizer": {"type": "standard"},
        "LowerCaseFilter": {"type": "lowercase"},
        "PatternReplaceFilter": {"type": "pattern_replace"},
        "StemmerOverrideFilter": {"type": "stemmer_override"},
        "BulgarianStemFilter": {"type": "stemmer", "language": "bulgarian"},
    }
    expected = []
    for step in ElementTree.fromstring(SOLR).find("analyzer"):
        settings = dict(step.attrib)
        settings |= same[settings.pop("class").removeprefix("solr.").removesuffix("Factory")]
        if "dictionary" in settings:
            settings["rules_path"] = f"analysis/{settings.pop('dictionary')}"
        expected.append((step.tag, settings))
    assert steps == expected
