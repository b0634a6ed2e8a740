"""Compile the rows of the conjugation into an analyser and a generator of verb groups."""

from __future__ import annotations

import pynini

from fstmorph.compiler.acceptors import Path, acceptor
from fstmorph.compiler.labels import LabelRange
from fstmorph.formats import verb_rows
from fstmorph.grammar.verbs.syntax import read_verbs
from fstmorph.grammar.verbs.templates import derive
from fstmorph.rules.book import RuleBook


def build(book: RuleBook) -> dict[str, pynini.Fst | str]:
    """The archive parts for a grammar's verb templates; none if it has no templates."""
    grammar = read_verbs(book)
    rows = derive(grammar) if grammar else []
    if not rows:
        return {}
    numbers = LabelRange(1)
    number = numbers.__getitem__
    analyzed, generated = [], []
    for row in rows:
        words, arguments = tuple(map(number, row.words)), tuple(map(number, row.arguments()))
        analyzed.append(words + tuple(arguments[at] for at in verb_rows.ANALYZER_ORDER))
        if row.is_generated:
            generated.append(arguments + words)
    of_words = [label for symbol, label in numbers.items() if isinstance(symbol, str)]
    of_arguments = sorted(set(numbers.values()).difference(of_words))
    return {
        verb_rows.ANALYZER: _transducer(analyzed, of_words, of_arguments),
        verb_rows.GENERATOR: _transducer(generated, of_arguments, of_words),
        verb_rows.SYMBOLS: verb_rows.write_symbols(list(numbers)),
    }


def _transducer(paths: list[Path], read: list[int], written: list[int]) -> pynini.Fst:
    """All of the input is read before any output is written, so that side is deterministic."""
    fst = acceptor((path, 0.0) for path in paths)
    return fst.relabel_pairs([(x, 0) for x in written], [(x, 0) for x in read])
