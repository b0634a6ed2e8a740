"""Write a file so that readers see the old one or the new one, never a part."""

from __future__ import annotations

import contextlib
import os
import shutil
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from fstmorph.errors import DataError, Fault, UsageError

_OPEN_FILES = "/proc/self/fd"


@contextlib.contextmanager
def atomic_write(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Yield a binary file that replaces `path` once the block has ended without an error.

    The old file is unlinked, not overwritten, so a process that has it mapped is unharmed.
    """
    try:
        if not os.path.basename(path) or (os.path.exists(path) and not os.path.isfile(path)):
            # A device or a pipe must be written to, not replaced. A folder fails here.
            with open(path, "wb") as file:
                yield file
        else:
            with _replacing(os.path.realpath(path)) as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = f"cannot write: {error.strerror or error}"
        raise DataError([Fault(os.fspath(path), 0, cause)]) from None


def refuse_overwriting(output: str | os.PathLike[str] | None, inputs: Iterable[str]) -> None:
    """Raise UsageError if the output is a file that the same command reads."""
    if output is None or not os.path.isfile(output):
        return
    if any(os.path.exists(path) and os.path.samefile(output, path) for path in inputs):
        raise UsageError(f"{os.fspath(output)} is one of the sources, and would be overwritten")


@contextlib.contextmanager
def _replacing(target: str) -> Iterator[BinaryIO]:
    folder = os.path.dirname(target)
    temporary = os.path.join(folder, f".fstmorph-{os.urandom(6).hex()}.tmp")
    nameless = _open_nameless(folder)
    try:
        with nameless or open(temporary, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
            if nameless:
                _give_name(nameless, temporary)
        with contextlib.suppress(FileNotFoundError):
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    finally:
        with contextlib.suppress(OSError):
            os.unlink(temporary)


def _open_nameless(folder: str) -> BinaryIO | None:
    """A file that vanishes with its process, even a killed one, where the system has such."""
    try:
        return open(os.open(folder, os.O_TMPFILE | os.O_RDWR, 0o666), "w+b")
    except (AttributeError, OSError):
        return None


def _give_name(nameless: BinaryIO, name: str) -> None:
    try:
        # Only with a folder descriptor does `link` follow the entry to the file itself.
        open_files = os.open(_OPEN_FILES, os.O_RDONLY)
        try:
            os.link(str(nameless.fileno()), name, src_dir_fd=open_files)
        finally:
            os.close(open_files)
    except OSError:
        nameless.seek(0)
        with open(name, "xb") as copy:
            shutil.copyfileobj(nameless, copy)
            copy.flush()
            os.fsync(copy.fileno())
