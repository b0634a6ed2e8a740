"""Run tagging tasks on a Dask cluster.

The cluster needs fstmorph and nothing else: the archive, extra lexicons, model and text all
reach the workers through the scheduler, and the client alone reads and writes files.
"""

from __future__ import annotations

import functools
import logging
import os
import pkgutil
import tempfile
import threading
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from typing import Any, NamedTuple

from fstmorph.errors import Error, UsageError
from fstmorph.services.bundles import Bundle, write_files
from fstmorph.text.streams import Options, Result, StreamTagger, Task
from fstmorph.version import __version__

CONNECT_SECONDS = 10
WORKERLESS_SECONDS = 300

_TASKS_AHEAD_PER_THREAD = 4
_POLL_SECONDS = 2

_loading = threading.Lock()


class _Kit(NamedTuple):
    """All that a worker needs to tag as the client would."""

    run_id: str
    version: str
    files: dict[str, bytes]
    options: Options


class Cluster:
    """A context in which tasks run on the scheduler at `address`."""

    def __init__(self, address: str, bundle: Bundle, options: Options) -> None:
        try:
            import distributed
        except ImportError:
            raise UsageError("a scheduler needs Dask: pip install 'fstmorph[dask]'") from None
        self._distributed: Any = distributed
        self._address = address
        self._kit = _Kit(os.urandom(8).hex(), __version__, bundle.files(), options)

    def __enter__(self) -> Cluster:
        try:
            self._client = self._distributed.Client(
                self._address, timeout=CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            raise Error(f"cannot reach a Dask scheduler at {self._address}: {error}") from None
        # Dask would log a traceback for what `run_all` says in one line.
        self._log = logging.getLogger("distributed.client")
        self._log_level = self._log.level
        self._log.setLevel(logging.CRITICAL)
        return self

    def __exit__(self, *_: object) -> None:
        self._client.close()
        self._log.setLevel(self._log_level)

    def run_all(self, tasks: Iterable[Task]) -> Iterator[Result]:
        """Yield a result for each task, in order. Dask reruns the tasks of a lost worker."""
        try:
            self._check_installations()
            yield from self._run_all(tasks)
        except self._distributed.KilledWorker:
            raise Error("the same task killed several Dask workers; see their logs") from None
        except (CancelledError, OSError) as error:
            raise Error(f"lost the Dask scheduler at {self._address}: {error}") from None

    def _check_installations(self) -> None:
        """Ask with a standard function: a task that cannot be unpickled kills its worker."""
        question = (pkgutil.resolve_name, "fstmorph:__version__")
        versions = self._client.run(*question, on_error="return")
        if not versions:
            warnings.warn("the Dask scheduler has no workers yet; waiting", stacklevel=1)
        try:
            versions[self._address] = self._client.run_on_scheduler(*question)
        except ImportError:
            versions[self._address] = None
        if wrong := sorted(place for place, version in versions.items() if version != __version__):
            raise Error(f"install fstmorph {__version__} for Dask at {', '.join(wrong)}")

    def _run_all(self, tasks: Iterable[Task]) -> Iterator[Result]:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # As a task, unlike scattered data, the kit outlives the workers that hold it.
            kit = self._client.submit(functools.partial(_unchanged, self._kit), pure=False)
        running: deque[Any] = deque()
        threads = 0
        for task in tasks:
            # Bound to the function, a task is opaque: Dask would search an argument for keys.
            running.append(self._client.submit(functools.partial(_run, task), kit, pure=False))
            while len(running) > _TASKS_AHEAD_PER_THREAD * threads:
                threads = max(self._threads(), 1)
                if len(running) > _TASKS_AHEAD_PER_THREAD * threads:
                    yield self._result(running.popleft())
        while running:
            yield self._result(running.popleft())

    def _threads(self) -> int:
        return sum(self._client.nthreads().values())

    def _result(self, future: Any) -> Result:
        workerless = 0
        while workerless < WORKERLESS_SECONDS:
            try:
                result: Result = future.result(timeout=_POLL_SECONDS)
            except self._distributed.TimeoutError:
                workerless = 0 if self._threads() else workerless + _POLL_SECONDS
            else:
                return result
        raise Error(f"the Dask scheduler has had no workers for {WORKERLESS_SECONDS} seconds")


def _unchanged(kit: _Kit) -> _Kit:
    return kit


_taggers: dict[str, StreamTagger] = {}
_MOST_RUNS_KEPT = 2


def _run(task: Task, kit: _Kit) -> Result:
    with _loading:
        if kit.run_id not in _taggers:
            if len(_taggers) == _MOST_RUNS_KEPT:
                del _taggers[next(iter(_taggers))]
            _taggers[kit.run_id] = _unpack(kit)
        tagger = _taggers[kit.run_id]
    return tagger.run(task)


def _unpack(kit: _Kit) -> StreamTagger:
    if kit.version != __version__:
        raise Error(f"a Dask worker has fstmorph {__version__}, and the client {kit.version}")
    # Once loaded, the files are mapped or in memory, so a killed worker leaves nothing behind.
    with tempfile.TemporaryDirectory(prefix="fstmorph-", ignore_cleanup_errors=True) as folder:
        write_files(kit.files, folder)
        return Bundle.read(folder).load().stream_tagger(kit.options)
