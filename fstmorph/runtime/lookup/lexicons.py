"""The places that readings come from: a compiled archive, a list of records, or a stack of them."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Protocol, cast

from fstmorph.formats import layout
from fstmorph.formats.layout import folded
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.automaton import is_letter
from fstmorph.runtime.conversions import Conversions
from fstmorph.runtime.extensions import compiled
from fstmorph.runtime.lookup.spaced import SpacedRecords, matches

if TYPE_CHECKING:
    from fstmorph.runtime.walking.nearest import Costed, Costs, WordTree
    from fstmorph.runtime.walking.walker import Walker

by_weight = attrgetter("weight")
# A user's words weigh nothing. As corrections, they count as fairly common ones.
_USUAL_WEIGHT = 10.0

# A form, its lemma, lexical tag and code, and its weight.
Weighted = tuple[str, str, str, str, float]


def walker_class() -> type[Walker]:
    module = compiled("fstmorph.runtime.walking._walker")
    if module is None:
        from fstmorph.runtime.walking import walker as module
    return cast("type[Walker]", module.Walker)


class Lexicon(Protocol):
    @property
    def codes(self) -> Sequence[str]:
        """Every inflection code in use."""

    @property
    def lexicals(self) -> Sequence[str]:
        """Every lexical tag in use."""

    def lookup(self, word: str, /) -> tuple[Analysis, ...]:
        """The readings of a form, best first."""

    def forms(self, lemma: str, /) -> tuple[Analysis, ...]:
        """Every form of a lemma that is spelt exactly so, best first."""

    def starts(self, text: str, /) -> bool:
        """Whether some form starts with this text."""

    def nearest(self, typed: str, costs: Costs, capital: float, limit: int) -> list[Costed]:
        """The cheapest forms within two edits of a word in small letters."""

    def lemmas(self) -> Iterator[str]:
        """Every lemma once, sorted by code point."""


class CompiledLexicon:
    """`conversions` serve an archive that has no grammar, and so no tagsets, of its own."""

    def __init__(self, archive: Archive, conversions: Conversions | None = None) -> None:
        self.archive = archive
        self.codes = tuple(archive.lines(layout.CODES))
        if conversions is None or archive.grammar_files:
            conversions = Conversions(archive.path, archive)
        self.conversions = conversions
        self.lexicals = tuple(archive.lines(layout.LEXICALS))
        self._walker_class = walker_class()
        self.analyzer = self.walker(layout.ANALYZER)
        self._analyze = self.analyzer.analyze
        # Before format 3, the walkers had these too.
        has_table = layout.MULTIWORDS in archive
        self._spaced = SpacedRecords(archive, conversions) if has_table else None

    @cached_property
    def generator(self) -> Walker:
        return self.walker(layout.GENERATOR)

    def walker(self, key: str) -> Walker:
        arrays, edits = self.archive.arrays(key), self.archive.text(layout.EDITS)
        return self._walker_class(
            self.archive.name, arrays, edits, self.lexicals, self.codes, self.conversions
        )

    def lookup(self, word: str, /) -> tuple[Analysis, ...]:
        readings = self._analyze(word)
        return (
            self._spaced.lookup(word) if not readings and self._spaced and " " in word else readings
        )

    def starts(self, text: str, /) -> bool:
        if self._spaced and " " in text:
            return self._spaced.starts(text)
        return self.analyzer.starts(text)

    def forms(self, lemma: str, /) -> tuple[Analysis, ...]:
        forms = self.generator.paradigm(lemma)
        return self._spaced.forms(lemma) if not forms and self._spaced and " " in lemma else forms

    def nearest(self, typed: str, costs: Costs, capital: float, limit: int) -> list[Costed]:
        return self.analyzer.nearest(typed, costs, capital, limit)

    def lemmas(self) -> Iterator[str]:
        import heapq

        return heapq.merge(
            self._walked_lemmas(), sorted(self._spaced.by_lemma if self._spaced else ())
        )

    def _walked_lemmas(self) -> Iterator[str]:
        automaton = self.archive.automaton(layout.GENERATOR)
        pending = [("", automaton.start)] if automaton.start >= 0 else []
        remaining = self.archive.manifest["lemmas"]
        while pending:
            lemma, state = pending.pop()
            arcs = list(automaton.arcs(state))
            if not arcs or len(lemma) > MAX_WORD_LENGTH or remaining < 1:
                raise automaton.corrupted()
            if arcs[-1].ilabel >= layout.EDIT_LABEL:
                remaining -= 1
                yield lemma
            for label, _, _, target in reversed(arcs):
                if is_letter(label):
                    pending.append((lemma + chr(label), target))
                elif label < layout.EDIT_LABEL:
                    raise automaton.corrupted()


class ListedLexicon:
    """Records held in memory, for a user's own words. Unless rare, they weigh nothing."""

    def __init__(self, records: Iterable[Weighted], conversions: Conversions) -> None:
        self._conversions = conversions
        self._by_form: dict[str, list[Weighted]] = defaultdict(list)
        self._by_lemma: dict[str, list[Weighted]] = defaultdict(list)
        distinct = dict.fromkeys(records)
        for record in distinct:
            self._by_form[folded(record[0])].append(record)
            self._by_lemma[record[1]].append(record)
        self.lexicals = sorted({lexical for _, _, lexical, _, _ in distinct})
        self.codes = sorted({code for _, _, _, code, _ in distinct})

    def lookup(self, word: str, /) -> tuple[Analysis, ...]:
        listed = self._by_form.get(folded(word))
        if not listed:
            return ()
        found = (x for x in listed if matches(x[0], word))
        return self._analyses((word, *record[1:]) for record in found)

    def forms(self, lemma: str, /) -> tuple[Analysis, ...]:
        return self._analyses(self._by_lemma.get(lemma, ()))

    def starts(self, text: str, /) -> bool:
        return any(matches(start, text) for start in self._first_words.get(folded(text), ()))

    def nearest(self, typed: str, costs: Costs, capital: float, limit: int) -> list[Costed]:
        from fstmorph.runtime.walking.nearest import NearestWords

        return NearestWords(self._tree, typed, costs, capital, limit).found("")

    def lemmas(self) -> Iterator[str]:
        return iter(sorted(self._by_lemma))

    def _analyses(self, records: Iterable[Weighted]) -> tuple[Analysis, ...]:
        readings = (Analysis(*record, False, self._conversions) for record in records)
        return tuple(dict.fromkeys(sorted(readings, key=by_weight)))

    @cached_property
    def _tree(self) -> WordTree:
        from fstmorph.runtime.walking.nearest import WordTree

        records = itertools.chain.from_iterable(self._by_form.values())
        return WordTree((form, weight) for form, *_, weight in records if " " not in form)

    @cached_property
    def _first_words(self) -> dict[str, set[str]]:
        """The starts of forms up to and with a space; no other start is ever asked for."""
        starts: dict[str, set[str]] = defaultdict(set)
        for key in (key for key in self._by_form if " " in key):
            for end in (index + 1 for index, letter in enumerate(key) if letter == " "):
                starts[key[:end]].update(form[:end] for form, *_ in self._by_form[key])
        return starts


