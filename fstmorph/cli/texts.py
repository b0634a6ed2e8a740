"""The tokens of users' text files, for commands that count words and need no tagger."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence

from fstmorph.formats.decoding import read_chunks
from fstmorph.runtime.dictionary import Dictionary


def sentences(
    paths: Sequence[str], encoding: str | None, dictionary: Dictionary
) -> Iterator[list[str]]:
    """The tokens of each sentence of these files; `-` is standard input."""
    from fstmorph.text.pieces import Cutter
    from fstmorph.text.sentences import SentenceSplitter

    splitter = SentenceSplitter(dictionary.archive.grammar_files, dictionary.lookup)
    cutter = Cutter(splitter)
    for path in paths:
        for piece in cutter.cut(read_chunks(sys.stdin.buffer if path == "-" else path, encoding)):
            yield from (segment.forms for segment in splitter.split(piece.text))
