"""Compose stems with their endings: one weighted relation, laid out for each of its uses."""

from __future__ import annotations

import collections
import functools
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import pynini

from fstmorph.compiler.acceptors import Path, acceptor, minimal, path_of
from fstmorph.compiler.labels import Labels, unchanged_words
from fstmorph.compiler.stems import EndingSet, StemLexicon
from fstmorph.compiler.strings import any_of, any_string, rewrite
from fstmorph.formats.escapes import escape_code
from fstmorph.formats.layout import INDEX_MASK

# These labels join a stem to its endings, and are gone after composition.
_MARKER = 4 << 24
# Added to a letter that belongs on the output tape, or on both.
_WRITTEN = 5 << 24
_COPIED = 6 << 24

_tail_path = functools.lru_cache(maxsize=1 << 16)(path_of)

# For each ending of a set, its labels; None to leave it out.
_Speller = Callable[[EndingSet], Iterable[Path | None]]


class Piece(NamedTuple):
    """Text that a path reads from the form, then writes to the reading, then has on both."""

    read: str = ""
    written: str = ""
    copied: str = ""


# For each ending of a set, the pieces of its path.
Tapes = Callable[[EndingSet], Iterable[Iterable[Piece]]]


def _compact_tapes(of: EndingSet) -> Iterator[tuple[Piece, Piece]]:
    """The order that lets most paths share their arcs."""
    last = unchanged_words([of.tail, *(ending.tail for ending in of.endings)])
    for tail, code, _ in of.endings:
        spelt_code = f":{escape_code(code)}" if code else ""
        if last:
            head = Piece(tail.removesuffix(last), of.tail.removesuffix(last), last)
            yield head, Piece(written=f".{of.lexical}{spelt_code}")
        else:
            yield Piece(written=f"{of.tail}.{of.lexical}"), Piece(tail, spelt_code)


class Relation:
    """The stems as minimal acceptors that end in a marker, ready to take endings."""

    def __init__(self, lexicon: StemLexicon, numbered: Labels) -> None:
        self._ending_sets = lexicon.ending_sets
        self._labels = numbered
        tails = {ending.tail for of in lexicon.ending_sets for ending in of.endings}
        tails.update(of.prefix + of.tail for of in lexicon.ending_sets)
        self._letters = set(
            map(ord, set("".join([*tails, *(stem.text for stem in lexicon.stems)])))
        )
        by_prefix = collections.defaultdict(list)
        for stem in lexicon.stems:
            by_prefix[lexicon.ending_sets[stem.ending_set].prefix].append(stem)
        markers = [(_MARKER + number,) for number in range(len(lexicon.ending_sets))]
        self._stems = {
            prefix: acceptor(
                (path_of(text) + markers[number], weight)
                for text, number, weight in by_prefix[prefix]
            )
            for prefix in sorted(by_prefix)
        }

    def number_labels(self) -> None:
        """Number all that the two acceptors hold, after which either may be built anywhere."""
        for spell in (self._to_lemmas, self._to_forms):
            for of in self._ending_sets:
                collections.deque(spell(of), maxlen=0)

    def analyzer(self) -> pynini.Fst:
        """Deterministic: a form without spaces, then the edit to its lemma, its tag, its code."""
        return self._acceptor(self._to_lemmas, with_prefixes=True)

    def generator(self) -> pynini.Fst:
        """Deterministic: a lemma without spaces, then its tag, a code, the edit to the form."""
        return self._acceptor(self._to_forms, with_prefixes=False)

    def transducer(self, tapes: Tapes = _compact_tapes) -> pynini.Fst:
        """From a form to its lemma and tag as plain text, for other tools to compose with."""
        shifted: set[int] = set()

        @functools.cache
        def shift(text: str, offset: int) -> Path:
            labels = tuple(offset + ord(letter) for letter in text)
            shifted.update(labels)
            return labels

        # Both tapes are spelt on one, which minimises as an acceptor, and then pulled apart.
        def spell(of: EndingSet) -> Iterator[Path]:
            for pieces in tapes(of):
                path: Path = ()
                for read, written, copied in pieces:
                    path += _tail_path(read) + shift(written, _WRITTEN) + shift(copied, _COPIED)
                yield path

        endings = self._endings(spell)
        if shifted:
            endings.relabel_pairs(
                [(x, x - _COPIED if x >= _COPIED else 0) for x in shifted],
                [(x, 0) for x in self._letters] + [(x, x & INDEX_MASK) for x in shifted],
            )
        return self._compose(endings, lambda prefix: rewrite(prefix, ""), self._letters).arcsort(
            "ilabel"
        )

    def _to_lemmas(self, of: EndingSet) -> Iterator[Path | None]:
        edit, lexicals, codes = self._labels.edit, self._labels.lexicals, self._labels.codes
        for tail, code, _ in of.endings:
            if " " in of.prefix + tail:
                yield None
                continue
            to_lemma = edit(len(of.prefix), "", tail, of.tail)
            yield *_tail_path(tail), to_lemma, lexicals[of.lexical], codes[code]

    def _to_forms(self, of: EndingSet) -> Iterator[Path | None]:
        edit, lexicals, codes = self._labels.edit, self._labels.lexicals, self._labels.codes
        for tail, code, _ in of.endings:
            if " " in of.tail:
                yield None
                continue
            to_form = edit(0, of.prefix, of.tail, tail)
            yield *_tail_path(of.tail), lexicals[of.lexical], codes[code], to_form

    def _acceptor(self, spell: _Speller, with_prefixes: bool) -> pynini.Fst:
        endings = self._endings(spell)
        joined = self._compose(
            endings,
            lambda prefix: any_of([prefix if with_prefixes else ""]),
            self._letters - {ord(" ")},
        )
        # Sorted so, the states of a word lie close together in the file.
        return minimal(joined.rmepsilon()).topsort()

    def _endings(self, spell: _Speller) -> pynini.Fst:
        """Each ending after the marker of its set."""
        return acceptor(
            ((_MARKER + number, *path), ending.weight)
            for number, of in enumerate(self._ending_sets)
            for ending, path in zip(of.endings, spell(of), strict=True)
            if path is not None
        )

    def _compose(
        self, endings: pynini.Fst, front: Callable[[str], pynini.Fst], stem_letters: set[int]
    ) -> pynini.Fst:
        """Let each stem go on with the endings behind its marker, and erase the marker."""
        stems = pynini.Fst()
        for prefix, alike in self._stems.items():
            stems.union(front(prefix) + alike)
        anything = any_string([*self._letters, *self._labels.in_use()])
        after_any_stem = (any_string(stem_letters) + endings).rmepsilon().arcsort("ilabel")
        joined = (stems + anything).rmepsilon().arcsort("olabel") @ after_any_stem
        if erased := [(_MARKER + number, 0) for number in range(len(self._ending_sets))]:
            joined.relabel_pairs(erased, erased)
        return joined