class StackedLexicon:
    """Several lexicons as one. A reading that more than one of them has is given once."""

    def __init__(self, layers: Sequence[Lexicon]) -> None:
        self.layers = layers
        self.codes = sorted({code for layer in layers for code in layer.codes})
        self.lexicals = sorted({lexical for layer in layers for lexical in layer.lexicals})

    def lookup(self, word: str, /) -> tuple[Analysis, ...]:
        return _merged([layer.lookup(word) for layer in self.layers])

    def forms(self, lemma: str, /) -> tuple[Analysis, ...]:
        return _merged([layer.forms(lemma) for layer in self.layers])

    def starts(self, text: str, /) -> bool:
        return any(layer.starts(text) for layer in self.layers)

    def nearest(self, typed: str, costs: Costs, capital: float, limit: int) -> list[Costed]:
        base, *extras = (layer.nearest(typed, costs, capital, limit) for layer in self.layers)
        return sorted(
            [*base, *((cost + _USUAL_WEIGHT, x) for found in extras for cost, x in found)]
        )

    def lemmas(self) -> Iterator[str]:
        import heapq

        merged = heapq.merge(*(layer.lemmas() for layer in self.layers))
        return (lemma for lemma, _ in itertools.groupby(merged))


def _merged(layers: list[tuple[Analysis, ...]]) -> tuple[Analysis, ...]:
    """A later reading that only adds marks to an earlier one, or lacks some, is that reading."""
    filled = [readings for readings in layers if readings]
    if len(filled) < 2:
        return filled[0] if filled else ()
    merged = list(filled[0])
    for readings in filled[1:]:
        earlier = defaultdict(list)
        for index, old in enumerate(merged):
            earlier[_cell(old)].append(index)
        for new in readings:
            alike = earlier[_cell(new)]
            marks = _marks(new)
            if any(marks <= _marks(merged[index]) for index in alike):
                continue
            vaguer = next((index for index in alike if _marks(merged[index]) < marks), None)
            if vaguer is None:
                merged.append(new)
            else:
                merged[vaguer] = revised(merged[vaguer], lexical=new.lexical)
    return tuple(sorted(merged, key=by_weight))


def _cell(reading: Analysis) -> tuple[str, str, str, frozenset[str]]:
    return reading.form, reading.lemma, reading.pos, frozenset(reading.code)


def _marks(reading: Analysis) -> set[str]:
    return set(reading.lexical.split("+"))
