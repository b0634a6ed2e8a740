"""Run tasks in worker processes and give their results in order.

Each worker has a pipe of its own, so its death is seen as the end of that pipe, at any moment.
The standard pools share one pipe, and hang if a worker is killed while writing to it.
"""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Generic, TypeVar

from fstmorph.errors import Error

Task = TypeVar("Task")
Result = TypeVar("Result")

# How far, in tasks for each worker, the others may run ahead of a slow one.
_LEAD = 4
# Windows waits for at most 64 handles, and Python needs a few of them.
_MOST_ON_WINDOWS = 61


def cores_to_fork_for() -> int:
    """How many cores forked workers could use; 1 where a library had better not fork."""
    # macOS's own libraries break in a forked child, and a daemon may have no children.
    if sys.platform != "linux" or multiprocessing.current_process().daemon:
        return 1
    try:
        # A lock that another thread holds, even one outside Python, stays locked in the child.
        is_alone = len(os.listdir("/proc/self/task")) == 1
        return len(os.sched_getaffinity(0)) if is_alone else 1
    except OSError:
        return 1


class Workers(Generic[Task, Result]):
    """A context in which `count` processes each call `prepare()` once, then its result per task.

    `forked` ones inherit `prepare`, whatever the platform's default, so it need not pickle.
    """

    def __init__(
        self, prepare: Callable[[], Callable[[Task], Result]], count: int, forked: bool = False
    ) -> None:
        self._prepare = prepare
        self._count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
        self._forked = forked
        self._processes: dict[Connection, BaseProcess] = {}

    def __enter__(self) -> Workers[Task, Result]:
        try:
            for _ in range(self._count):
                self._start()
        except BaseException as error:
            self.__exit__()
            if isinstance(error, OSError):
                raise Error(f"cannot start {self._count} workers: {error.strerror}") from None
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes.values():
            process.kill()
        for pipe, process in self._processes.items():
            process.join()
            pipe.close()

    def run_all(self, tasks: Iterable[Task]) -> Iterator[Result]:
        """Yield a result for each task, reading only a few tasks ahead."""
        waiting = enumerate(tasks)
        idle = list(self._processes)
        running: dict[Connection, int] = {}
        finished: dict[int, Result] = {}
        due = 0
        upcoming = next(waiting, None)
        while upcoming or running or finished:
            # Workers are fed before results are handed on, so that they never wait for a write.
            while upcoming and idle and upcoming[0] < due + _LEAD * self._count:
                pipe = idle.pop()
                with self._watching(pipe):
                    pipe.send(upcoming[1])
                running[pipe] = upcoming[0]
                upcoming = next(waiting, None)
            if due in finished:
                yield finished.pop(due)
                due += 1
                continue
            ready = wait(list(running))
            for pipe in [pipe for pipe in running if pipe in ready]:
                finished[running.pop(pipe)] = self._receive(pipe)
                idle.append(pipe)

    def _start(self) -> None:
        ours, theirs = multiprocessing.Pipe()
        inherited = [ours, *self._processes]
        new = (
            multiprocessing.get_context("fork").Process if self._forked else multiprocessing.Process
        )
        process = new(target=_serve, args=(self._prepare, theirs, inherited), daemon=True)
        process.start()
        self._processes[ours] = process
        theirs.close()

    def _receive(self, pipe: Connection) -> Result:
        with self._watching(pipe):
            result: Result | Error = pipe.recv()
        if isinstance(result, Error):
            raise result
        return result

    @contextlib.contextmanager
    def _watching(self, pipe: Connection) -> Iterator[None]:
        try:
            yield
        except (EOFError, OSError):
            process = self._processes[pipe]
            process.join(1)
            cause = _cause_of_death(process.exitcode)
            raise Error(
                f"worker process {process.pid} died ({cause}); the run is stopped"
            ) from None


@contextlib.contextmanager
def forked_map(
    function: Callable[[Task], Result], tasks: Iterable[Task], most_workers: int
) -> Iterator[Iterator[Result]]:
    """Gives `map(function, tasks)`, worked out by forked workers where there can be any."""
    with contextlib.ExitStack() as stack:
        results: Iterator[Result] = map(function, tasks)
        if (count := min(cores_to_fork_for(), most_workers)) > 1:
            # If the system has no processes to spare, this one does the work.
            with contextlib.suppress(Error):
                workers = stack.enter_context(Workers(lambda: function, count, forked=True))
                results = workers.run_all(tasks)
        yield results


def _serve(
    prepare: Callable[[], Callable[[Task], Result]], pipe: Connection, inherited: list[Connection]
) -> None:
    # Ctrl-C reaches the whole process group, and the parent alone answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # With these left open, a worker would not notice that the parent is gone.
    for other in inherited:
        other.close()
    run = None
    with contextlib.suppress(EOFError, ConnectionError):
        while True:
            task = pipe.recv()
            try:
                run = run or prepare()
                pipe.send(run(task))
            except Error as error:
                pipe.send(error)


def _cause_of_death(exit_code: int | None) -> str:
    if exit_code is not None and exit_code < 0:
        return f"signal {-exit_code}: {signal.strsignal(-exit_code)}"
    return f"exit status {exit_code}"
