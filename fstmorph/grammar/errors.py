"""What goes wrong when an entry meets a grammar."""

from fstmorph.errors import LineError


class Misfit(LineError):
    """An entry cannot be inflected as it is written."""


def with_hint(complaint: str, hint: str | None) -> str:
    return f"{complaint}; {hint}" if hint else complaint
