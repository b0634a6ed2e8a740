"""The real Hunspell accepts the listed one-word forms, and no others."""

import itertools
import os
import shutil
import subprocess

import pytest

from fstmorph.cli import main
from tests.bulgarian.test_paradigms import TABLES

ODD_WORDS = r"""
км\/ч,.N:s
км\/часа,км\/ч.N:p
ТУ10,ТУ1.N:p
ТУ1,.N:s
СУ10,СУ1.N:p
СУ1,.N:s
#таг,.N:s
\/пита,.N:s
д’Арк,.N+PR:s
наклон\\,.N:s
Черно море,.N+PR:s
свръх-ас,ас.N:p
ас,.N:s
"""


def hunspell(name, option, words):
    if not shutil.which("hunspell"):
        pytest.skip("hunspell is not installed")
    done = subprocess.run(
        ["hunspell", "-d", os.path.abspath(name), "-i", "utf-8", option],
        input="".join(f"{word}\n" for word in words),
        capture_output=True,
        encoding="utf-8",
        env={"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8"},
        check=True,
    )
    assert not done.stderr
    return done.stdout.splitlines()


def rejected(name, words):
    return set(hunspell(name, "-L", words))


def suggestions(name, word):
    return hunspell(name, "-a", [word])[1].partition(": ")[2].split(", ")


@pytest.fixture(scope="module")
def bundled(tmp_path_factory):
    if not shutil.which("hunspell"):
        pytest.skip("hunspell is not installed")
    name = tmp_path_factory.mktemp("hunspell") / "bg_BG"
    assert main(["export", "--format", "hunspell", "-o", str(name)]) == 0
    return name


@pytest.fixture
def export(command, toy):
    return lambda *x: command("export", "--format", "hunspell", "--archive", toy / "toy.far", *x)


def test_listed_forms_are_accepted(bundled, toolkit):
    lexicon = toolkit.dictionary.lexicon
    lemmas = [*(x.entry.lemma for x in TABLES), *itertools.islice(lexicon.lemmas(), 0, None, 20)]
    forms = {a.form for lemma in lemmas for a in lexicon.forms(lemma) if " " not in a.form}
    assert len(forms) > 40_000
    assert not rejected(bundled, forms)


def test_the_forbidden_forms_of_the_tables_are_rejected(bundled, toolkit):
    forbidden = {form for table in TABLES for form in table.forbidden}
    unlisted = {form for form in forbidden if not toolkit.dictionary.lookup(form)}
    assert len(unlisted) > len(forbidden) / 2
    assert rejected(bundled, unlisted) == unlisted


def test_hyphens_dots_and_capitals(bundled):
    right = """най-добрите Най-добрите НАЙ-ДОБРИТЕ по\u2011добра хората бях ѝ и\u0300 маи\u0306ка
    д-р проф. т.е. края. София СОФИЯ ДДС-то министър-председателят О’Нийл кислороди"""
    wrong = "най-масата по-най-добър подобър найдобър котка-ловец проф пловдив ддс-то човекове"
    assert rejected(bundled, [*right.split(), *wrong.split()]) == set(wrong.split())


def test_rare_forms_are_not_suggested(bundled):
    assert "кислородът" in suggestions(bundled, "кислородъд")
    assert "кислородите" not in suggestions(bundled, "кислородитте")


def test_a_hyphen_is_suggested_only_where_it_belongs(bundled):
    assert "най-добрите" in suggestions(bundled, "найдобрите")
    offered = suggestions(bundled, "незнам")
    assert "не знам" in offered and "не-знам" not in offered


def test_the_files_are_compact_and_name_their_licence(bundled):
    assert bundled.with_suffix(".dic").stat().st_size < 4e6
    assert "General Public License" in bundled.with_suffix(".aff").read_text("utf-8")


def test_words_that_the_syntax_makes_awkward(export, write, tmp_path):
    long_word = f"{'я' * 200},.N:s\n"
    assert export("--extra", write("odd.dic", ODD_WORDS + long_word), "-o", "en.dic").status == 0
    right = "teeth walk км/ч км/часа ТУ1 ТУ10 СУ10 #таг /пита д'Арк д’Арк ас свръх-ас"
    wrong = "tooths км ТУ100 таг пита море свръх-walk"
    assert rejected("en", [*right.split(), *wrong.split()]) == set(wrong.split())
    assert "License" not in (tmp_path / "en.aff").read_text("utf-8")


@pytest.mark.parametrize("output", [[], ["-o", "-"], ["-o", "folder/"], ["-o", ".dic"]])
def test_the_files_need_a_name(export, output):
    outcome = export(*output)
    assert outcome.status == 2 and "-o bg_BG" in outcome.err


def test_a_lexicon_of_the_same_name_is_not_overwritten(export, write):
    lexicon = write("mine.dic", "ас,.N:s\n")
    assert "would be overwritten" in export("--extra", lexicon, "-o", "mine").err
    assert lexicon.read_text("utf-8") == "ас,.N:s\n"


@pytest.mark.parametrize(("blocked", "other"), [("en.dic", "en.aff"), ("en.aff", "en.dic")])
def test_neither_file_is_written_if_one_cannot_be(export, tmp_path, blocked, other):
    (tmp_path / blocked).mkdir()
    assert export("-o", "en").err.startswith(f"{blocked}: cannot write")
    assert not (tmp_path / other).exists()
