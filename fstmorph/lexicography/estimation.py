"""Estimate the weights of readings from plain text.

The model is P(reading) = P(lemma) * P(cell | the lemma's class), with a common lemma's own counts
taking over from its class. No token is tagged, so expectation-maximisation shares each ambiguous
one among its readings: the unambiguous forms of the lemma and of the cell decide the shares, with
the token's neighbours.
"""

from __future__ import annotations

import functools
import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from fstmorph.errors import Error, LineError
from fstmorph.formats.weight_files import Weights, narrowest_class, rounded
from fstmorph.lexicography.neighbours import Tokens
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary

RANKING = Kind(
    "lexicography/ranking.rules",
    lines=("classes [TAG...]",),
    blocks=("bias", "yields", "defers", "rarer"),
    is_optional=True,
)

_ROUNDS = 10
_ROUNDS_WITH_OWN_COUNTS = 3
_DEFERRING = 0.005
_UNSEEN_CELL = 0.05
# A lemma's own cell counts outweigh its class's once it has been seen this often.
_TRUST_IN_CLASS = 30.0
# Below this many tokens a lemma is no better known than an unseen one.
_LEAST_COUNT = 0.2
_LEAST_FORM_COUNT = 2
# A form gets a line of its own only if the shared weights are at least this far off.
_NOTICEABLE = 1.0
# More than the compiler adds to a later doublet.
_YIELDING_MARGIN = 1.25

_Lexeme = tuple[str, str]
_T = TypeVar("_T")


class Beliefs:
    """The grammar's ranking rules; none, if it has no such file."""

    def __init__(self, dictionary: Dictionary) -> None:
        file = dictionary.archive.rules.open(RANKING)
        classes = {lexical.partition("+")[0] for lexical in dictionary.lexicon.lexicals}
        file.each(file.of("classes"), lambda x: classes.update(map(file.tag, x.fields[1].split())))
        self.classes = tuple(sorted(classes))

        def rules(keyword: str, value: Callable[[str], _T]) -> list[tuple[Test, _T]]:
            def read(line: Line) -> tuple[Test, _T]:
                left, right = line.parts("CONDITION... -> [VALUE...]")
                return file.test(left), value(right)

            return file.each(file.lines(keyword), read)

        self.biases = rules("bias", _positive)
        self.yields, self.defers = rules("yields", file.test), rules("defers", file.test)
        self.is_rarer = file.any_line(file.lines("rarer"))

    def bias(self, reading: Analysis, sure_rivals: tuple[Analysis, ...]) -> float:
        defers = any(
            test(reading) and is_winner(rival)
            for test, is_winner in self.defers
            for rival in sure_rivals
        )
        factors = (factor for test, factor in self.biases if test(reading))
        return math.prod(factors) * (_DEFERRING if defers or reading.rare else 1.0)


class _Model:
    """Probabilities from fractional counts of (lexeme, code)."""

    def __init__(self, counts: dict[tuple[_Lexeme, str], float], lexicon: _Lexicon) -> None:
        self._counts, self._lexicon = counts, lexicon
        self.lexemes: dict[_Lexeme, float] = defaultdict(float)
        for (lexeme, _), count in counts.items():
            self.lexemes[lexeme] += count
        self.total = sum(self.lexemes.values())
        cells = {name: dict.fromkeys(codes, _UNSEEN_CELL) for name, codes in lexicon.codes.items()}
        for (lexeme, code), count in counts.items():
            # Damped, so that a few very common lemmas do not speak for the whole class.
            cells[lexicon.class_of[lexeme[1]]][code] += count / math.sqrt(1 + self.lexemes[lexeme])
        self.cells = {
            name: {code: count / sum(row.values()) for code, count in row.items()}
            for name, row in cells.items()
        }
        # Good-Turing: the lemmas seen once show how much belongs to those not seen at all.
        once = Counter(lexicon.class_of[x[1]] for x, n in self.lexemes.items() if 0.5 < n < 1.5)
        self.unseen = {name: (once[name] + 0.5) / (n + 1) for name, n in lexicon.sizes.items()}

    def of_lexeme(self, lexeme: _Lexeme) -> float:
        unseen = self.unseen[self._lexicon.class_of[lexeme[1]]]
        return (self.lexemes.get(lexeme, 0.0) + unseen) / (self.total + 1)

    def of_reading(self, lexeme: _Lexeme, code: str, own_counts: bool) -> float:
        cell = self.cells[self._lexicon.class_of[lexeme[1]]][code]
        if own_counts:
            cell = (self._counts.get((lexeme, code), 0.0) + _TRUST_IN_CLASS * cell) / (
                self.lexemes.get(lexeme, 0.0) + _TRUST_IN_CLASS
            )
        return self.of_lexeme(lexeme) * cell


class _Lexicon:
    """What one pass over every record tells."""

    def __init__(self, dictionary: Dictionary, beliefs: Beliefs) -> None:
        self.class_of = {
            x: narrowest_class(x, beliefs.classes) for x in dictionary.lexicon.lexicals
        }
        self.codes: dict[str, set[str]] = defaultdict(set)
        self.sizes: Counter[str] = Counter()
        self.yielding: list[tuple[Analysis, Test]] = []
        self.doublets: list[tuple[Analysis, list[Analysis]]] = []
        for lemma in dictionary.lexicon.lemmas():
            cells = dictionary.lexicon.forms(lemma)
            self.sizes.update(self.class_of[lexical] for lexical in {a.lexical for a in cells})
            for cell in cells:
                self.codes[self.class_of[cell.lexical]].add(cell.code)
                self.yielding += [(cell, winner) for test, winner in beliefs.yields if test(cell)]
                if beliefs.is_rarer(cell):
                    others = (x for x in cells if x.form != cell.form)
                    alike = (x for x in others if (x.pos, x.code) == (cell.pos, cell.code))
                    self.doublets.append((cell, [x for x in alike if not beliefs.is_rarer(x)]))


