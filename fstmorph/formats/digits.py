"""A number as people type it in digits."""

from __future__ import annotations

import re
from decimal import Decimal

from fstmorph.errors import UsageError

# Spaces may group the thousands, and the decimals follow a comma or a point.
_NUMBER = re.compile(r"[-+−]?(?:[0-9]{1,3}(?:\s[0-9]{3})+|[0-9]+)(?:[.,][0-9]+)?")


def in_digits(number: Decimal) -> str:
    """With no exponent, and a point before the decimals."""
    return f"{number:f}"


def parse_number(text: str) -> Decimal:
    if not _NUMBER.fullmatch(text.strip()):
        raise UsageError(f"{text!r} is not a number")
    return Decimal("".join(text.split()).replace(",", ".").replace("−", "-"))
