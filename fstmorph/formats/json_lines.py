"""One record of JSON Lines."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping

# JSON allows these raw, but many readers take them for line ends.
_LINE_ENDS = re.compile("[\x85\u2028\u2029]")


def json_line(record: Mapping[str, object]) -> str:
    """Without the line's end."""
    line = json.dumps(record, ensure_ascii=False)
    return _LINE_ENDS.sub(lambda end: f"\\u{ord(end[0]):04x}", line)
