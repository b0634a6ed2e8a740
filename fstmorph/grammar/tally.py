"""Count faults as they are found, and hold back the warnings that only repeat others."""

from __future__ import annotations

import functools
import re
from collections import Counter
from collections.abc import Callable, Iterator

from fstmorph.errors import Fault

# What two warnings of one kind differ in: a quoted word, a number, a code point.
_PARTICULARS = re.compile(r"""(?<!\w)(['"])(?:\\.|(?!\1).)*\1|U\+\w+|\d+""")


class Tally:
    """Hands every error to `report`, and the first `most_alike` warnings of each kind, or all.

    With `strict`, warnings are errors.
    """

    def __init__(
        self, report: Callable[[Fault], object], strict: bool, most_alike: int | None = None
    ) -> None:
        self.errors = 0
        self.warnings = 0
        self._report = report
        self._strict = strict
        self._most_alike = most_alike
        self._counts: Counter[str] = Counter()
        self._firsts: dict[str, Fault] = {}

    def add(self, fault: Fault) -> None:
        if self._strict or not fault.warning:
            self.errors += 1
            self._report(fault._replace(warning=False))
            return
        self.warnings += 1
        if self._most_alike is not None:
            kind = _kind(fault.cause)
            count = self._counts[kind] = self._counts[kind] + 1
            if count > self._most_alike:
                return
            self._firsts.setdefault(kind, fault)
        self._report(fault)

    def held_back(self) -> Iterator[tuple[Fault, int]]:
        """The first warning of each kind that was cut short, and how many were not reported."""
        for kind, count in self._counts.items():
            if self._most_alike is not None and count > self._most_alike:
                yield self._firsts[kind], count - self._most_alike


@functools.lru_cache(maxsize=256)
def _kind(cause: str) -> str:
    return _PARTICULARS.sub("", cause)
