"""Undo what a spreadsheet does to a DELA line: quotes, empty columns, a cut at the comma."""

from __future__ import annotations

import re

from fstmorph.errors import LineError
from fstmorph.formats.escapes import split

_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_SEPARATORS = "\t;,"
_SEPARATOR_LINE = re.compile(r'"?sep=.?"?')


def dela_line(row: str) -> str:
    """The DELA line in a trimmed row; "" if it has none. A plain line comes back as it is."""
    if row[-1:].isalnum() and row[0] != '"' and "," in row and "\\" not in row:
        return row
    row = _without_empty_columns(row)
    if row.startswith('"') and (cells := _quoted_cells(row, _SEPARATORS)):
        return _joined(cells)
    if _SEPARATOR_LINE.fullmatch(row):
        return ""
    if row.startswith("/") or _has_comma(row):
        return row
    separator = "\t" if "\t" in row else ";"
    if separator not in row:
        return row
    return _joined(_quoted_cells(row, separator) or split(row, separator))


def _without_empty_columns(row: str) -> str:
    content = row.rstrip(_SEPARATORS + " ")
    if content and row[len(content) :].lstrip()[:1] == "," and not re.search("[,;\t]", content):
        # The only comma is DELA's own, and its line lacks a class.
        return content + ","
    # After any other sign a separator may be data, as the tag of a comma is.
    return content if not content or content[-1].isalnum() or content[-1] in ')]"/' else row


def _quoted_cells(row: str, separators: str) -> list[str]:
    """The cells, if the quotes are a spreadsheet's and not part of a word."""
    for separator in separators:
        cell = re.compile(rf'({_QUOTED.pattern}|[^"{separator}]*)(?:{separator}|$)')
        cells, position = [], 0
        while position < len(row) and (match := cell.match(row, position)):
            cells.append(match[1])
            position = match.end()
        if position < len(row):
            continue
        # A word in quotes may stand before DELA's own comma; a spreadsheet had no need of them.
        if separator == "," and not _has_comma(cells[0]) and not row.endswith('"'):
            break
        return [cell[1:-1].replace('""', '"') if cell.startswith('"') else cell for cell in cells]
    return []


def _joined(cells: list[str]) -> str:
    cells = [cell.strip() for cell in cells if cell.strip()]
    if not cells or cells[0].startswith("/"):
        return "".join(cells[:1])
    if len(cells) > (1 if _has_comma(cells[0]) else 2):
        raise LineError(
            f"a row of {len(cells)} columns; "
            "keep the whole line in one column, or cut it in two at its comma"
        )
    return ",".join(cells)


def _has_comma(text: str) -> bool:
    return len(split(text, ",")) > 1
