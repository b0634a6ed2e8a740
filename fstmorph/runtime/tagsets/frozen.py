"""A dict that cannot be changed, so that it can be shared and still be written as JSON."""

from __future__ import annotations

from typing import Any, NoReturn


class FrozenDict(dict[str, str]):
    __slots__ = ()

    def _refuse(self, *args: Any, **keywords: Any) -> NoReturn:
        raise TypeError("features cannot be changed; make a dict of them first")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self),)
