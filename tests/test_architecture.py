"""Imports run one way, and the public surface changes only on purpose."""

import ast
import graphlib
import inspect
import itertools
import re
from collections import Counter
from pathlib import Path

import pytest

import fstmorph
from fstmorph.grammar.loading import load_grammar

PACKAGE = Path(fstmorph.__file__).parent

# Each part may import itself and the rows above its own. The modules directly in the package, and
# `services`, count as "api".
ROWS = [
    "errors",
    "processes",
    "formats",
    "rules",
    "grammar",
    "compiler",
    "runtime",
    "synthesis",
    "text",
    "lexicography",
    "api",
    "integrations parallel",
    "web",
    "cli",
]
MAY_IMPORT = {
    part: set(" ".join(ROWS[:number]).split()) - (set() if part == "api" else {"compiler"})
    for number, row in enumerate(ROWS)
    for part in row.split()
}
# These only keep the names that stored pickles hold.
OLD_NAMES = {PACKAGE / name for name in ("bundles.py", "spacy_component.py", "runtime/paradigm.py")}
MODULES = [path for path in PACKAGE.rglob("*.py") if path not in OLD_NAMES]
FRONT_ENDS = [path for path in MODULES if path.relative_to(PACKAGE).parts[0] in ("cli", "web")]
ONLY_IMPORTED_BY = {
    "pynini": "compiler",
    "pywrapfst": "compiler",
    "flask": "web",
    "werkzeug": "web",
    "distributed": "parallel",
    "spacy": "integrations",
}


def part_of(name):
    return name if name in MAY_IMPORT else "api"


def nodes(path):
    return ast.walk(ast.parse(path.read_text("utf-8")))


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
        ".__init__"
    )


def imports(path):
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path}: a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("part", MAY_IMPORT)
def test_imports_run_one_way(part):
    paths = [
        path
        for path in PACKAGE.rglob("*.py")
        if part_of(path.relative_to(PACKAGE).parts[0].removesuffix(".py")) == part
        and path.name != "__main__.py"
        and path not in OLD_NAMES
    ]
    assert paths
    wrong = set()
    for path in paths:
        for top, *rest in (name.split(".") for name in imports(path)):
            if top == "fstmorph":
                allowed = part_of(rest[0] if rest else "") in MAY_IMPORT[part] | {part, "errors"}
            else:
                allowed = ONLY_IMPORTED_BY.get(top, part) == part
            if not allowed:
                wrong.add(f"{path.relative_to(PACKAGE)} imports {'.'.join([top, *rest])}")
    assert not wrong


def test_no_modules_import_each_other():
    """Late imports and those for types count too. A package only hands its modules' names on."""
    names = {module_name(path): path for path in MODULES if path.name != "__init__.py"}
    graph = {
        name: {
            x for found in imports(path) for x in (found, found.rpartition(".")[0]) if x in names
        }
        for name, path in names.items()
    }
    assert "fstmorph.rules.facts" in graph["fstmorph.rules.conditions"]
    graphlib.TopologicalSorter(graph).prepare()


def test_each_module_has_a_name_of_its_own():
    counts = Counter(path.stem for path in MODULES if path.name != "__init__.py")
    assert [name for name, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("path", FRONT_ENDS, ids=module_name)
def test_a_front_end_uses_the_api_and_the_one_door(path):
    for name in imports(path):
        top, *rest = name.split(".")
        if top == "fstmorph" and rest and rest[0] not in fstmorph.__all__:
            is_door = rest[0] == "services" and len(rest) <= 2
            is_door &= not (PACKAGE.joinpath(*rest).with_suffix(".py")).exists()
            assert is_door or rest[0] in ("errors", "cli", "web", "parallel", "integrations"), name
    for node in nodes(path):
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") != "self":
            is_private = re.fullmatch("_[a-z_]*[a-z]", node.attr)
            assert node.attr in ("_asdict", "_replace") or not is_private, node.attr
            assert node.attr != "dictionary"


def test_the_engine_holds_no_bulgarian_words_or_tags():
    grammar = load_grammar()
    marks = itertools.chain.from_iterable(pos.marks for pos in grammar.parts_of_speech.values())
    tags = {
        *grammar.parts_of_speech,
        *marks,
        *["s", "p", "m", "f", "n", "sm", "sf", "sn", "pd", "sh", "sl", "sd"],
    }
    # The roles in a chunk are H, E and T, the kinds of lexicon that hold forms end in f, and f is
    # the format of a number with no exponent.
    spelt_alike = {
        "text/units.py": {"H", "T"},
        "text/output.py": {"H"},
        "formats/lexicon.py": {"f"},
        "formats/digits.py": {"f"},
    }
    wrong = set()
    for path in (path for path in MODULES if path not in FRONT_ENDS):
        name = path.relative_to(PACKAGE).as_posix()
        for node in nodes(path):
            text = node.value if isinstance(node, ast.Constant) else None
            if isinstance(text, str) and (text in tags or re.search("[а-я]{2}", text)):
                wrong |= {(name, x) for x in {text} - spelt_alike.get(name, set())}
    assert not wrong


def test_the_grammar_has_two_extensions_and_nothing_generated(root):
    files = [path for path in (root / "grammars" / "bg").rglob("*") if path.is_file()]
    assert {path.suffix for path in files} == {".morph", ".rules"}
    for path in (root / "lexicon" / "bg" / "generated").iterdir():
        assert "Generated by scripts/regenerate" in path.read_text("utf-8").splitlines()[1]


def test_the_public_names_are_the_documented_ones(root):
    manual = (root / "docs" / "api.md").read_text("utf-8")
    members = [name for cls in (fstmorph.Morphology, fstmorph.Analysis) for name in vars(cls)]
    for name in [*fstmorph.__all__, *(name for name in members if not name.startswith("_"))]:
        assert f"`{name}" in manual or f".{name}" in manual, name
    assert all(getattr(fstmorph, name) for name in fstmorph.__all__)
    errors = (getattr(fstmorph, name) for name in fstmorph.__all__ if name.endswith("Error"))
    assert all(inspect.isclass(error) and issubclass(error, fstmorph.Error) for error in errors)


def test_every_command_is_documented(root):
    manual = (root / "docs" / "cli.md").read_text("utf-8")
    commands = [path.stem for path in (PACKAGE / "cli" / "commands").glob("[a-z]*.py")]
    assert len(commands) > 10
    assert [name for name in commands if not re.search(rf"^\| .*`{name}\b", manual, re.M)] == []
