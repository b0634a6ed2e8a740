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
from collections.abc import Iterable, Iterator

from fstmorph.errors import Error
from fstmorph.formats.rules import read_statements
from fstmorph.formats.weight_files import Weights, narrowest_class, rounded
from fstmorph.lexicography.neighbours import Tokens
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.conditions import Conditions, Test
from fstmorph.runtime.dictionary import Dictionary

RULES = "ranking.rules"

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


class Beliefs:
    """The grammar's ranking rules; none, if it has no such file."""

    def __init__(self, dictionary: Dictionary) -> None:
        files, conditions = dictionary.archive.grammar_files, Conditions()
        classes = {lexical.partition("+")[0] for lexical in dictionary.lexicon.lexicals}
        self.biases: list[tuple[Test, float]] = []
        self.yields: list[tuple[Test, Test]] = []
        self.defers: list[tuple[Test, Test]] = []
        pairs = {"yields": self.yields, "defers": self.defers}
        keywords = ["classes", "bias", *pairs]
        for statement in read_statements(files, RULES, keywords) if RULES in files else ():
            classes.update(statement.argument.split())
            for line in statement.body:
                left, right = line.halves()
                test = conditions.parse(left, line)
                if statement.keyword in pairs:
                    pairs[statement.keyword].append((test, conditions.parse(right, line)))
                elif re.fullmatch(r"\d*\.?\d+", right) and float(right):
                    self.biases.append((test, float(right)))
                else:
                    raise line.error("expected a positive number")
        self.classes = tuple(sorted(classes))

    def bias(self, reading: Analysis, sure_rivals: tuple[Analysis, ...]) -> float:
        defers = any(
            test(reading) and is_winner(rival)
            for test, is_winner in self.defers
            for rival in sure_rivals
        )
        factors = (factor for test, factor in self.biases if test(reading))
        return math.prod(factors) * (_DEFERRING if defers else 1.0)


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
        for lemma in dictionary.lexicon.lemmas():
            cells = dictionary.lexicon.forms(lemma)
            self.sizes.update(self.class_of[lexical] for lexical in {a.lexical for a in cells})
            for cell in cells:
                self.codes[self.class_of[cell.lexical]].add(cell.code)
                self.yielding += [(cell, winner) for test, winner in beliefs.yields if test(cell)]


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
    _make_yield(weights, dictionary, lexicon)
    return weights


def _evidence(
    tokens: Tokens, beliefs: Beliefs
) -> Iterator[tuple[int, list[tuple[_Lexeme, str, float]]]]:
    """For each kind of token its count, and what speaks for each reading before any counting."""
    lemmas = ({a.lemma for a, _ in readings} for _, readings in tokens.occurrences)
    sure = {found.pop() for found in lemmas if len(found) == 1}
    bias = functools.cache(beliefs.bias)
    for count, readings in tokens.occurrences:
        rivals = tuple(a for a, _ in readings if a.lemma in sure)
        yield count, [((a.lemma, a.lexical), a.code, fit * bias(a, rivals)) for a, fit in readings]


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
        readings = sorted(dictionary.lookup(form), key=str)
        own = {a: _weight(model.of_reading((a.lemma, a.lexical), a.code, True)) for a in readings}
        shared = {a: _total(weights, a) for a in readings}
        if sorted(own, key=own.__getitem__) != sorted(shared, key=shared.__getitem__) or (
            len({a.lemma for a in readings}) > 1
            and any(abs(own[a] - shared[a]) > _NOTICEABLE for a in readings)
        ):
            for reading in readings:
                _set_weight(weights, reading, own[reading])


def _make_yield(weights: Weights, dictionary: Dictionary, lexicon: _Lexicon) -> None:
    for reading, is_winner in lexicon.yielding:
        winners = [_total(weights, a) for a in dictionary.lookup(reading.form) if is_winner(a)]
        if winners and _total(weights, reading) < min(winners) + _YIELDING_MARGIN:
            _set_weight(weights, reading, min(winners) + _YIELDING_MARGIN)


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


def _weight(probability: float) -> float:
    return rounded(-math.log(probability))
