"""What proofreading gives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Correction:
    """An error. Putting a suggestion in place of `text[start:end]` mends it.

    Attributes:
        rule: `spelling` for a word that does not exist, and otherwise the name of a grammar rule.
        message: What is wrong, in each language of the grammar, with ` / ` between them.
        suggestions: Best first. There may be none.
    """

    start: int
    end: int
    text: str
    rule: str
    message: str
    suggestions: list[str]

    def __hash__(self) -> int:
        return hash((self.start, self.end, self.rule))


class KindOfError(NamedTuple):
    """Several kinds may be reported as one `rule`, and still have their own `messages`."""

    name: str
    rule: str
    messages: Mapping[str, str]


class Finding(NamedTuple):
    """A correction, and whether its first suggestion is safe to apply unread."""

    correction: Correction
    kind: KindOfError
    is_certain: bool

    def as_json(self) -> dict[str, Any]:
        more = {"error": self.kind.name, "messages": self.kind.messages, "certain": self.is_certain}
        return vars(self.correction) | more


class Flaw(NamedTuple):
    """An error in the tokens from `first` up to, not including, `end`."""

    first: int
    end: int
    error: str
    suggestions: list[str]
    is_certain: bool
