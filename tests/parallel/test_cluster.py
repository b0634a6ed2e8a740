import os
import signal
import socket
import sys
from pathlib import Path

import pytest

from fstmorph.cli import main
from fstmorph.parallel import cluster, folders

distributed = pytest.importorskip("distributed")

TEXTS = 24
ANY_FREE_PORT = "127.0.0.1:0"
# A model that is plain to see in the output: it renames the lemma of the extra word.
MODEL = "fstmorph-tagger\t1\nlemma\t\tшмръц\t\tшмръц-от-модела\nend\n"


@pytest.fixture
def local_cluster(tmp_path_factory):
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=ANY_FREE_PORT,
        worker_dashboard_address=ANY_FREE_PORT,
        scheduler_kwargs={"dashboard": False},
        local_directory=tmp_path_factory.mktemp("dask"),
    ) as running:
        yield running


@pytest.fixture
def corpus(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("texts").mkdir()
    for number in range(TEXTS):
        text = f"Видяхме {number} пъти шмръцовете. " * 50
        Path(f"texts/{number:02}.txt").write_text(text, encoding="utf-8")
    Path("mine.dic").write_text("шмръцовете,шмръц.N+M:pd\n", encoding="utf-8")
    Path("mine.model").write_text(MODEL, encoding="utf-8")


def contents(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in Path(folder).iterdir()}


def test_a_folder_survives_a_killed_worker_and_is_resumed(
    local_cluster, corpus, monkeypatch, capsys
):
    own = ["--extra", "mine.dic", "--model", "mine.model"]
    remote = ["tag", "texts", "-o", "remote", "--scheduler", local_cluster.scheduler_address]
    assert main(["tag", "texts", "-o", "local", *own]) == 0
    victim = local_cluster.workers[0].pid
    write_folder = folders.write_folder

    def disturbed(results):
        # No task has left yet, so a worker that looked for the client's copies would fail.
        os.remove("mine.dic")
        os.remove("mine.model")
        for number, result in enumerate(results):
            if number == 3:
                os.kill(victim, signal.SIGKILL)
            yield result

    with monkeypatch.context() as patch:
        patch.setattr(
            folders,
            "write_folder",
            lambda plan, results, join: write_folder(plan, disturbed(results), join),
        )
        assert main([*remote, *own]) == 0
    assert local_cluster.workers[0].pid != victim
    tagged = contents("remote")
    assert tagged == contents("local")
    assert [text.count("\tшмръц-от-модела\t") for text in tagged.values()] == [50] * TEXTS

    os.remove("remote/07.txt.conllu")
    capsys.readouterr()
    assert main(remote) == 0
    assert f"1 tagged, {TEXTS - 1} already finished" in capsys.readouterr().err
    # Only that file is tagged again, this time with neither the word nor the model.
    changed = [name for name, text in contents("remote").items() if text != tagged[name]]
    assert changed == ["07.txt.conllu"]


def test_a_scheduler_that_does_not_answer(corpus, monkeypatch, capsys):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert main(["tag", "texts", "-o", "out", "--scheduler", address]) == 1
    assert f"cannot reach a Dask scheduler at {address}" in capsys.readouterr().err


def test_without_dask_it_says_what_to_install(corpus, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["tag", "texts", "-o", "out", "--scheduler", "unused"]) == 2
    assert "fstmorph[dask]" in capsys.readouterr().err
