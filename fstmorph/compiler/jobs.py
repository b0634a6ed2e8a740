"""Build the independent parts of an archive, on several cores where that is safe."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import pynini
import pywrapfst

from fstmorph.errors import Error
from fstmorph.formats import layout
from fstmorph.formats.far import pack_text
from fstmorph.processes import Workers, cores_to_fork_for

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

    count = min(cores_to_fork_for(), _MOST_WORKERS) if is_worth_sharing else 1
    numbers = range(len(jobs))
    entries: dict[str, bytes] = {}
    with contextlib.ExitStack() as stack:
        results: Iterator[dict[str, bytes]] = map(run, numbers)
        if count > 1:
            # If the system has no processes to spare, this one does the work.
            with contextlib.suppress(Error):
                workers = stack.enter_context(Workers(lambda: run, count, forked=True))
                results = workers.run_all(numbers)
        for number in numbers:
            awaiting(number)
            entries |= next(results)
    return entries


def _serialized(key: str, part: pynini.Fst | str) -> bytes:
    if isinstance(part, str):
        return pack_text(part, may_deflate=key not in layout.PLAIN_TEXTS)
    bare = part.set_input_symbols(None).set_output_symbols(None).arcsort("ilabel")
    return bytes(pywrapfst.convert(bare, "const").write_to_string())
