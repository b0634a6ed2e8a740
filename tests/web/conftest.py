import os
import shutil
import threading

import pytest


@pytest.fixture(scope="session")
def flask():
    return pytest.importorskip("flask", reason="the extra `web` is not installed")


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("words")


@pytest.fixture(scope="session")
def workspace(flask, folder):
    from fstmorph.services.workbench.workspace import Workspace

    return Workspace(
        lexicon=str(folder / "моите думи.dic"),
        types=str(folder / "mine.morph"),
        templates=str(folder / "templates.txt"),
    )


@pytest.fixture
def files(folder):
    """The folder of the workspace's files, which is emptied after the test."""
    yield folder
    for path in folder.iterdir():
        path.unlink()


@pytest.fixture(scope="module")
def address(workspace):
    from fstmorph.web.server import listen

    server = listen(workspace, 0)
    thread = threading.Thread(target=server.serve_forever)
    thread.start()
    yield f"http://127.0.0.1:{server.port}/"
    server.shutdown()
    thread.join()


@pytest.fixture(scope="module")
def chromium():
    webdriver = pytest.importorskip("selenium.webdriver", reason="selenium is not installed")
    binary, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not binary or not driver:
        pytest.skip("chromium and chromedriver are not on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in (
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-first-run",
    ):
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser
