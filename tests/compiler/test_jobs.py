"""Building parts in several processes changes no byte, and is done only where it is safe."""

import errno
import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import pytest

import fstmorph
from fstmorph import processes

pytest.importorskip("pynini")

from fstmorph.compiler import build, relation

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks"),
    pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning"),
]


@pytest.fixture
def compile_on(monkeypatch, root, tmp_path):
    """Enough words for a guesser, and names of several words: both number labels of their own."""
    lexicon = root / "lexicon" / "bg"
    files = [lexicon / "modern" / "adverbs.dic", lexicon / "multiword" / "sky.dic"]
    files.append(lexicon / "closed")
    monkeypatch.setattr(build, "_LEAST_STEMS_TO_SHARE", 0)

    def run(cores):
        monkeypatch.setattr(processes, "cores_to_fork_for", lambda: cores)
        fstmorph.compile(files, tmp_path / "out.far")
        return (tmp_path / "out.far").read_bytes()

    return run


def test_the_bytes_are_the_same_on_any_number_of_cores(compile_on):
    assert compile_on(1) == compile_on(2) == compile_on(64)
    assert multiprocessing.active_children() == []


def test_without_processes_to_spare_one_does_the_work(compile_on, monkeypatch):
    def refuse():
        raise OSError(errno.EAGAIN, "Resource temporarily unavailable")

    monkeypatch.setattr(os, "fork", refuse)
    assert compile_on(2) == compile_on(1)


@pytest.mark.parametrize(
    ("stop", "error", "message"),
    [
        (lambda: os.kill(os.getpid(), signal.SIGKILL), fstmorph.Error, r"died \(signal 9"),
        (lambda: os.kill(os.getppid(), signal.SIGINT) or signal.pause(), KeyboardInterrupt, None),
    ],
)
def test_a_stopped_compile_leaves_nothing(compile_on, monkeypatch, tmp_path, stop, error, message):
    (tmp_path / "out.far").write_text("earlier")
    monkeypatch.setattr(relation.Relation, "generator", lambda self: stop())
    with pytest.raises(error, match=message):
        compile_on(2)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
    assert multiprocessing.active_children() == []


def test_a_process_that_is_alone_may_use_its_cores():
    program = "from fstmorph.processes import cores_to_fork_for; print(cores_to_fork_for())"
    printed = subprocess.check_output([sys.executable, "-c", program])
    assert int(printed) == len(os.sched_getaffinity(0))


@pytest.fixture
def many_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8))


def test_nothing_is_forked_beside_another_thread(many_cores):
    found = []
    thread = threading.Thread(target=lambda: found.append(processes.cores_to_fork_for()))
    thread.start()
    thread.join()
    assert found == [1]


@pytest.mark.parametrize("platform", ["darwin", "win32"])
def test_nothing_is_forked_on_other_systems(many_cores, monkeypatch, platform):
    monkeypatch.setattr(sys, "platform", platform)
    assert processes.cores_to_fork_for() == 1


def test_a_daemon_forks_nothing(many_cores):
    with processes.Workers(lambda: lambda _: processes.cores_to_fork_for(), 1, True) as workers:
        assert list(workers.run_all([0])) == [1]
