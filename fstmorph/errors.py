"""The errors that fstmorph raises, and the wording that they share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple


class Error(Exception):
    """The base of every fstmorph error."""


class UsageError(Error, ValueError):
    """An argument has a value that means nothing, such as an unknown feature letter."""


class ArchiveError(Error):
    """A file is not an archive that this release can open."""


class Fault(NamedTuple):
    """Something wrong at one place in a file. Line 0 stands for the whole file."""

    file: str
    line: int
    cause: str
    warning: bool = False

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {'warning: ' if self.warning else ''}{self.cause}"


class DataError(Error):
    """Input files are faulty; `faults` lists everything that was found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class LineError(Error):
    """The cause of a fault, raised by code that does not know the file and line."""


class Misfit(LineError):
    """An entry cannot be inflected as it is written."""


def require_text(name: str, value: object) -> None:
    if not isinstance(value, str):
        raise UsageError(f"the {name} must be a string, not {type(value).__name__}")


def each_text(name: str, values: Iterable[str]) -> Iterator[str]:
    """The strings of a collection. One string is refused at once, and another item in its turn."""
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise UsageError(f"the {name} must be a list of strings, not {type(values).__name__}")

    def checked(number: int, value: str) -> str:
        require_text(f"item at index {number} of the {name}", value)
        return value

    return (checked(*pair) for pair in enumerate(values))


def with_hint(complaint: str, hint: str | None) -> str:
    return f"{complaint}; {hint}" if hint else complaint


def unknown(kind: str, name: object, valid: Iterable[str], most_listed: int = 60) -> str:
    """Word the complaint about a name: the nearest valid one and, if they are few, all of them."""
    import difflib

    names = list(valid)
    message = f"unknown {kind} {name!r}"
    # Matching is quadratic, and nothing long is a misspelling.
    written = str(name)[:80]
    close = difflib.get_close_matches(written, names, n=1, cutoff=0.5)
    nearest = (
        [other for other in names if other.lower() == written.lower()]
        or [other for other in close if len(other) + 1 >= len(written)]
        # Tags are often the first letters of the word that someone writes out.
        or sorted(filter(written.startswith, filter(str.isupper, names)), key=len)[-1:]
        or close
    )
    if nearest:
        message += f" (did you mean {nearest[0]!r}?)"
    if 0 < len(names) <= most_listed:
        message += "; valid: " + " ".join(names)
    return message
