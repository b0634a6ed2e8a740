"""Bulgarian morphology in both directions.

The names listed in `__all__` are the public API. The modules below this one are private.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from fstmorph.errors import ArchiveError, DataError, Error, UsageError
from fstmorph.morphology import Morphology, load
from fstmorph.runtime.analysis import Analysis
from fstmorph.version import __version__

__all__ = [
    "Analysis",
    "ArchiveError",
    "DataError",
    "Error",
    "Morphology",
    "Sentence",
    "Span",
    "Token",
    "UsageError",
    "VerbGroup",
    "__version__",
    "compile",
    "load",
]

if TYPE_CHECKING:
    from fstmorph.compiling import compile
    from fstmorph.text.units import Sentence, Span, Token
    from fstmorph.text.verbs import VerbGroup
else:
    # Look-up needs none of these, so they are imported on first use.
    _LATE = {
        "compile": "fstmorph.compiling",
        "Sentence": "fstmorph.text.units",
        "Span": "fstmorph.text.units",
        "Token": "fstmorph.text.units",
        "VerbGroup": "fstmorph.text.verbs",
    }

    def __getattr__(name: str) -> object:
        if name not in _LATE:
            raise AttributeError(f"module 'fstmorph' has no attribute {name!r}")
        import importlib

        return getattr(importlib.import_module(_LATE[name]), name)

    def __dir__() -> list[str]:
        return __all__
