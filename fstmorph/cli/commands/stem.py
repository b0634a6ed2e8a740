"""Print the stem of each word, and if asked its parts or its derivational family.

Words come as arguments or one a line on standard input. The columns are separated by tabs.
"""

from __future__ import annotations

import argparse
import json

from fstmorph import UsageError
from fstmorph.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", metavar="WORD", nargs="*", type=options.text_argument)
    parser.add_argument("--segment", action="store_true", help="add prefix|stem|suffix|ending")
    parser.add_argument("--family", action="store_true", help="add the family's lemmas")
    parser.add_argument("--all", action="store_true", help="print the whole stem dictionary")
    parser.add_argument("--format", choices=("tsv", "jsonl"), default="tsv")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    if args.all and (args.words or args.segment):
        raise UsageError("--all lists families, so it takes neither words nor --segment")
    toolkit = options.load(args)
    if args.all:
        for stem, lemmas in toolkit.families():
            _print({"stem": stem, "family": lemmas}, args.format)
        return
    for batch in options.word_batches(args.words, args.encoding):
        for word in batch:
            fields: dict[str, object] = {"word": word, "stem": toolkit.stem(word)}
            if args.segment:
                segments = toolkit.segment(word)
                fields["segments"] = segments._asdict() if args.format == "jsonl" else str(segments)
            if args.family:
                fields["family"] = toolkit.family(word)
            _print(fields, args.format)


def _print(fields: dict[str, object], style: str) -> None:
    if style == "jsonl":
        print(json.dumps(fields, ensure_ascii=False))
    else:
        cells = (", ".join(x) if isinstance(x, list) else str(x) for x in fields.values())
        print("\t".join(cell.replace("\t", " ") for cell in cells))
