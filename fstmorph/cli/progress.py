"""A progress bar for reading files, shown on a terminal once a run proves long."""

from __future__ import annotations

import contextlib
import io
import os
import stat
import sys
import time
from collections.abc import Sequence
from typing import BinaryIO, cast

STANDARD_INPUT = "-"

_QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.1
_WIDTH = 30
_ERASE_LINE = "\r\x1b[K"


class Progress:
    """Counts the bytes that are read from the streams it opens."""

    def __init__(self, paths: Sequence[str]) -> None:
        typed = STANDARD_INPUT in paths and sys.stdin.isatty()
        self._is_shown = sys.stderr.isatty() and not typed
        sizes = [_size(path) for path in paths] if self._is_shown else []
        self._total = 0 if None in sizes else sum(filter(None, sizes))
        self._done = 0
        self._started = time.monotonic()
        self._next_draw = self._started + _QUIET_SECONDS
        self._is_drawn = False

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        self.erase()

    def open(self, path: str) -> BinaryIO:
        return cast(BinaryIO, _CountedFile(path, self))

    def advance(self, size: int) -> None:
        self._done += size
        if self._is_shown and (now := time.monotonic()) >= self._next_draw:
            self._next_draw, self._is_drawn = now + _REDRAW_SECONDS, True
            print(
                _ERASE_LINE + self._line(now - self._started), end="", file=sys.stderr, flush=True
            )

    def erase(self) -> None:
        if self._is_drawn:
            self._is_drawn = False
            print(_ERASE_LINE, end="", file=sys.stderr, flush=True)

    def _line(self, seconds: float) -> str:
        megabytes = f"{self._done / 1e6:.1f} MB"
        if not self._total or not self._done:
            return megabytes
        share = min(self._done / self._total, 1.0)
        minutes_left, seconds_left = divmod(round(seconds * (1 - share) / share), 60)
        bar = "#" * round(share * _WIDTH)
        return (
            f"[{bar:-<{_WIDTH}}] {share:4.0%}  {megabytes}  {minutes_left}:{seconds_left:02} left"
        )


class _CountedFile(io.BufferedIOBase):
    """Opens at the first read, so that the decoder reports a failure like any other."""

    def __init__(self, path: str, progress: Progress) -> None:
        self.name = "<stdin>" if path == STANDARD_INPUT else path
        self._progress = progress
        self._owned = contextlib.ExitStack()
        self._file = cast(io.BufferedIOBase, sys.stdin.buffer) if path == STANDARD_INPUT else None

    def read1(self, size: int = -1) -> bytes:
        if self._file is None:
            self._file = self._owned.enter_context(open(self.name, "rb"))  # noqa: SIM115
        block = self._file.read1(size)
        self._progress.advance(len(block))
        return block

    def close(self) -> None:
        self._owned.close()
        super().close()


def _size(path: str) -> int | None:
    """None where it cannot be known in advance, as for a pipe."""
    try:
        status = os.stat(sys.stdin.fileno() if path == STANDARD_INPUT else path)
    except OSError:
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else None
