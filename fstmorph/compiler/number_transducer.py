"""Compile the grammar of numbers into one transducer from digits to words."""

from __future__ import annotations

import functools

import pynini

from fstmorph.compiler.acceptors import compact
from fstmorph.compiler.labels import LabelRange
from fstmorph.compiler.strings import label, literal, mapping
from fstmorph.formats import layout
from fstmorph.grammar.number_grammar import NUMBERS, WHOLE, Item, NumberGrammar
from fstmorph.rules.book import RuleBook

# The cost of a wording that is only read. Those that are written cost nothing.
_ONLY_READ = 1


def build(book: RuleBook) -> dict[str, pynini.Fst | str]:
    """The archive parts for a grammar's numbers; none if it has no such file."""
    if not book.paths_of(NUMBERS):
        return {}
    words = LabelRange(1)
    parts: dict[str, pynini.Fst] = {}

    def transducer(item: Item) -> pynini.Fst:
        if item.part:
            return pynini.closure(parts[item.part]) if item.is_repeated else parts[item.part]
        return mapping([(literal(item.digits), label(words[item.word]) if item.word else "")])

    for name, alternatives in NumberGrammar(book).parts.items():
        paths = []
        for items, is_written in alternatives:
            start = pynini.accep("", weight=0 if is_written else _ONLY_READ)
            paths.append(functools.reduce(pynini.concat, map(transducer, items), start))
        parts[name] = compact(pynini.union(*paths))
    return {layout.NUMBERS: parts[WHOLE], layout.NUMBER_WORDS: words.text()}
