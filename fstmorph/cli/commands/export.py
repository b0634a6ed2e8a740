"""Write the dictionary for another tool.

att            the transducer as AT&T text, for HFST
att-foma       the same for foma, which spells a space differently
unitex         a DELAF that Unitex compresses whole
hunspell       NAME.dic and NAME.aff for spelling checkers; needs -o NAME
elasticsearch  `form => lemma` rules for the stemmer_override filter
solr           the same rules for StemmerOverrideFilterFactory
"""

from __future__ import annotations

import argparse
import os

from fstmorph.cli import options
from fstmorph.errors import UsageError
from fstmorph.integrations import exports
from fstmorph.services import BUNDLED, atomic_write, refuse_overwriting


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=exports.FORMATS, required=True)
    parser.add_argument(
        "--keep-case",
        action="store_true",
        help="keep capitals in the rules, for a search engine that does not lower-case first",
    )
    parser.add_argument(
        "--top",
        metavar="N",
        type=int,
        help="write at most N rules for a search engine: all the forms of the commonest words",
    )
    parser.add_argument(
        "--corpus",
        metavar="FILE",
        action="append",
        default=[],
        help="write rules only for the words of this text, in all their forms; may be repeated",
    )
    options.add_output_option(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    _check(args)
    sources = [args.archive or BUNDLED, *args.extra, *args.corpus]
    if args.format == exports.HUNSPELL:
        _write_hunspell(args, sources)
        return
    refuse_overwriting(args.output, sources)
    toolkit = options.load(args)
    if args.format in exports.SEARCH_FORMATS:
        lines = exports.search_lines(toolkit, args.format, args.keep_case, args.top, args.corpus)
    else:
        lines = exports.exported_lines(toolkit, args.format)
    options.write_lines(args.output, lines, end="")


def _write_hunspell(args: argparse.Namespace, sources: list[str]) -> None:
    name = args.output or ""
    if name.endswith((".dic", ".aff")):
        name = name.rpartition(".")[0]
    if os.path.basename(name) in ("", ".", "..", options.PIPED):
        raise UsageError("hunspell needs a name for its two files, such as -o bg_BG")
    dic, aff = f"{name}.dic", f"{name}.aff"
    for path in (dic, aff):
        refuse_overwriting(path, sources)
    # The flags of one file mean nothing with an older other, so both are whole before either lands.
    with atomic_write(dic) as dic_file, atomic_write(aff) as aff_file:
        texts = exports.hunspell_files(options.load(args))
        for file, text in zip((dic_file, aff_file), texts, strict=True):
            file.write(text.encode())
            file.flush()


def _check(args: argparse.Namespace) -> None:
    if args.format in exports.SEARCH_FORMATS:
        if args.top is not None and args.top < 1:
            raise UsageError("--top must be at least 1")
    elif args.keep_case:
        raise UsageError(
            "--keep-case is for elasticsearch and solr; the other formats always keep it"
        )
    elif args.top is not None or args.corpus:
        raise UsageError("--top and --corpus are for elasticsearch and solr")
