"""Compile the rows of the conjugation into an analyser and a generator of verb groups."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import pynini

from fstmorph.formats import verb_rows
from fstmorph.formats.verb_rows import Symbol
from fstmorph.grammar.verb_syntax import parse
from fstmorph.grammar.verb_templates import derive

# Paths reach pynini as strings of private-use characters, in which nothing needs escaping.
_FIRST_CHARACTER = 0xF0000


def build(files: Mapping[str, str], folder: str = "") -> dict[str, pynini.Fst | str]:
    """The archive parts for a grammar's verb templates; none if it has no templates."""
    grammar = parse(files, folder)
    rows = derive(grammar)
    if not rows:
        return {}
    alphabet = _Alphabet()
    analyzed, generated = [], []
    for row in rows:
        words, arguments = alphabet.spell(row.words), alphabet.spell(row.arguments())
        analyzed.append(words + arguments)
        if row.rank is not None:
            generated.append(arguments + words)
    return {
        verb_rows.ANALYZER: _transducer(analyzed, alphabet, reads_words=True),
        verb_rows.GENERATOR: _transducer(generated, alphabet, reads_words=False),
        verb_rows.TABLES: verb_rows.write_tables(grammar.tables(), list(alphabet)),
    }


class _Alphabet(dict[Symbol, str]):
    """Gives each symbol a character, in the order of first use."""

    def __missing__(self, symbol: Symbol) -> str:
        self[symbol] = chr(_FIRST_CHARACTER + len(self))
        return self[symbol]

    def spell(self, symbols: Iterable[Symbol]) -> str:
        return "".join(map(self.__getitem__, symbols))


def _transducer(paths: list[str], alphabet: _Alphabet, *, reads_words: bool) -> pynini.Fst:
    """Minimise the paths as an acceptor, then put words on one tape and arguments on the other.

    All of the input is read before any output is written, so the input side is deterministic.
    """
    fst = pynini.string_map(paths, input_token_type="utf8", output_token_type="utf8")
    fst.minimize()
    inputs, outputs = [], []
    for label, (symbol, character) in enumerate(alphabet.items(), 1):
        is_read = isinstance(symbol, str) == reads_words
        inputs.append((ord(character), label if is_read else 0))
        outputs.append((ord(character), 0 if is_read else label))
    return fst.relabel_pairs(ipairs=inputs, opairs=outputs).arcsort("ilabel")
