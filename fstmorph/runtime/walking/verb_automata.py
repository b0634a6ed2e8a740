"""The stored analyser and generator of verb groups, read a state at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fstmorph.formats.verb_rows import Form, Row, Symbol
from fstmorph.runtime.automaton import Automaton

# Far above any real grammar; they stop a walk round a cycle in a damaged archive.
_MAX_OUTPUT_LENGTH = 32
_MAX_OUTPUT_STEPS = 100_000


class _Transducer:
    """A transducer that reads all of its input, deterministically, and then writes."""

    def __init__(self, automaton: Automaton, symbols: Sequence[Symbol]) -> None:
        self.start = automaton.start
        self._automaton = automaton
        self._symbols = symbols
        self._moves: dict[int, dict[Symbol, int]] = {}

    def moves(self, state: int) -> dict[Symbol, int]:
        """The symbols that can be read in this state, each with the state that it leads to."""
        moves = self._moves.get(state)
        if moves is None:
            arcs = self._automaton.arcs(state)
            moves = {self._symbol(read): target for read, _, _, target in arcs if read}
            self._moves[state] = moves
        return moves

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
        if not 0 < label <= len(self._symbols):
            raise self._automaton.corrupted()
        return self._symbols[label - 1]

    def _row(self, symbols: Sequence[Symbol]) -> Row:
        words = [symbol for symbol in symbols if isinstance(symbol, str)]
        arguments = [symbol for symbol in symbols if not isinstance(symbol, str)]
        try:
            return Row.from_symbols(words, arguments)
        except (TypeError, ValueError):
            raise self._automaton.corrupted() from None


class Analyzer(_Transducer):
    def __init__(self, automaton: Automaton, symbols: Sequence[Symbol]) -> None:
        super().__init__(automaton, symbols)
        self._rows: dict[int, tuple[Row, ...]] = {}

    def rows(self, state: int) -> tuple[Row, ...]:
        """The rows that end in this state, without their words."""
        rows = self._rows.get(state)
        if rows is None:
            rows = self._rows[state] = tuple(map(self._row, self._outputs(state)))
        return rows


class Generator(_Transducer):
    def __init__(self, automaton: Automaton, symbols: Sequence[Symbol]) -> None:
        super().__init__(automaton, symbols)
        self._rows: dict[Form, list[Row]] = {}

    def rows(self, form: Form) -> list[Row]:
        """The rows that are generated for a form, the usual one first.

        Those that show no gender serve every gender.
        """
        rows = self._rows.get(form)
        if rows is None:
            found = self._walk(form) + self._walk(form._replace(gender=None))
            rows = self._rows[form] = list(dict.fromkeys(found))
        return rows

    def _walk(self, form: Form) -> list[Row]:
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
