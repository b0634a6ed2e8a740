"""Carry readings over to the tokens of another tokenizer, which may cut a text elsewhere."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fstmorph.formats.typography import HYPHENS
from fstmorph.text.units import Token

_HYPHEN = re.compile(f"[{HYPHENS}]")


class Piece(NamedTuple):
    """A token of the other tokenizer."""

    text: str
    start: int
    end: int


class Label(NamedTuple):
    """The CoNLL-U columns for a piece; empty where there is no value."""

    lemma: str
    upos: str
    xpos: str = ""
    feats: str = ""


def align(pieces: Sequence[Piece], tokens: Sequence[Token]) -> Iterator[Label]:
    """A label for each piece. Both are in order, and cover the same characters but white space."""
    covered: list[list[Token]] = [[] for _ in pieces]
    parts: dict[int, list[Piece]] = {}
    first = 0
    for token in tokens:
        while first < len(pieces) and pieces[first].end <= token.start:
            first += 1
        end = first
        while end < len(pieces) and pieces[end].start < token.end:
            covered[end].append(token)
            end += 1
        parts[token.start] = list(pieces[first:end])
    for piece, own in zip(pieces, covered, strict=True):
        if not own:
            yield Label(piece.text, "X")
            continue
        main = max(own, key=lambda token: (_is_word(token.text), len(token.text)))
        if len(parts[main.start]) > 1:
            yield _of_part(piece, parts[main.start], main)
        elif sum(_is_word(token.text) for token in own) > 1:
            yield _label(main, piece.text)
        else:
            yield _label(main, main.lemma)


def _of_part(piece: Piece, parts: list[Piece], token: Token) -> Label:
    """The label for one of the pieces into which a token was cut."""
    words = [part for part in parts if _is_word(part.text)]
    if not words:
        return _label(token, piece.text)
    if piece not in words:
        return Label(piece.text, "PUNCT", "punct")
    lemmas = _HYPHEN.split(token.lemma)
    if len(lemmas) == len(words):
        return _label(token, lemmas[words.index(piece)])
    # The rest is a prefix or an ending, which UD tags X when it is written apart.
    stem = max(words, key=lambda word: (_is_stem(word.text, token.lemma), len(word.text)))
    return _label(token, token.lemma) if piece == stem else Label(piece.text.lower(), "X")


def _label(token: Token, lemma: str) -> Label:
    return Label(lemma, token.upos, token.xpos, str(token.feats) if token.feats else "")


def _is_word(text: str) -> bool:
    return any(map(str.isalnum, text))


def _is_stem(word: str, lemma: str) -> bool:
    """Whether the word is the lemma itself, which a short acronym or number may be."""
    return word.lower() == lemma.lower() or word.isdigit()
