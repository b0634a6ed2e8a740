"""The link from a reading to its archive's tagset tables."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from fstmorph.runtime.archive import BUNDLED, Archive

if TYPE_CHECKING:
    from fstmorph.runtime.tagsets.standard import Tagsets


class Conversions:
    """Reads the tables when they are first needed, and pickles as the archive's path."""

    def __init__(self, path: str | None, archive: Archive | None = None) -> None:
        self._path = None if path == BUNDLED else path
        self._archive = archive

    @property
    def archive(self) -> Archive:
        self._archive = self._archive or Archive(self._path)
        return self._archive

    @cached_property
    def tagsets(self) -> Tagsets:
        from fstmorph.runtime.tagsets.standard import Tagsets

        return Tagsets(self.archive.rules)

    def __reduce__(self) -> tuple[Callable[[str | None], Conversions], tuple[str | None]]:
        return _shared, (self._path,)


@lru_cache(maxsize=16)
def _shared(path: str | None) -> Conversions:
    return Conversions(path)
