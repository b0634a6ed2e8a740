"""Time a whole process, and find the repository's own data."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
LEXICON = ROOT / "lexicon" / "bg"
FSTMORPH = (sys.executable, "-m", "fstmorph")
MEGABYTE = 10**6


class Run(NamedTuple):
    seconds: float
    processor_seconds: float
    peak_megabytes: float


class Comparison(NamedTuple):
    job: str
    peer: str
    ours: float
    theirs: float
    unit: str = "words/s"

    def __str__(self) -> str:
        rates = f"{self.job}: {self.ours:,.0f} {self.unit}; {self.peer}: {self.theirs:,.0f}"
        return f"{rates}; {self.ours / self.theirs:.2f} times"


def run(*command: object, stdin: object = os.devnull, stdout: object = os.devnull) -> Run:
    """The peak includes this process's own size at the time, so keep the caller small."""
    words = list(map(str, command))
    files = [
        (os.POSIX_SPAWN_OPEN, 0, str(stdin), os.O_RDONLY, 0),
        (os.POSIX_SPAWN_OPEN, 1, str(stdout), os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644),
    ]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(words[0], words, os.environ, file_actions=files), 0)
    seconds = time.perf_counter() - start
    if status:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), words)
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / MEGABYTE)


def call(module: str, function: str, *arguments: object) -> str:
    """Call a benchmark's function in a new process, and return what it prints.

    pynini and hfst hang when imported together, and no peer should warm a cache for another.
    """
    program = f"import sys, benchmarks.{module} as m; m.{function}(*sys.argv[1:])"
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout
