"""Score the tagger's lemma, UPOS, XPOS and FEATS against annotated CoNLL-U."""

from __future__ import annotations

import argparse
import json

from fstmorph.cli import options
from fstmorph.errors import UsageError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="CoNLL-U; - is standard input")
    parser.add_argument("--model", help="score this model, not the bundled one")
    parser.add_argument(
        "--errors", metavar="N", type=int, default=0, help="also list the N commonest misses"
    )
    parser.add_argument("--format", choices=("text", "json"), default="text")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    if args.errors < 0:
        raise UsageError("--errors cannot be negative")
    scores = options.load(args).scores(args.files)
    misses = [(count, *miss) for miss, count in scores.misses.most_common(args.errors)]
    if args.format == "json":
        report: dict[str, object] = {"words": scores.words, **scores.percentages()}
        if args.errors:
            names = ("count", "column", "form", "expected", "found")
            report["errors"] = [dict(zip(names, miss, strict=True)) for miss in misses]
        lines = [json.dumps(report, ensure_ascii=False)]
    else:
        lines = [f"words {scores.words:7}"]
        lines += [f"{column:5} {share:7.2f}" for column, share in scores.percentages().items()]
        lines += ["\t".join(map(str, miss)) for miss in misses]
    options.write_lines(None, lines)
