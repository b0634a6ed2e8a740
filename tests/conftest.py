import io
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

import fstmorph
from fstmorph.cli import main
from fstmorph.services import Toolkit

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def bg():
    return fstmorph.load()


@pytest.fixture(scope="session")
def toolkit():
    return Toolkit(None, (), None, None)


@pytest.fixture(scope="session")
def german_far(tmp_path_factory):
    source = ROOT / "tests" / "data" / "german"
    path = tmp_path_factory.mktemp("german") / "de.far"
    fstmorph.compile([source / "words.dic"], path, grammar=source / "grammar")
    return path


@pytest.fixture
def run_command():
    """Run `fstmorph` in a process of its own, as a user would."""

    def run(*arguments, stdin=""):
        command = [sys.executable, "-m", "fstmorph", *map(str, arguments)]
        return subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8")

    return run


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def command(capfd, monkeypatch, tmp_path):
    """Run `fstmorph` in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        return Outcome(main(list(map(str, arguments))), *capfd.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    def write(name, text, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return write


@pytest.fixture(scope="session")
def toy(root):
    return root / "tests" / "data" / "format-1"
