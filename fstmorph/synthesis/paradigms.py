"""The forms of a lemma."""

from __future__ import annotations

from fstmorph.runtime.analysis import Analysis


class Paradigm(tuple[Analysis, ...]):
    """A tuple of readings that a notebook shows as a grammar book's tables."""

    __slots__ = ()

    def _repr_html_(self) -> str | None:
        from fstmorph.synthesis.tables.markup import paradigm_html

        return paradigm_html(self) if self else None
