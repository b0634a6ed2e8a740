"""Minimal weighted acceptors of lists of paths.

A prefix tree of the stems is five times the size of their minimal acceptor, and making it only to
minimise it took a third of a compile. So equal states are merged here as the tree would grow.
"""

from __future__ import annotations

import functools
from collections.abc import Iterable
from os.path import commonprefix

import pynini

Path = tuple[int, ...]

# A label, a weight and a state's number. A state's final weight is kept as an arc with no label.
_Arc = tuple[int, float, int]
_FINAL = 0
# Remembering every end of a long path would take quadratic memory.
_LONGEST_REMEMBERED_CHAIN = 24


@functools.lru_cache(maxsize=1 << 16)
def path_of(text: str) -> Path:
    return tuple(map(ord, text))


def acceptor(rows: Iterable[tuple[Path, float]]) -> pynini.Fst:
    """Deterministic and minimal, with sorted arcs. A repeated path keeps its least weight."""
    weights: dict[Path, float] = {}
    for path, weight in rows:
        weights[path] = min(weight, weights.get(path, weight))
    paths = sorted(weights)
    states = _States()
    # The arcs so far of each state along the latest path that later paths may still add to.
    growing: list[list[_Arc]] = [[]]
    for path, following in zip(paths, [*paths[1:], ()], strict=False):
        shared = len(commonprefix([path, following]))
        while len(growing) <= shared:
            growing.append([])
        depth = len(growing) - 1
        if depth == len(path):
            growing[depth].append((_FINAL, weights[path], 0))
        else:
            growing[depth].append((path[depth], weights[path], states.chain(path[depth + 1 :])))
        for depth in reversed(range(shared, len(growing) - 1)):
            arcs = growing.pop()
            # Weight moves toward the start, so that states that differ by a constant are equal.
            least = min([arc[1] for arc in arcs])
            state = states[tuple([(label, weight - least, to) for label, weight, to in arcs])]
            growing[depth].append((path[depth], least, state))
    return states.fst(start=states[tuple(growing[0])]) if paths else pynini.Fst()


def minimal(fst: pynini.Fst) -> pynini.Fst:
    """The smallest deterministic equivalent of an acceptor that has no epsilons."""
    if not fst.properties(pynini.I_DETERMINISTIC, True):
        fst = pynini.determinize(fst)
    # What `minimize` does with weights, without its slow rounding: ours are exact.
    encoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True, encode_weights=True)
    return fst.push(reweight_type="to_initial").encode(encoder).minimize().decode(encoder)


def compact(fst: pynini.Fst) -> pynini.Fst:
    """A transducer with its equal states merged. Each arc's labels and weight are one symbol."""
    encoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True, encode_weights=True)
    return pynini.determinize(fst.rmepsilon().encode(encoder)).minimize().decode(encoder)


class _States(dict[tuple[_Arc, ...], int]):
    """Numbers each distinct state, which is known by its arcs."""

    def __init__(self) -> None:
        self._chains: dict[Path, int] = {}

    def __missing__(self, arcs: tuple[_Arc, ...]) -> int:
        self[arcs] = len(self)
        return self[arcs]

    def chain(self, path: Path) -> int:
        """The state that accepts only this path, at no cost."""
        known = max(len(path) - _LONGEST_REMEMBERED_CHAIN, 0)
        while known <= len(path) and path[known:] not in self._chains:
            known += 1
        state = self._chains.get(path[known:], 0)
        for start in reversed(range(known)):
            label = path[start] if start < len(path) else _FINAL
            state = self[((label, 0.0, state),)]
            if len(path) - start <= _LONGEST_REMEMBERED_CHAIN:
                self._chains[path[start:]] = state
        return state

    def fst(self, start: int) -> pynini.Fst:
        fst = pynini.Fst()
        fst.add_states(len(self))
        fst.set_start(start)
        weigh = functools.cache(functools.partial(pynini.Weight, "tropical"))
        for arcs, state in self.items():
            for label, weight, target in arcs:
                if label == _FINAL:
                    fst.set_final(state, weigh(weight))
                else:
                    fst.add_arc(state, pynini.Arc(label, label, weigh(weight), target))
        return fst
