"""Names that a package offers, but imports only on first use, so that look-up starts quickly."""

import importlib
from collections.abc import Callable, Mapping


def late_names(package: str, names_by_module: Mapping[str, str]) -> Callable[[str], object]:
    """A `__getattr__` for the package. A module's names have spaces between them."""

    def get(name: str) -> object:
        for module, names in names_by_module.items():
            if name in names.split():
                return getattr(importlib.import_module(f"fstmorph.{module}"), name)
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return get
