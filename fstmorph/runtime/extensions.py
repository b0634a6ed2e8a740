"""Choose between a compiled module and its twin in Python."""

from __future__ import annotations

import importlib
import os
from typing import Any


def compiled(name: str) -> Any:
    """The module; None if it was not built, or if FSTMORPH_PURE_PYTHON is set."""
    if os.environ.get("FSTMORPH_PURE_PYTHON"):
        return None
    try:
        return importlib.import_module(name)
    except ImportError:
        return None
