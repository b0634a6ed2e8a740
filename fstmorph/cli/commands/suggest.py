"""Propose DELAS lines for a new word, or for the unknown words of a text.

The lines come best first, and any of them can be appended to a lexicon as it is. Further forms
and --corpus narrow them. With a text and no word, every unknown word is listed under a proposed
entry, commonest first.
"""

from __future__ import annotations

import argparse
import json
import os
import sys
from collections import Counter
from typing import TYPE_CHECKING

from fstmorph import Error, UsageError
from fstmorph.cli import options
from fstmorph.services import Toolkit

if TYPE_CHECKING:
    from fstmorph.services import Suggestion

_LINES_FOR_A_WORD = 5
_LEAST_PROBABILITY_SHOWN = 0.005
_FORMS_SHOWN = 6


def configure(parser: argparse.ArgumentParser) -> None:
    word = options.text_argument
    parser.add_argument("word", metavar="WORD", nargs="?", type=word, help="best, its lemma")
    parser.add_argument("forms", metavar="FORM", nargs="*", type=word, help="its other forms")
    parser.add_argument(
        "--corpus",
        metavar="FILE",
        action="append",
        default=[],
        help="a text, or - for standard input; may be repeated",
    )
    parser.add_argument("--tag", help="the part of speech and marks that you know, such as N+H")
    parser.add_argument("--limit", metavar="N", type=int, help="print at most this many lines")
    parser.add_argument("--format", choices=("delas", "jsonl"), default="delas")
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    _settle_arguments(args)
    toolkit = options.load(args)
    words = toolkit.vocabulary(args.corpus)
    if args.word is None:
        for suggestion, counts in toolkit.gaps(words)[: args.limit]:
            note = ", ".join(f"{form} {count}" for form, count in counts.most_common())
            _print(suggestion, f"{counts.total()}: {note}", counts, args.format)
    else:
        _suggest_for_word(toolkit, words, args)


def _settle_arguments(args: argparse.Namespace) -> None:
    # No word is spelt like a path, so a text may be named without --corpus.
    if args.word and (args.word == "-" or os.sep in args.word or _is_text_file(args.word)):
        args.corpus += [args.word, *args.forms]
        args.word = None
    if args.word is None and not args.corpus:
        if sys.stdin.isatty():
            raise UsageError("give a word, or a text with --corpus")
        args.corpus = ["-"]
    if args.word is None and args.tag:
        raise UsageError("--tag describes one word; give that word")
    if args.limit is not None and args.limit < 1:
        raise UsageError("--limit must be at least 1")


def _is_text_file(word: str) -> bool:
    extension = os.path.splitext(word)[1][1:]
    return extension.isascii() and extension.isalnum()


def _suggest_for_word(toolkit: Toolkit, words: Counter[str], args: argparse.Namespace) -> None:
    limit = args.limit or _LINES_FOR_A_WORD
    found = toolkit.suggester.suggest(args.word, args.forms, words, args.tag, limit)
    if not found:
        raise Error(
            f"no type gives {', '.join([args.word, *args.forms])}; "
            "`fstmorph type LEMMA CELL=FORM...` writes a new one"
        )
    listed = toolkit.analyze(args.word, guess=False)
    if lemmas := dict.fromkeys(f"{reading.lemma} {reading.lexical}" for reading in listed):
        print(f"note: {args.word} is already listed, under {', '.join(lemmas)}", file=sys.stderr)
    for rank, suggestion in enumerate(found):
        if rank and not args.limit and suggestion.probability < _LEAST_PROBABILITY_SHOWN:
            break
        forms = [record.form for record in suggestion.records]
        counts = Counter({form: words[form] for form in forms if form in words})
        shown = " ".join(_telling_forms(suggestion, found))
        _print(suggestion, f"{suggestion.probability:.0%} {shown}".rstrip(), counts, args.format)


def _telling_forms(suggestion: Suggestion, found: list[Suggestion]) -> list[str]:
    """A few forms in paradigm order. Of a long paradigm, first those that its rivals lack."""
    lemma = suggestion.entry.lemma
    forms = list(dict.fromkeys(r.form for r in suggestion.records if r.form != lemma))
    rivals = [{record.form for record in other.records} for other in found]
    firsts = {tuple(form in rival for rival in rivals): form for form in reversed(forms)}
    spread = forms[:: max(1, len(forms) // _FORMS_SHOWN)]
    chosen = [*dict.fromkeys([*sorted(firsts.values(), key=forms.index), *spread])][:_FORMS_SHOWN]
    return sorted(chosen, key=forms.index)


def _print(suggestion: Suggestion, comment: str, counts: Counter[str], style: str) -> None:
    if style == "delas":
        print(suggestion.entry._replace(comment=comment))
        return
    described = {
        "entry": str(suggestion.entry),
        "lemma": suggestion.entry.lemma,
        "probability": round(suggestion.probability, 4),
        "attested": dict(counts.most_common()),
        "paradigm": [{"form": record.form, "code": record.code} for record in suggestion.records],
    }
    print(json.dumps(described, ensure_ascii=False))
