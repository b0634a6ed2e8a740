"""Check a request's JSON against the parameters of the function that answers it."""

from __future__ import annotations

import inspect
import json
import re
from collections.abc import Callable
from typing import Any

from fstmorph.errors import UsageError, unknown
from fstmorph.services import MAX_WORD_LENGTH

_LONGEST = {"text": 50_000, "source": 10_000}
_MOST_ITEMS = 100
_SURROGATE = re.compile("[\ud800-\udfff]")
# By annotation, as it is written.
_TYPES: dict[str, tuple[type, str]] = {
    "str": (str, "a string"),
    "bool": (bool, "true or false"),
    "Sequence[str]": (list, "a list of strings"),
}


def read_arguments(body: bytes, function: Callable[..., object]) -> dict[str, Any]:
    """The arguments after the first. A null is the same as a missing field. Raises UsageError."""
    try:
        fields = json.loads(body)
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict):
        raise UsageError("the body must be a JSON object")
    _, *listed = inspect.signature(function).parameters.values()
    parameters = {parameter.name: parameter for parameter in listed}
    for name, value in fields.items():
        if name not in parameters:
            raise UsageError(unknown("field", name[:80], parameters))
        if value is not None:
            _check(name, value, *_TYPES[parameters[name].annotation.removesuffix(" | None")])
    for name, parameter in parameters.items():
        if parameter.default is parameter.empty and fields.get(name) is None:
            raise UsageError(f"the field {name!r} is missing")
    return {name: value for name, value in fields.items() if value is not None}


def _check(name: str, value: object, kind: type, described: str) -> None:
    if not isinstance(value, kind):
        raise UsageError(f"{name!r} must be {described}")
    if isinstance(value, list):
        if len(value) > _MOST_ITEMS:
            raise UsageError(f"{name!r} may have at most {_MOST_ITEMS} items")
        for item in value:
            _check(name, item, str, described)
    elif isinstance(value, str):
        longest = _LONGEST.get(name, MAX_WORD_LENGTH)
        if len(value) > longest:
            raise UsageError(f"{name!r} may have at most {longest:,} characters")
        if _SURROGATE.search(value):
            raise UsageError(f"{name!r} is not valid Unicode")
