import multiprocessing
import os
import signal
import sys
import time

import pytest

from fstmorph import Error
from fstmorph.processes import Workers


def slow_at_first(number):
    time.sleep(0.1 * (number == 0))
    return number, os.getpid()


def fatal_at_five(number):
    if number == 5:
        os.kill(os.getpid(), signal.SIGKILL)


def failing():
    raise Error("no such model")


@pytest.fixture(autouse=True)
def forking(monkeypatch):
    """A worker that is spawned could not import this module's functions."""
    monkeypatch.setattr(multiprocessing, "Process", multiprocessing.get_context("fork").Process)


def test_results_keep_their_order_when_a_task_is_slow():
    with Workers(lambda: slow_at_first, 3) as workers:
        results = list(workers.run_all(range(50)))
    assert [number for number, _ in results] == list(range(50))
    assert len({process for _, process in results} - {os.getpid()}) == 3
    assert multiprocessing.active_children() == []


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        workers = Workers(lambda: abs, 100)
    with workers:
        assert len(multiprocessing.active_children()) == 61
        assert list(workers.run_all(range(-200, 0))) == list(range(200, 0, -1))


def test_only_a_few_tasks_are_read_ahead():
    tasks = iter(range(1000))
    with Workers(lambda: str, 2) as workers:
        assert next(workers.run_all(tasks)) == "0"
    assert next(tasks) < 20


def test_tasks_and_results_larger_than_a_pipe():
    tasks = [letter * 2_000_000 for letter in "abcde"]
    with Workers(lambda: str.upper, 2) as workers:
        assert list(workers.run_all(tasks)) == [task.upper() for task in tasks]


def test_a_dead_worker_stops_the_run():
    with pytest.raises(Error, match=r"died \(signal 9"), Workers(lambda: fatal_at_five, 2) as pool:
        list(pool.run_all(range(10)))
    assert multiprocessing.active_children() == []


def test_an_error_in_a_worker_reaches_the_caller():
    with pytest.raises(Error, match="no such model"), Workers(failing, 2) as workers:
        list(workers.run_all(range(3)))
