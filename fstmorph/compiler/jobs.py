"""Build the independent parts of an archive, on several cores where that is safe."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import pynini
import pywrapfst

from fstmorph.formats import layout
from fstmorph.formats.far import pack_text
from fstmorph.processes import forked_map

Parts = Mapping[str, pynini.Fst | str]

# Three jobs are long, so more workers would cost memory and save little time.
_MOST_WORKERS = 3


class Job(NamedTuple):
    """`build` must give the same parts whichever other jobs its process has run."""

    name: str
    build: Callable[[], Parts]


def run_jobs(
    jobs: Sequence[Job], is_worth_sharing: bool, awaiting: Callable[[int], None]
) -> dict[str, bytes]:
    """The archive's entries. `awaiting` is given the number of the first unfinished job."""

    def run(number: int) -> dict[str, bytes]:
        return {key: _serialized(key, part) for key, part in jobs[number].build().items()}

    numbers = range(len(jobs))
    entries: dict[str, bytes] = {}
    with forked_map(run, numbers, _MOST_WORKERS if is_worth_sharing else 1) as results:
        for number in numbers:
            awaiting(number)
            entries |= next(results)
    return entries


def _serialized(key: str, part: pynini.Fst | str) -> bytes:
    if isinstance(part, str):
        return pack_text(part, may_deflate=key not in layout.PLAIN_TEXTS)
    bare = part.set_input_symbols(None).set_output_symbols(None).arcsort("ilabel")
    return bytes(pywrapfst.convert(bare, "const").write_to_string())
