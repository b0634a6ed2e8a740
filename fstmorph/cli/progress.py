"""A progress bar for reading files and the work after it, on a terminal once a run proves long."""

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

    def __init__(self, paths: Sequence[str], dash_is_input: bool = True) -> None:
        self._input = STANDARD_INPUT if dash_is_input else None
        typed = self._input in paths and sys.stdin.isatty()
        self._is_shown = sys.stderr.isatty() and not typed
        sizes = [_size(path, path == self._input) for path in paths] if self._is_shown else []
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
        return cast(BinaryIO, _CountedFile(path, path == self._input, self))

    def advance(self, size: int) -> None:
        self._done += size
        if self._is_shown and (now := time.monotonic()) >= self._next_draw:
            self._next_draw = now + _REDRAW_SECONDS
            self._draw(self._line(now - self._started))

    def announce(self, stage: str, share: float) -> None:
        """Show a stage that follows the reading, and the share of such stages that is done."""
        if self._is_shown and time.monotonic() >= self._started + _QUIET_SECONDS:
            self._draw(f"{_bar(share)} {stage}")

    def erase(self) -> None:
        if self._is_drawn:
            self._is_drawn = False
            print(_ERASE_LINE, end="", file=sys.stderr, flush=True)

    def _draw(self, line: str) -> None:
        self._is_drawn = True
        print(_ERASE_LINE + line, end="", file=sys.stderr, flush=True)

    def _line(self, seconds: float) -> str:
        megabytes = f"{self._done / 1e6:.1f} MB"
        if not self._total or not self._done:
            return megabytes
        share = min(self._done / self._total, 1.0)
        minutes_left, seconds_left = divmod(round(seconds * (1 - share) / share), 60)
        return f"{_bar(share)} {share:4.0%}  {megabytes}  {minutes_left}:{seconds_left:02} left"


class _CountedFile(io.BufferedIOBase):
    """Opens at the first read, so that the decoder reports a failure like any other."""

    def __init__(self, path: str, is_input: bool, progress: Progress) -> None:
        self.name = "<stdin>" if is_input else path
        self._progress = progress
        self._owned = contextlib.ExitStack()
        self._file = cast(io.BufferedIOBase, sys.stdin.buffer) if is_input else None

    def read1(self, size: int = -1) -> bytes:
        if self._file is None:
            self._file = self._owned.enter_context(open(self.name, "rb"))  # noqa: SIM115
        block = self._file.read1(size)
        self._progress.advance(len(block))
        return block

    def close(self) -> None:
        self._owned.close()
        super().close()


def _bar(share: float) -> str:
    return f"[{'#' * round(share * _WIDTH):-<{_WIDTH}}]"


def _size(path: str, is_input: bool) -> int | None:
    """None where it cannot be known in advance, as for a pipe."""
    try:
        status = os.stat(sys.stdin.fileno() if is_input else path)
    except OSError:
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else None
