"""Run every `pycon` and `console` example in the manual, page by page, in an empty folder.

A block with a `title` is saved under that path first, or applied to that file if it is a `diff`.
"""

import doctest
import importlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fstmorph
from fstmorph.rules.kinds import Kind

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
MANUAL = sorted(DOCS.glob("*.md"))
PAGES = [ROOT / "README.md", *MANUAL]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
BLOCK = re.compile(
    r'^```(?:(pycon|console)|(\w+) title="([^"]+)")\n(.*?)^```', re.MULTILINE | re.DOTALL
)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def run_in_shell(command):
    # The README's first command sets a checkout up; here that is done already.
    command = command.replace("scripts/fstmorph", "fstmorph")
    script = f'fstmorph() {{ "$PYTHON" -m fstmorph "$@"; }}; exec 2>&1; {command}'
    environment = {**os.environ, "PYTHON": sys.executable}
    result = subprocess.run(["bash", "-c", script], env=environment, stdout=subprocess.PIPE)
    return result.stdout.decode()


def lay_out_a_clone(folder):
    """Copy what the recipes edit. A command that is run in the folder imports this copy."""
    ignore = shutil.ignore_patterns("data")
    for name in ("fstmorph", "grammars", "lexicon/bg/generated"):
        shutil.copytree(ROOT / name, folder / name, ignore=ignore)
    (folder / "fstmorph" / "data").mkdir()
    shutil.copy(ROOT / "fstmorph" / "data" / "bg.far", folder / "fstmorph" / "data")


def save(path, language, text):
    if language == "diff":
        lines = text.splitlines(keepends=True)
        old, new = ("".join(x[1:] for x in lines if x[0] != sign) for sign in "+-")
        text = path.read_text("utf-8")
        assert text.count(old) == 1
        text = text.replace(old, new)
    path.write_text(text, "utf-8")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_examples(page, bg, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"fstmorph": fstmorph, "bg": bg}
    if page.name == "recipes.md":
        lay_out_a_clone(tmp_path)
    for kind, language, title, text in BLOCK.findall(page.read_text("utf-8")):
        if title:
            save(tmp_path / title, language, text)
        elif kind == "pycon":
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
    text = re.search(r"```morph\n(.*?)```", (DOCS / "rules.md").read_text("utf-8"), re.DOTALL)[1]
    (tmp_path / "grammar").mkdir()
    (tmp_path / "grammar" / "a.morph").write_text(text, "utf-8")
    (tmp_path / "a.dic").write_text("мяра,N(вяра)+F", "utf-8")
    fstmorph.compile(tmp_path / "a.dic", tmp_path / "a.far", grammar=tmp_path / "grammar")
    forms = [a.form for a in fstmorph.load(tmp_path / "a.far").paradigm("мяра")]
    assert forms == ["мяра", "мярата", "мери", "мерите"]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)


def links(page):
    """The file and the anchor of each link."""
    found = re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", prose(page))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [*PAGES, *(ROOT / "lexicon").rglob("*.md")], ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    for path, anchor in links(page):
        assert path.exists()
        assert not anchor or anchor in anchors(path)
        # The site has nothing but this folder.
        assert page not in MANUAL or path.parent == DOCS.resolve()


def test_the_contents_and_the_site_list_every_page():
    names = {page.name for page in MANUAL}
    assert {path.name for path, _ in links(DOCS / "index.md")} == names - {"index.md"}
    assert set(re.findall(r"\w+\.md", (ROOT / "mkdocs.yml").read_text("utf-8"))) == names


def test_the_pages_that_comments_name_exist():
    files = [*(ROOT / "fstmorph").rglob("*.py"), *(ROOT / "grammars").rglob("*.*")]
    named = {x for path in files for x in re.findall(r"docs/(\w+\.md)", path.read_text("utf-8"))}
    assert named and named <= {page.name for page in MANUAL}


def kinds_of_rule_file():
    found = set()
    for path in (ROOT / "fstmorph").rglob("*.py"):
        if re.search(r"\b(Kind|slot_kind)\(", path.read_text("utf-8")):
            module = importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
            for value in vars(module).values():
                values = value.values() if isinstance(value, dict) else [value]
                found.update(one for one in values if isinstance(one, Kind))
    return sorted(found)


def test_every_rule_file_is_of_a_known_kind():
    folder = ROOT / "grammars" / "bg"
    names = [name for kind in kinds_of_rule_file() for name in kind.name.split()]
    assert set(folder.rglob("*.*")) == {path for name in names for path in folder.rglob(name)}


@pytest.mark.parametrize("kind", kinds_of_rule_file(), ids=lambda kind: kind.name)
def test_the_reference_has_every_file_and_statement(kind):
    """A statement has to be in a chapter that names the file, and not just anywhere."""
    chapters = prose(DOCS / "rules.md").split("\n## ")
    keywords = [shape.split()[0] for shape in (*kind.lines, *kind.run_on, *kind.blocks)]
    for name in kind.name.split():
        text = "".join(chapter for chapter in chapters if f"`{name}`" in chapter)
        assert text, name
        wanted = [*keywords, *kind.lists.split()]
        assert [x for x in wanted if not re.search(rf"`(list )?{x}[` ]", text)] == []
