"""Run every `pycon` and `console` example in the manual, page by page, in an empty folder."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import fstmorph

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
BLOCK = re.compile(r"^```(pycon|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def run_in_shell(command):
    # The README's first command sets a checkout up; here that is done already.
    command = command.replace("scripts/fstmorph", "fstmorph")
    script = f'fstmorph() {{ "$PYTHON" -m fstmorph "$@"; }}; exec 2>&1; {command}'
    environment = {**os.environ, "PYTHON": sys.executable}
    result = subprocess.run(["bash", "-c", script], env=environment, stdout=subprocess.PIPE)
    return result.stdout.decode()


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_examples(page, bg, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"fstmorph": fstmorph, "bg": bg}
    for kind, text in BLOCK.findall(page.read_text("utf-8")):
        if kind == "pycon":
            test = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), 0)
            report = []
            result = doctest.DocTestRunner(optionflags=FLAGS).run(
                test, out=report.append, clear_globs=False
            )
            assert result.attempted and not result.failed, "".join(report)
            names = test.globs
        else:
            assert text.startswith("$ ")
            for command, expected in COMMAND.findall(text):
                found = run_in_shell(command)
                assert doctest.OutputChecker().check_output(expected, found, FLAGS), (
                    f"{command}\n{found}"
                )


def test_the_grammar_in_the_manual_does_what_the_manual_says(tmp_path):
    text = re.search(
        r"```morph\n(.*?)```", (ROOT / "docs/grammar.md").read_text("utf-8"), re.DOTALL
    )[1]
    (tmp_path / "grammar").mkdir()
    (tmp_path / "grammar" / "a.morph").write_text(text, "utf-8")
    (tmp_path / "a.dic").write_text("мяра,N(вяра)+F", "utf-8")
    fstmorph.compile(tmp_path / "a.dic", tmp_path / "a.far", grammar=tmp_path / "grammar")
    forms = [a.form for a in fstmorph.load(tmp_path / "a.far").paradigm("мяра")]
    assert forms == ["мяра", "мярата", "мери", "мерите"]


@pytest.mark.parametrize("page", [*PAGES, *(ROOT / "lexicon").rglob("*.md")], ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
