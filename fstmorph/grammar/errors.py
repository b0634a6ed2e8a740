"""What goes wrong when an entry meets a grammar."""

from fstmorph.errors import LineError


class Misfit(LineError):
    """An entry cannot be inflected as it is written."""
