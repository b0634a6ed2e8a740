from collections.abc import Callable, Iterable
from typing import Any

def tokens(
    text: str, alphabet: bytes, match: Callable[[str, int], Any], /
) -> tuple[list[str], list[str], list[int]]: ...

class Matcher:
    def __init__(self, nodes: bytes, patterns: bytes, tests: int, /) -> None: ...
    def run(self, spelt: list[str], claim: Callable[[int, int, int], str | None], /) -> bool: ...

class Decider:
    def __init__(
        self,
        facts_width: int,
        tests: bytes,
        rules: bytes,
        first_checks: bytes,
        checks: bytes,
        weights: dict[str, dict[str, float]],
        taught: frozenset[str],
        /,
    ) -> None: ...
    def add_tag(
        self, facts: bytes, role_number: int, role: str, coarse: str, fine: str, /
    ) -> int: ...
    def places(
        self, words: Iterable[Any], edge: Any, number: Callable[[Any], tuple[int, ...]], /
    ) -> list[int]: ...
