"""A cache that cannot grow with the text."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

_LONGEST_KEY = 60


class Memo(dict[Key, Value]):
    """`memo[key]` is `compute(key)`. A hit costs one look-up; when full, it is emptied."""

    def __init__(self, compute: Callable[[Key], Value], size: int = 25_000) -> None:
        super().__init__()
        self._compute = compute
        self._size = size

    def __missing__(self, key: Key) -> Value:
        value = self._compute(key)
        if len(self) >= self._size:
            self.clear()
        text = key[0] if isinstance(key, tuple) else key
        if not isinstance(text, str) or len(text) <= _LONGEST_KEY:
            self[key] = value
        return value
