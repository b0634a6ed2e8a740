"""What the compiler and the runtime agree on about an archive. See docs/archive.md."""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from typing import NamedTuple

from fstmorph.formats.far import pack_archive, pack_text

FORMAT_VERSION = 3

MANIFEST = "manifest"
RELATION = "relation"
ANALYZER = "analyze"
GENERATOR = "generate"
GUESSER = "guess"
CAPITAL_GUESSER = "guess-capital"
NUMBERS = "numbers"
NUMBER_WORDS = "tables/number-words"
MODELS = "tables/models"
MULTIWORDS = "tables/multiwords"
EDITS = "tables/edits"
LEXICALS = "tables/lexicals"
CODES = "tables/codes"
# The texts that a first answer needs, which are read without unpacking.
PLAIN_TEXTS = (MANIFEST, EDITS, LEXICALS, CODES, MODELS)
GRAMMAR_FOLDER = "grammar/"
# The greatest key, so that everything but the index comes before it.
CHECKSUM = "~checksum"

# A label below these is a code point. Above, the top byte says which table the rest indexes.
EDIT_LABEL = 1 << 24
LEXICAL_LABEL = 2 << 24
CODE_LABEL = 3 << 24
INDEX_MASK = (1 << 24) - 1

CHECKSUM_DIGITS = 8

# Added to the weight of a form that nobody uses. No estimate comes near it.
RARE = 100.0


def folded(text: str) -> str:
    """Small letters, one for each letter of the text, as the walkers make them."""
    small = text.lower()
    # A final sigma, and a letter that becomes two, depend on more than the letter.
    is_simple = len(small) == len(text) and "\u03c2" not in small
    return small if is_simple else "".join(letter.lower()[0] for letter in text)


class Edit(NamedTuple):
    """Turns a form into its lemma or back.

    The first `drop` letters give way to `prefix`, and the `cut` letters before the last `keep`
    give way to `suffix`.
    """

    drop: int
    cut: int
    keep: int
    prefix: str
    suffix: str

    def apply(self, word: str) -> str:
        end = len(word) - self.keep
        return self.prefix + word[self.drop : end - self.cut] + self.suffix + word[end:]

    def __str__(self) -> str:
        return "\t".join(map(str, self))


def parse_edit(line: str) -> Edit:
    drop, cut, keep, prefix, suffix = line.split("\t")
    return Edit(int(drop), int(cut), int(keep), prefix, suffix)


def checksum_position(size: int, entries: int) -> int:
    """Where the digits start: before them is the data, after them a symbol key and the index."""
    return size - 8 * (entries + 2) - 8 - CHECKSUM_DIGITS


def seal(entries: Mapping[str, bytes]) -> bytearray:
    """An archive of these entries, with the CRC-32 of all its other bytes as the last."""
    data = pack_archive({**entries, CHECKSUM: pack_text("0" * CHECKSUM_DIGITS)})
    start = checksum_position(len(data), len(entries) + 1)
    end = start + CHECKSUM_DIGITS
    data[start:end] = b"%08x" % zlib.crc32(data[end:], zlib.crc32(data[:start]))
    return data
