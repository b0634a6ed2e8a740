"""One record of JSON Lines."""

from __future__ import annotations

import json
from collections.abc import Mapping

# JSON allows these raw, but many readers take them for line ends.
_LINE_ENDS = "\x85\u2028\u2029"
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def json_line(record: Mapping[str, object]) -> str:
    """Without the line's end."""
    line = _encode(record)
    for end in _LINE_ENDS:
        if end in line:
            line = line.replace(end, f"\\u{ord(end):04x}")
    return line
