"""Check lexicons with their grammar and, if pynini is there, write their archive."""

from __future__ import annotations

import contextlib
import functools
import gc
from collections.abc import Callable, Iterable, Iterator

from fstmorph.errors import Error, Fault
from fstmorph.formats.atomic import refuse_overwriting
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.sources import Opener, Path, Sources, read_sources
from fstmorph.services.checking import checked_grammar

_NO_PYNINI = (
    "compiling needs pynini, which is not installed. On Linux x86-64 run `pip install pynini`; "
    "where that finds no wheel, `conda install -c conda-forge pynini`. "
    "Looking words up, also in `extra` lexicons, works without it"
)


def checked_sources(
    files: Path | Iterable[Path],
    grammar: Path | None,
    kind: str | None,
    encoding: str | None,
    report: Callable[[Fault], None] | None = None,
    opener: Opener = contextlib.nullcontext,
) -> Sources:
    """Read lexicons and their grammar, collecting the faults of both, or giving them to `report`.

    Beside a grammar that cannot be built, entries are checked for their syntax alone.
    """
    faults: list[Fault] = []

    @functools.cache
    def built() -> Grammar | None:
        found = checked_grammar(grammar, encoding)
        for fault in found.faults:
            (report or faults.append)(fault)
        return found.grammar

    with collector_paused():
        named = None if grammar is None else built()
        sources = read_sources(
            files, named, built, kind=kind, encoding=encoding, report=report, opener=opener
        )
    sources.faults[:0] = faults
    return sources


def write_archive(
    sources: Sources, output: Path, announce: Callable[[str, float], None] = lambda *_: None
) -> None:
    """`announce` is told of each stage as it begins, and of the share of them that is done."""
    refuse_overwriting(output, sources.paths)
    try:
        from fstmorph.compiler import build
    except ImportError as error:
        if (error.name or "").startswith("fstmorph"):
            raise
        raise Error(_NO_PYNINI) from error
    with collector_paused():
        build.write_archive(sources, output, announce)


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """A lexicon is millions of objects without cycles; searching them for garbage is slow."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
