"""Text and labels in the notation that pynini's string compiler reads."""

from __future__ import annotations

from collections.abc import Iterable

import pynini

_ESCAPES = {ord(sign): "\\" + sign for sign in "\\[]"}


def literal(text: str) -> str:
    """Text that stays text: brackets would otherwise name a label."""
    return text.translate(_ESCAPES)


def label(number: int) -> str:
    return f"[{number}]"


def mapping(pairs: Iterable[tuple[str, str]]) -> pynini.Fst:
    """A transducer over code points, from (input, output) rows."""
    return pynini.string_map(pairs, input_token_type="utf8", output_token_type="utf8")


def rewrite(source: str, target: str) -> pynini.Fst:
    """The transducer from one text to another."""
    return mapping([(literal(source), literal(target))])


def any_of(texts: Iterable[str]) -> pynini.Fst:
    """The acceptor of these texts."""
    return mapping((literal(text), literal(text)) for text in sorted(texts))


def any_string(labels: Iterable[int]) -> pynini.Fst:
    """The acceptor of every string over these labels, with one state."""
    fst = pynini.Fst()
    state = fst.add_state()
    fst.set_start(state)
    fst.set_final(state)
    for point in sorted(labels):
        fst.add_arc(state, pynini.Arc(point, point, 0, state))
    return fst
