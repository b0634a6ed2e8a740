"""The public way to compile lexicons."""

from __future__ import annotations

from collections.abc import Iterable

from fstmorph.checking import checked_sources, collector_paused
from fstmorph.errors import Error
from fstmorph.formats.atomic import refuse_overwriting
from fstmorph.grammar.sources import Path, Sources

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
    sources.warn(stacklevel=2)
    write(sources, output)


def write(sources: Sources, output: Path) -> None:
    refuse_overwriting(output, sources.paths)
    try:
        from fstmorph.compiler.build import write_archive
    except ImportError as error:
        if (error.name or "").startswith("fstmorph"):
            raise
        raise Error(_NO_PYNINI) from error
    with collector_paused():
        write_archive(sources, output)
