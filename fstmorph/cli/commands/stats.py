"""Report on the dictionary, or on a text.

With no option: lemmas, records, forms and types by part of speech. With a text: its unknown,
unambiguous and ambiguous shares and its types of homonymy.
"""

from __future__ import annotations

import argparse
import json

from fstmorph import UsageError, services
from fstmorph.cli import options
from fstmorph.cli.readings import aligned

_HOMONYMY_ROWS_IN_A_TABLE = 20


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="a text, or - for standard input")
    parser.add_argument("--tagsets", action="store_true", help="size and density of each tagset")
    parser.add_argument("--homonymy", action="store_true", help="its types in the dictionary")
    parser.add_argument(
        "--ending", type=options.text_argument, help="the parts of speech behind this ending"
    )
    parser.add_argument(
        "--limit",
        metavar="N",
        type=int,
        help=f"types of homonymy to list; {_HOMONYMY_ROWS_IN_A_TABLE} in a table, all in JSON",
    )
    parser.add_argument("--format", choices=("table", "json"), default="table")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    if args.limit is not None and args.limit < 1:
        raise UsageError("--limit must be at least 1")
    if args.ending is not None and not args.ending.lstrip("-"):
        raise UsageError("--ending needs at least one letter")
    limit = args.limit or (_HOMONYMY_ROWS_IN_A_TABLE if args.format == "table" else None)
    reports = _reports(args)
    shown = {name: rows[:limit] if "homonymy" in name else rows for name, rows in reports.items()}
    if args.format == "json":
        print(json.dumps(shown, ensure_ascii=False, indent=1))
    else:
        print("\n".join(_table(name, shown[name], len(reports[name])) for name in shown), end="")


def _reports(args: argparse.Namespace) -> dict[str, list[services.Row]]:
    toolkit = options.load(args)
    whole = toolkit.reports()
    reports: dict[str, list[services.Row]] = {}
    if args.files:
        text = toolkit.text_reports(args.files)
        reports |= {"text": text.shares(), "text homonymy": text.homonymy()}
    if args.tagsets:
        reports["tagsets"] = whole.tagsets()
    if args.homonymy:
        reports["homonymy"] = whole.homonymy()
    if args.ending:
        reports["ending"] = whole.ending(args.ending.lstrip("-"))
    return reports or {"dictionary": whole.sizes()}


def _table(name: str, rows: list[services.Row], total: int) -> str:
    """Text is set to the left of its column, and numbers to the right."""
    if not rows:
        return f"{name}: none\n"
    numbers = [place for place, x in enumerate(rows[0].values()) if not isinstance(x, str)]
    title = name if len(rows) == total else f"{name}: the first {len(rows)} of {total}"
    cells = [list(rows[0]), *([*map(str, row.values())] for row in rows)]
    return f"{title}\n{aligned(cells, numbers)}"