def estimate(dictionary: Dictionary, lines: Iterable[str]) -> Weights:
    """Weights for the dictionary's readings, whatever weights it has now."""
    beliefs = Beliefs(dictionary)
    tokens = Tokens(dictionary, lines)
    if not tokens.occurrences:
        raise Error("no word of the text is in the lexicon, so there is nothing to count")
    lexicon = _Lexicon(dictionary, beliefs)
    evidence = list(_evidence(tokens, beliefs))
    model = None
    for done in range(_ROUNDS):
        counts: dict[tuple[_Lexeme, str], float] = defaultdict(float)
        prior = functools.cache(model.of_reading) if model else None
        # A lemma's own counts come in late, or they would only confirm the first guess.
        own_counts = done >= _ROUNDS - _ROUNDS_WITH_OWN_COUNTS
        for count, readings in evidence:
            scores = [
                fit * (prior(x, code, own_counts) if prior else 1.0) for x, code, fit in readings
            ]
            share = count / sum(scores)
            for (lexeme, code, _), score in zip(readings, scores, strict=True):
                counts[lexeme, code] += share * score
        model = _Model(counts, lexicon)
    assert model is not None
    weights = _shared_weights(model)
    common = {word for word, count in tokens.words.items() if count >= _LEAST_FORM_COUNT}
    _weigh_forms(weights, model, dictionary, common)
    for rarer, usual in lexicon.doublets:
        _put_after(weights, rarer, usual)
    for reading, is_winner in lexicon.yielding:
        _put_after(weights, reading, filter(is_winner, dictionary.lookup(reading.form)))
    return weights


def _evidence(
    tokens: Tokens, beliefs: Beliefs
) -> Iterator[tuple[int, list[tuple[_Lexeme, str, float]]]]:
    """For each kind of token its count, and what speaks for each reading before any counting."""
    plain = [row[0][0] for _, row in tokens.occurrences if len({a.lemma for a, _ in row}) == 1]
    sure = {reading.lemma for reading in plain}
    # A lemma with a form of its own, other than a degree, is no mere use of its rival.
    own = {x.lemma for x in plain if x.form.count("-") <= x.lemma.count("-")}
    bias = functools.cache(beliefs.bias)
    for count, readings in tokens.occurrences:
        rivals = tuple(a for a, _ in readings if a.lemma in sure)
        biases = (bias(a, () if a.lemma in own else rivals) for a, _ in readings)
        pairs = zip(readings, biases, strict=True)
        yield count, [((a.lemma, a.lexical), a.code, fit * factor) for (a, fit), factor in pairs]


def _shared_weights(model: _Model) -> Weights:
    weights = Weights()
    for name, cells in model.cells.items():
        weights.unseen[name] = _weight(model.unseen[name] / (model.total + 1))
        weights.cells[name] = {code: _weight(share) for code, share in cells.items()}
    for (lemma, lexical), count in model.lexemes.items():
        if count >= _LEAST_COUNT:
            weights.lemmas.setdefault(lemma, {})[lexical] = _weight(
                model.of_lexeme((lemma, lexical))
            )
    return weights


def _weigh_forms(weights: Weights, model: _Model, dictionary: Dictionary, words: set[str]) -> None:
    """Give a line of their own to the readings of common words that would be ranked wrongly."""
    for form in sorted({word.lower() for word in words}):
        readings = sorted((a for a in dictionary.lookup(form) if not a.rare), key=str)
        own = {a: _weight(model.of_reading((a.lemma, a.lexical), a.code, True)) for a in readings}
        shared = {a: _total(weights, a) for a in readings}
        if sorted(own, key=own.__getitem__) != sorted(shared, key=shared.__getitem__) or (
            len({a.lemma for a in readings}) > 1
            and any(abs(own[a] - shared[a]) > _NOTICEABLE for a in readings)
        ):
            for reading in readings:
                _set_weight(weights, reading, own[reading])


def _put_after(weights: Weights, reading: Analysis, winners: Iterable[Analysis]) -> None:
    best = min(
        (_total(weights, winner) for winner in winners if winner.rare <= reading.rare), default=None
    )
    if best is not None and _total(weights, reading) < best + _YIELDING_MARGIN:
        _set_weight(weights, reading, best + _YIELDING_MARGIN)


def _total(weights: Weights, reading: Analysis) -> float:
    own = weights.of_forms(reading.lemma, reading.lexical).get((reading.form, reading.code))
    if own is not None:
        return own
    return weights.of_lemma(reading.lemma, reading.lexical) + weights.of_cell(
        reading.lexical, reading.code
    )


def _set_weight(weights: Weights, reading: Analysis, weight: float) -> None:
    if weight != _total(weights, reading):
        forms = weights.forms.setdefault(reading.lemma, {}).setdefault(reading.lexical, {})
        forms[reading.form, reading.code] = weight


def _positive(number: str) -> float:
    if not (re.fullmatch(r"\d*\.?\d+", number) and float(number)):
        raise LineError("expected a positive number")
    return float(number)


def _weight(probability: float) -> float:
    return rounded(-math.log(probability))
