"""The ways in that may move, so that the frozen tests need not."""

import subprocess
import sys

import pytest


@pytest.fixture
def workbench_client():
    pytest.importorskip("flask", reason="the extra `web` is not installed")
    from fstmorph.services.workbench.workspace import Workspace
    from fstmorph.web.app import create_app

    return lambda archive, **files: create_app(Workspace(archive, **files)).test_client()


@pytest.fixture
def run_module():
    def run(*arguments):
        return subprocess.run([sys.executable, "-m", *map(str, arguments)], capture_output=True)

    return run
