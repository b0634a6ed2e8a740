"""Options, input and output that several commands share."""

from __future__ import annotations

import argparse
import contextlib
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO

from fstmorph import services
from fstmorph.services import Toolkit, read_line_batches

PIPED = "-"
TAGSETS = ("ud", "msd", "btb", "unimorph")


def text_argument(value: str) -> str:
    """An argument as UTF-8, even where the locale claims ASCII."""
    if any("\udc80" <= letter <= "\udcff" for letter in value):
        try:
            return os.fsencode(value).decode()
        except UnicodeError:
            raise argparse.ArgumentTypeError("it is not valid UTF-8") from None
    return value


def add_encoding_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--encoding", help="of the input; UTF-8, UTF-16 and Windows-1251 are told without it"
    )


def add_archive_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--archive", metavar="FAR", help="use this archive, not the bundled one")


def add_lookup_options(parser: argparse.ArgumentParser) -> None:
    """`--archive`, `--extra` and `--encoding`, for `load`."""
    add_archive_option(parser)
    parser.add_argument(
        "--extra",
        metavar="FILE",
        action="append",
        default=[],
        help="add the words of a DELAS, DELAF or .far; may be repeated",
    )
    add_encoding_option(parser)


def add_source_options(parser: argparse.ArgumentParser) -> None:
    """How to read lexicon files."""
    parser.add_argument("--grammar", metavar="DIR", help="use this grammar, not the bundled one")
    parser.add_argument(
        "--from",
        dest="kind",
        choices=("delas", "delac", "delaf", "delacf"),
        help="the kind of the files, instead of telling by content",
    )
    parser.add_argument("--strict", action="store_true", help="treat warnings as errors")


def add_output_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")


def load(args: argparse.Namespace) -> Toolkit:
    return Toolkit(args.archive, args.extra, getattr(args, "model", None), args.encoding)


def spare_inputs(args: argparse.Namespace, *paths: str | None) -> None:
    """Refuse an output that is one of these files, or one that `load` reads."""
    read = [*paths, *args.extra, args.archive or services.BUNDLED]
    services.refuse_overwriting(args.output, filter(None, read))


def no_such_lemma(morphology: Toolkit, word: str) -> str:
    """The complaint about a word that has no paradigm, with the lemmas that it is a form of."""
    lemmas = dict.fromkeys(reading.lemma for reading in morphology.analyze(word, guess=False))
    if word in lemmas:
        return f"{word} is not listed as that part of speech"
    hint = f"it is a form of {', '.join(lemmas)}" if lemmas else "--guess inflects it by analogy"
    return f"{word} is not a listed lemma; {hint}"


def word_batches(words: Sequence[str], encoding: str | None) -> Iterator[list[str]]:
    """The words given as arguments or, if none were, the lines of standard input as they come."""
    for batch in [words] if words else read_line_batches(sys.stdin.buffer, encoding):
        if not words and ";" in "".join(batch):
            # A spreadsheet's empty columns.
            batch = [line.rstrip("; \t") or line for line in batch]
        yield list(filter(None, map(str.strip, batch)))


def given_or_piped(argument: str, encoding: str | None) -> Iterator[str]:
    """The argument or, if it is `-`, every line of standard input, empty ones too."""
    if argument != PIPED:
        return iter([argument])
    return (x.strip() for batch in read_line_batches(sys.stdin.buffer, encoding) for x in batch)


@contextlib.contextmanager
def output(path: str | None) -> Iterator[BinaryIO]:
    """Standard output, or a file that appears only when it is whole."""
    if path is None or path == "-":
        yield sys.stdout.buffer
    else:
        with services.atomic_write(path) as file:
            yield file


def write_lines(path: str | None, lines: Iterable[object], end: str = "\n") -> None:
    with output(path) as file:
        file.writelines(f"{line}{end}".encode("utf-8", "replace") for line in lines)
