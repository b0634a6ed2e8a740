import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import fstmorph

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
