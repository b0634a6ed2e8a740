"""Bulgarian morphology in both directions.

The names listed in `__all__` are the public API. The modules below this one are private.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from fstmorph.errors import ArchiveError, DataError, Error, UsageError
from fstmorph.late import late_names as _late_names
from fstmorph.morphology import Morphology, compile, load
from fstmorph.runtime.analysis import Analysis
from fstmorph.version import __version__

__all__ = [
    "Analysis",
    "ArchiveError",
    "Correction",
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
    from fstmorph.text.proofreading.findings import Correction
    from fstmorph.text.units import Sentence, Span, Token
    from fstmorph.text.verbs.group import VerbGroup
else:
    _LATE = {
        "text.units": "Sentence Span Token",
        "text.verbs.group": "VerbGroup",
        "text.proofreading.findings": "Correction",
    }
    __getattr__ = _late_names(__name__, _LATE)

    def __dir__() -> list[str]:
        return __all__
