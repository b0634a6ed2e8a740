"""The public way to check and compile lexicons."""

from __future__ import annotations

import contextlib
import gc
import os
import warnings
from collections.abc import Iterable, Iterator

from fstmorph.errors import Error, UsageError
from fstmorph.grammar import load_grammar
from fstmorph.grammar.sources import Path, Sources, read_sources

_NO_PYNINI = (
    "compiling needs pynini, which is not installed. On Linux x86-64 run `pip install pynini`; "
    "on macOS, `conda install -c conda-forge pynini`; on Windows, use WSL. "
    "Looking words up, also in `extra` lexicons, works without it"
)


def compile(
    files: Path | Iterable[Path],
    output: Path,
    *,
    grammar: Path | None = None,
    kind: str | None = None,
    encoding: str | None = None,
    strict: bool = False,
) -> None:
    """Compile lexicons into one archive, which replaces `output` only when it is whole.

    Args:
        files: DELAS, DELAC, DELAF, DELACF and `.weights` files, or folders of them.
        output: The `.far` file to write.
        grammar: A grammar folder. The default is the bundled one, or none for DELAF alone.
        kind: `delas`, `delac`, `delaf` or `delacf`, instead of telling by content.
        encoding: The encoding of the files, where it cannot be told from their bytes.
        strict: Treat warnings as errors.

    Raises:
        DataError: With every fault that was found.
    """
    sources = checked_sources(files, grammar, kind, encoding)
    sources.require_clean(strict)
    if sources.faults:
        first = sources.faults[0]._replace(warning=False)
        more = len(sources.faults) - 1
        warnings.warn(
            f"{first}; `fstmorph check` lists {more} more" if more else str(first), stacklevel=2
        )
    write(sources, output)


def checked_sources(
    files: Path | Iterable[Path], grammar: Path | None, kind: str | None, encoding: str | None
) -> Sources:
    """Read lexicons, collecting their faults. A faulty grammar raises DataError."""
    named = None if grammar is None else load_grammar(grammar, encoding)
    with _collector_paused():
        return read_sources(files, named, load_grammar, kind=kind, encoding=encoding)


def write(sources: Sources, output: Path) -> None:
    if os.path.isfile(output) and any(os.path.samefile(output, path) for path in sources.paths):
        raise UsageError(f"{os.fspath(output)} is one of the sources, and would be overwritten")
    try:
        from fstmorph.compiler.build import write_archive
    except ImportError as error:
        if (error.name or "").startswith("fstmorph"):
            raise
        raise Error(_NO_PYNINI) from error
    with _collector_paused():
        write_archive(sources, output)


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """A lexicon is millions of objects without cycles; searching them for garbage is slow."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
