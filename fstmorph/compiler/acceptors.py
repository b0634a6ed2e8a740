"""Minimal weighted acceptors of lists of paths.

A prefix tree of the stems is five times the size of their minimal acceptor, and making it only to
minimise it took a third of a compile. So equal states are merged here as the tree would grow.
"""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterable

import pynini

Path = tuple[int, ...]

# A label, a weight and a state's number. A state's final weight is kept as an arc with no label.
_Arc = tuple[int, float, int]
_FINAL = 0
_LABEL_BITS = 32
# One object for each letter, where `ord` would make a new one each time.
_code_point = functools.cache(ord)


def path_of(text: str) -> Path:
    return tuple(map(_code_point, text))


def acceptor(rows: Iterable[tuple[Path, float]]) -> pynini.Fst:
    """Deterministic and minimal, with sorted arcs. A repeated path keeps its least weight."""
    weights: dict[Path, float] = {}
    for path, weight in rows:
        if weights.setdefault(path, weight) > weight:
            weights[path] = weight
    states = _States()
    # The arcs so far of each state along the latest path that later paths may still add to.
    growing: list[list[_Arc]] = [[]]
    depth = 0
    for path, following in itertools.pairwise([*sorted(weights), ()]):
        shared = 0
        for label, other in zip(path, following, strict=False):
            if label != other:
                break
            shared += 1
        while depth < shared:
            growing.append([])
            depth += 1
        if depth == len(path):
            growing[depth].append((_FINAL, weights[path], 0))
        else:
            rest = states.chain(path[:depth:-1], states.end())
            growing[depth].append((path[depth], weights[path], rest))
        while depth > shared:
            depth -= 1
            least, state = states.pushed(growing.pop())
            growing[depth].append((path[depth], least, state))
    return states.fst(growing[0]) if weights else pynini.Fst()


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


class _States:
    """Numbers each distinct state, which is known by its arcs."""

    def __init__(self) -> None:
        # Most states have one arc, of no weight: its target and label are packed into one number.
        self._numbers: dict[int | tuple[_Arc, ...], int] = {}

    def end(self) -> int:
        """The state that is final, and has no arcs."""
        return self._numbers.setdefault(_FINAL, len(self._numbers))

    def chain(self, labels_backwards: Path, state: int) -> int:
        """The state from which only these labels lead to `state`, at no cost."""
        numbers = self._numbers
        for label in labels_backwards:
            state = numbers.setdefault(state << _LABEL_BITS | label, len(numbers))
        return state

    def pushed(self, arcs: list[_Arc]) -> tuple[float, int]:
        """The least weight of the arcs, and the state that has them without it.

        Weight moves toward the start, so that states that differ by a constant are equal.
        """
        key: int | tuple[_Arc, ...]
        if len(arcs) == 1:
            label, least, target = arcs[0]
            key = target << _LABEL_BITS | label
        elif least := min([arc[1] for arc in arcs]):
            key = tuple([(label, weight - least, target) for label, weight, target in arcs])
        else:
            key = tuple(arcs)
        return least, self._numbers.setdefault(key, len(self._numbers))

    def fst(self, start: list[_Arc]) -> pynini.Fst:
        """All the states so far, and a first one with these arcs."""
        fst = pynini.Fst()
        fst.add_states(len(self._numbers) + 1)
        fst.set_start(len(self._numbers))
        weigh = functools.cache(functools.partial(pynini.Weight, "tropical"))
        for state, arcs in enumerate([*self._numbers, tuple(start)]):
            if isinstance(arcs, int):
                target, label = divmod(arcs, 1 << _LABEL_BITS)
                arcs = ((label, 0.0, target),)
            for label, weight, target in arcs:
                if label == _FINAL:
                    fst.set_final(state, weigh(weight))
                else:
                    fst.add_arc(state, pynini.Arc(label, label, weigh(weight), target))
        return fst
