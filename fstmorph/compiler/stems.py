"""Factor a lexicon into stems and the sets of endings that they share."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from os.path import commonprefix
from typing import NamedTuple

from fstmorph.compiler.type_transducers import Inflected, RuleCompiler
from fstmorph.formats.dela import Entry
from fstmorph.formats.layout import RARE
from fstmorph.formats.weight_files import STEP, Weights
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.listed_forms import Change, ListedForms
from fstmorph.grammar.sources import Sources

# So that doublets keep the grammar's order where the corpus says nothing.
_LATER_DOUBLET = 4 * STEP
_NONE_RARE: frozenset[Inflected] = frozenset()

# A lexical tag with the codes that it allows, and the cells that are rare.
_Shell = tuple[tuple[str, tuple[str, ...]], frozenset[Inflected]]


class Ending(NamedTuple):
    tail: str
    code: str
    weight: float


class EndingSet(NamedTuple):
    """Gives the lemma `stem + tail` the forms `prefix + stem + ending.tail`."""

    prefix: str
    tail: str
    lexical: str
    endings: tuple[Ending, ...]


class Stem(NamedTuple):
    text: str
    ending_set: int
    weight: float


@dataclass
class _Shared:
    """An ending set, which is numbered only once a lemma takes it with its weights unchanged."""

    ending_set: EndingSet
    number: int | None = None


class StemLexicon:
    """Every stem of the sources, each pointing at one of `ending_sets`."""

    def __init__(self, sources: Sources) -> None:
        self.stems: list[Stem] = []
        self.ending_sets: list[EndingSet] = []
        self._numbers: dict[EndingSet, int] = {}
        self._weights: Weights = sources.weights
        inflected = ListedForms()
        if grammar := sources.grammar:
            typed, names = [], set(grammar.types)
            for entry in sources.entries:
                if entry.type in names:
                    typed.append(entry)
                else:
                    for record in sources.inflect(entry):
                        inflected.add(record)
            self._add_entries(typed, grammar)
        self._add_listed(itertools.chain(sources.records.changes(), inflected.changes()))

    def _add_entries(self, entries: Iterable[Entry], grammar: Grammar) -> None:
        by_type: dict[str, dict[str, list[Entry]]] = defaultdict(lambda: defaultdict(list))
        for entry in entries:
            name = str(entry.type)
            by_type[name][grammar.types[name].tail(entry.lemma)].append(entry)
        rules = RuleCompiler(
            (grammar.types[name] for name in by_type),
            (tail for by_tail in by_type.values() for tail in by_tail),
        )
        for name, by_tail in by_type.items():
            inflected = rules.inflect(grammar.types[name], by_tail)
            for tail, alike in by_tail.items():
                by_shell = _by_shell(alike, tail, inflected[tail], grammar)
                for ((lexical, cells), unused), lemmas in by_shell.items():
                    allowed = [cell for cell in inflected[tail] if cell.code in cells]
                    for shared in self._ending_sets(tail, lexical, allowed, unused):
                        self._add(lemmas, shared)

    def _add_listed(self, changes: Iterable[tuple[str, Change]]) -> None:
        paradigms: dict[tuple[str, str], list[Change]] = defaultdict(list)
        for lemma, change in changes:
            paradigms[lemma, change.lexical].append(change)
        known: dict[tuple[object, ...], list[_Shared]] = {}
        for (lemma, lexical), own in paradigms.items():
            # A set, so that like paradigms are found alike in a shuffled file too.
            key = frozenset(own), *dict.fromkeys([change.prefix for change in own])
            sets = known.get(key)
            if sets is None:
                tail = max((change.old_tail for change in own), key=len)
                cells = [
                    Inflected(x.code, 0, x.prefix, tail.removesuffix(x.old_tail) + x.new_tail)
                    for x in own
                ]
                sets = known[key] = self._ending_sets(tail, lexical, cells, _NONE_RARE)
            for shared in sets:
                self._add([lemma], shared)
            own.clear()

    def _ending_sets(
        self, tail: str, lexical: str, cells: list[Inflected], rare: frozenset[Inflected]
    ) -> list[_Shared]:
        """A set for each prefix, for lemmas that end in `tail` and turn it into these `cells`."""
        sets = []
        for prefix in dict.fromkeys(cell.prefix for cell in cells):
            group = [cell for cell in cells if cell.prefix == prefix]
            unchanged = len(commonprefix([tail, *(cell.tail for cell in group)]))
            endings = self._endings(lexical, group, unchanged, rare)
            sets.append(_Shared(EndingSet(prefix, tail[unchanged:], lexical, endings)))
        return sets

    def _add(self, lemmas: list[str], shared: _Shared) -> None:
        _, tail, lexical, _ = shared.ending_set
        weights, unseen = self._weights, self._weights.of_unseen(lexical)
        for lemma in lemmas:
            stem = lemma.removesuffix(tail)
            weight = weights.of_lemma(lemma, lexical) if lemma in weights.lemmas else unseen
            if lemma in weights.forms and (own := weights.of_forms(lemma, lexical)):
                number = self._number(_reweighted(shared.ending_set, stem, weight, own))
            elif shared.number is None:
                number = shared.number = self._number(shared.ending_set)
            else:
                number = shared.number
            self.stems.append(Stem(stem, number, weight))

    def _endings(
        self, lexical: str, cells: list[Inflected], start: int, rare: frozenset[Inflected]
    ) -> tuple[Ending, ...]:
        costs: dict[tuple[str, str], float] = {}
        for cell in sorted(cells):
            cost = cell.rank * _LATER_DOUBLET + RARE * (cell in rare)
            costs.setdefault((cell.tail[start:], cell.code), cost)
        of_cells = self._weights.cells_of(lexical)
        return tuple(
            Ending(tail, code, of_cells.get(code, 0.0) + cost)
            for (tail, code), cost in costs.items()
        )

    def _number(self, ending_set: EndingSet) -> int:
        number = self._numbers.setdefault(ending_set, len(self.ending_sets))
        if number == len(self.ending_sets):
            self.ending_sets.append(ending_set)
        return number


def _by_shell(
    entries: list[Entry], tail: str, cells: list[Inflected], grammar: Grammar
) -> dict[_Shell, list[str]]:
    """The lemmas of one type and tail, by their shell and by which of the cells are rare."""
    pos = grammar.parts_of_speech[entries[0].pos]
    doubtful = [cell for cell in cells if cell.code in pos.rare_cells]
    groups: dict[_Shell, list[str]] = {}
    known: dict[object, list[str]] = {}
    for entry in entries:
        stem = entry.lemma.removesuffix(tail)
        forms = [cell.prefix + stem + cell.tail for cell in doubtful]
        kind = entry.marks, entry.filter, pos.word_facts(entry.lemma, forms) if forms else ()
        if kind not in known:
            pairs = zip(doubtful, forms, strict=True)
            rare = frozenset(x for x, form in pairs if grammar.is_rare(entry, form, x.code))
            known[kind] = groups.setdefault((grammar.shell(entry), rare), [])
        known[kind].append(entry.lemma)
    return groups


def _reweighted(
    shared: EndingSet, stem: str, stem_weight: float, own: dict[tuple[str, str], float]
) -> EndingSet:
    def ending(tail: str, code: str, weight: float) -> Ending:
        whole = own.get((shared.prefix + stem + tail, code))
        if whole is None:
            return Ending(tail, code, weight)
        return Ending(tail, code, whole - stem_weight + RARE * (weight >= RARE))

    return shared._replace(endings=tuple(ending(*old) for old in shared.endings))
