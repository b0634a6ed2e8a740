"""Factor a lexicon into stems and the sets of endings that they share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from os.path import commonprefix
from typing import NamedTuple

from fstmorph.compiler.type_transducers import Inflected, RuleCompiler
from fstmorph.formats.dela import Entry, Record
from fstmorph.formats.layout import RARE
from fstmorph.formats.weight_files import STEP, Weights
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.sources import Sources

# So that doublets keep the grammar's order where the corpus says nothing.
_LATER_DOUBLET = 4 * STEP
_LETTERS_THAT_SHOW_A_PREFIX = 3
_LONGEST_PREFIX = 5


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


class StemLexicon:
    """Every stem of the sources, each pointing at one of `ending_sets`."""

    def __init__(self, sources: Sources) -> None:
        self.stems: list[Stem] = []
        self.ending_sets: list[EndingSet] = []
        self._numbers: dict[EndingSet, int] = {}
        self._weights: Weights = sources.weights
        listed = list(sources.records)
        if grammar := sources.grammar:
            typed = [entry for entry in sources.entries if entry.type in grammar.types]
            self._add_entries(typed, grammar)
            for entry in sources.entries:
                if entry.type not in grammar.types:
                    listed += grammar.inflect(entry)
        self._add_records(listed)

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
                by_shell = defaultdict(list)
                rare_cells = grammar.parts_of_speech[alike[0].pos].rare_cells
                doubtful = [cell for cell in inflected[tail] if cell.code in rare_cells]
                for entry in alike:
                    stem = entry.lemma[: len(entry.lemma) - len(tail)]
                    rare = (
                        x
                        for x in doubtful
                        if grammar.is_rare(entry, x.prefix + stem + x.tail, x.code)
                    )
                    by_shell[grammar.shell(entry), frozenset(rare)].append(entry.lemma)
                for ((lexical, cells), unused), lemmas in by_shell.items():
                    allowed = [cell for cell in inflected[tail] if cell.code in cells]
                    self._add(lemmas, tail, lexical, allowed, unused)

    def _add_records(self, records: Iterable[Record]) -> None:
        paradigms = defaultdict(list)
        for form, lemma, lexical, code in records:
            prefix = _prefix(form, lemma)
            paradigms[lemma, lexical].append(Inflected(code, 0, prefix, form[len(prefix) :]))
        for (lemma, lexical), cells in paradigms.items():
            self._add([lemma], lemma, lexical, cells, frozenset())

    def _add(
        self,
        lemmas: list[str],
        tail: str,
        lexical: str,
        cells: list[Inflected],
        rare: frozenset[Inflected],
    ) -> None:
        """Add lemmas that all end in `tail` and turn it into the same `cells`."""
        for prefix in dict.fromkeys(cell.prefix for cell in cells):
            group = [cell for cell in cells if cell.prefix == prefix]
            unchanged = len(commonprefix([tail, *(cell.tail for cell in group)]))
            shared = EndingSet(
                prefix, tail[unchanged:], lexical, self._endings(lexical, group, unchanged, rare)
            )
            shared_number = None
            for lemma in lemmas:
                stem = lemma[: len(lemma) - len(shared.tail)]
                weight = self._weights.of_lemma(lemma, lexical)
                if own := self._weights.of_forms(lemma, lexical):
                    number = self._number(_reweighted(shared, stem, weight, own))
                elif shared_number is None:
                    number = shared_number = self._number(shared)
                else:
                    number = shared_number
                self.stems.append(Stem(stem, number, weight))

    def _endings(
        self, lexical: str, cells: list[Inflected], start: int, rare: frozenset[Inflected]
    ) -> tuple[Ending, ...]:
        costs: dict[tuple[str, str], float] = {}
        for cell in sorted(cells):
            cost = cell.rank * _LATER_DOUBLET + RARE * (cell in rare)
            costs.setdefault((cell.tail[start:], cell.code), cost)
        return tuple(
            Ending(tail, code, self._weights.of_cell(lexical, code) + cost)
            for (tail, code), cost in costs.items()
        )

    def _number(self, ending_set: EndingSet) -> int:
        number = self._numbers.setdefault(ending_set, len(self.ending_sets))
        if number == len(self.ending_sets):
            self.ending_sets.append(ending_set)
        return number


def _reweighted(
    shared: EndingSet, stem: str, stem_weight: float, own: dict[tuple[str, str], float]
) -> EndingSet:
    def ending(tail: str, code: str, weight: float) -> Ending:
        whole = own.get((shared.prefix + stem + tail, code))
        if whole is None:
            return Ending(tail, code, weight)
        return Ending(tail, code, whole - stem_weight + RARE * (weight >= RARE))

    return shared._replace(endings=tuple(ending(*old) for old in shared.endings))


def _prefix(form: str, lemma: str) -> str:
    """What stands before the lemma's start in a listed form. Any answer is right, but a good one
    lets lemmas share their endings."""
    prefix = form[: max(form.find(lemma[:_LETTERS_THAT_SHOW_A_PREFIX]), 0)]
    return prefix if len(prefix) <= _LONGEST_PREFIX else ""
