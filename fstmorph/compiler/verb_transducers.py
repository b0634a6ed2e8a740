"""Compile the rows of the conjugation into an analyser and a generator of verb groups."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from itertools import groupby
from operator import itemgetter

import pynini

from fstmorph.formats import verb_rows
from fstmorph.formats.verb_rows import Symbol
from fstmorph.grammar.verbs.syntax import parse
from fstmorph.grammar.verbs.templates import derive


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
    """Numbers symbols in the order of first use, as characters, so that a path is a string."""

    def __missing__(self, symbol: Symbol) -> str:
        self[symbol] = chr(len(self) + 1)
        return self[symbol]

    def spell(self, symbols: Iterable[Symbol]) -> str:
        return "".join(map(self.__getitem__, symbols))


def _transducer(paths: list[str], alphabet: _Alphabet, *, reads_words: bool) -> pynini.Fst:
    """The minimal transducer of the paths, with words on one tape and arguments on the other.

    A state is the set of endings that remain, which takes a third of the time of minimising a
    trie. All of the input is read before any output is written, so that side is deterministic.
    """
    fst = pynini.Fst()
    no_cost = pynini.Weight.one(fst.weight_type())
    labels = {}
    for symbol, character in alphabet.items():
        is_read = isinstance(symbol, str) == reads_words
        labels[character] = (ord(character), 0) if is_read else (0, ord(character))

    @cache
    def state_of(endings: tuple[str, ...]) -> int:
        state: int = fst.add_state()
        for first, alike in groupby(endings, itemgetter(slice(1))):
            if first:
                target = state_of(tuple([ending[1:] for ending in alike]))
                fst.add_arc(state, pynini.Arc(*labels[first], no_cost, target))
            else:
                fst.set_final(state)
        return state

    fst.set_start(state_of(tuple(sorted(set(paths)))))
    return fst.arcsort("ilabel")
