"""Imports run one way, and the public surface changes only on purpose."""

import ast
import inspect
import re
from pathlib import Path

import pytest

import fstmorph

PACKAGE = Path(fstmorph.__file__).parent

# Each part may import itself and the rows above its own. The modules directly in the package count
# as "api".
ROWS = [
    "errors",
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


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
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
