"""The stored analyser and generator of verb groups, read a state at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from fstmorph.errors import Error
from fstmorph.formats import verb_rows
from fstmorph.formats.verb_rows import Form, Row, Symbol
from fstmorph.grammar.verbs.syntax import read_verbs
from fstmorph.runtime.archive import Archive

# Far above any real grammar; they stop a walk round a cycle in a damaged archive.
_MAX_OUTPUT_LENGTH = 32
_MAX_OUTPUT_STEPS = 100_000


class _Transducer:
    """A transducer that reads all of its input, deterministically, and then writes."""

    def __init__(self, archive: Archive, key: str) -> None:
        grammar = read_verbs(archive.rules)
        if grammar is None or key not in archive:
            raise Error("this archive has no compound verb forms: its grammar has no verbs/ folder")
        self.grammar = grammar
        self.symbols, self._places = verb_rows.read_symbols(archive.text(verb_rows.SYMBOLS))
        self._automaton = archive.automaton(key)
        self.start = self._automaton.start
        self.moves = cache(self._moves)

    def _moves(self, state: int) -> dict[Symbol, int]:
        """The symbols that can be read in this state, each with the state that it leads to."""
        arcs = self._automaton.arcs(state)
        return {self._symbol(read): target for read, _, _, target in arcs if read}

    def _outputs(self, state: int) -> Iterator[tuple[Symbol, ...]]:
        """All that can be written from this state without reading on."""
        pending: list[tuple[int, tuple[Symbol, ...]]] = [(state, ())]
        for _ in range(_MAX_OUTPUT_STEPS):
            if not pending:
                return
            state, written = pending.pop()
            if len(written) > _MAX_OUTPUT_LENGTH:
                break
            if written and self._automaton.final(state) is not None:
                yield written
            for read, label, _, target in self._automaton.arcs(state):
                if not read:
                    pending.append((target, (*written, self._symbol(label))))
        raise self._automaton.corrupted()

    def _symbol(self, label: int) -> Symbol:
        if not 0 < label <= len(self.symbols):
            raise self._automaton.corrupted()
        return self.symbols[label - 1]

    def _row(self, symbols: Sequence[Symbol], places: Sequence[int] = ()) -> Row:
        words = [symbol for symbol in symbols if isinstance(symbol, str)]
        arguments = [symbol for symbol in symbols if not isinstance(symbol, str)]
        try:
            return Row.from_symbols(words, [arguments[at] for at in places] or arguments)
        except (TypeError, ValueError, IndexError):
            raise self._automaton.corrupted() from None


class Analyzer(_Transducer):
    def __init__(self, archive: Archive) -> None:
        super().__init__(archive, verb_rows.ANALYZER)
        self.rows = cache(self._rows)

    def _rows(self, state: int) -> tuple[Row, ...]:
        """The rows that end in this state, without their words."""
        return tuple(self._row(symbols, self._places) for symbols in self._outputs(state))


class Generator(_Transducer):
    def __init__(self, archive: Archive) -> None:
        super().__init__(archive, verb_rows.GENERATOR)
        self.rows = cache(self._rows)

    def _rows(self, form: Form) -> list[Row]:
        """The rows that are generated for a form, the usual one first."""
        state = self.start
        arguments = form.arguments()
        for symbol in arguments:
            target = self.moves(state).get(symbol)
            if target is None:
                return []
            state = target
        rows = [
            self._row((*arguments, details, *words))
            for details, target in self.moves(state).items()
            for words in self._outputs(target)
        ]
        return sorted(rows, key=lambda row: row.rank or 0)
