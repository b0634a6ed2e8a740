"""Estimate the weights of readings from plain text.

The model is P(reading) = P(lemma) * P(cell | the lemma's class), with a common lemma's own counts
taking over from its class. No token is tagged, so expectation-maximisation shares each ambiguous
one among its readings: the unambiguous forms of a lemma, and of a cell, decide the shares.
"""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from fstmorph.errors import Error
from fstmorph.formats.weights import STEP, Weights, narrowest_class, rounded
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.conditions import Conditions, Reading, Test, read_statements
from fstmorph.runtime.dictionary import Dictionary

RULES = "ranking.rules"

_TOKEN = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*|[.!?…:„“\"]")
_ROUNDS = 12
_UNSEEN_CELL = 0.05
# A lemma's own cell counts outweigh its class's once it has been seen this often.
_TRUST_IN_CLASS = 30.0
# Below this many tokens a lemma is no better known than an unseen one.
_LEAST_COUNT = 0.2
_LEAST_FORM_COUNT = 2
_SMALL_WORD_WITH_CAPITAL = 0.05
# A form gets a line of its own only if the shared weights are at least this far off.
_NOTICEABLE = 0.5

_Lexeme = tuple[str, str]


class _Beliefs:
    """The grammar's ranking rules; none, if it has no such file."""

    def __init__(self, dictionary: Dictionary) -> None:
        files, conditions = dictionary.archive.grammar_files, Conditions()
        classes = {lexical.partition("+")[0] for lexical in dictionary.lexicon.lexicals}
        self.biases: list[tuple[Test, float]] = []
        self.yields: list[tuple[Test, Test]] = []
        keywords = ["classes", "bias", "yields"]
        for statement in read_statements(files, RULES, keywords) if RULES in files else ():
            classes.update(statement.argument.split())
            for line in statement.body:
                left, right = line.halves()
                test = conditions.parse(left, line)
                if statement.keyword == "yields":
                    self.yields.append((test, conditions.parse(right, line)))
                elif re.fullmatch(r"\d*\.?\d+", right) and float(right):
                    self.biases.append((test, float(right)))
                else:
                    raise line.error("expected a positive number")
        self.classes = tuple(sorted(classes))

    def bias(self, reading: Analysis) -> float:
        return math.prod(factor for test, factor in self.biases if test(_facts(reading)))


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
        if self._lexicon.is_invariable[lexeme]:
            cell = 1.0
        elif own_counts:
            cell = (self._counts.get((lexeme, code), 0.0) + _TRUST_IN_CLASS * cell) / (
                self.lexemes.get(lexeme, 0.0) + _TRUST_IN_CLASS
            )
        return self.of_lexeme(lexeme) * cell


class _Lexicon:
    """What one pass over every record tells."""

    def __init__(self, dictionary: Dictionary, beliefs: _Beliefs) -> None:
        self.class_of = {
            x: narrowest_class(x, beliefs.classes) for x in dictionary.lexicon.lexicals
        }
        self.codes: dict[str, set[str]] = defaultdict(set)
        self.sizes: Counter[str] = Counter()
        self.is_invariable: dict[_Lexeme, bool] = {}
        self.yielding: list[tuple[Analysis, Test]] = []
        yields_to: dict[tuple[str, str], list[Test]] = {}
        for lemma in dictionary.lexicon.lemmas():
            for cell in dictionary.lexicon.forms(lemma):
                name, lexeme = self.class_of[cell.lexical], (lemma, cell.lexical)
                self.codes[name].add(cell.code)
                self.sizes[name] += lexeme not in self.is_invariable
                self.is_invariable[lexeme] = lexeme not in self.is_invariable
                if (tag := (cell.lexical, cell.code)) not in yields_to:
                    yields_to[tag] = [to for test, to in beliefs.yields if test(_facts(cell))]
                self.yielding += [(cell, winner) for winner in yields_to[tag]]


def estimate(dictionary: Dictionary, lines: Iterable[str]) -> Weights:
    """Weights for the dictionary's readings, whatever weights it has now."""
    beliefs = _Beliefs(dictionary)
    words = _count_words(lines)
    choices = {word: _choices(dictionary, beliefs, *word) for word in sorted(words)}
    if not any(choices.values()):
        raise Error("no word of the text is in the lexicon, so there is nothing to count")
    lexicon = _Lexicon(dictionary, beliefs)
    model = None
    for done in range(_ROUNDS):
        counts: dict[tuple[_Lexeme, str], float] = defaultdict(float)
        for word, readings in choices.items():
            # A lemma's own counts come in late, or they would only confirm the first guess.
            scores = [
                bias * (model.of_reading(lexeme, code, done == _ROUNDS - 1) if model else 1.0)
                for lexeme, code, bias in readings
            ]
            for (lexeme, code, _), score in zip(readings, scores, strict=True):
                counts[lexeme, code] += words[word] * score / sum(scores)
        model = _Model(counts, lexicon)
    assert model is not None
    weights = _shared_weights(model)
    common = {word for (word, _), count in words.items() if count >= _LEAST_FORM_COUNT}
    _weigh_forms(weights, model, dictionary, common)
    _make_yield(weights, dictionary, lexicon)
    return weights


def _count_words(lines: Iterable[str]) -> Counter[tuple[str, bool]]:
    """Each word, and whether its place alone would explain a capital."""
    words: Counter[tuple[str, bool]] = Counter()
    for line in lines:
        opens = True
        for token in _TOKEN.findall(line):
            if token[0].isalpha():
                words[token, (opens or token.isupper()) and not token.islower()] += 1
            opens = not token[0].isalpha()
    return words


def _choices(
    dictionary: Dictionary, beliefs: _Beliefs, word: str, capital_explained: bool
) -> list[tuple[_Lexeme, str, float]]:
    choices = []
    for reading in dictionary.analyze(word, guess=False):
        bias = beliefs.bias(reading)
        if word[0].isupper() and not capital_explained and reading.lemma[0].islower():
            bias *= _SMALL_WORD_WITH_CAPITAL
        choices.append(((reading.lemma, reading.lexical), reading.code, bias))
    return sorted(choices)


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
            and any(abs(own[a] - shared[a]) > 2 * _NOTICEABLE for a in readings)
        ):
            for reading in readings:
                _set_weight(weights, reading, own[reading])


def _make_yield(weights: Weights, dictionary: Dictionary, lexicon: _Lexicon) -> None:
    for reading, is_winner in lexicon.yielding:
        winners = [
            _total(weights, a) for a in dictionary.lookup(reading.form) if is_winner(_facts(a))
        ]
        if winners and _total(weights, reading) <= min(winners):
            _set_weight(weights, reading, min(winners) + STEP)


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


def _facts(reading: Analysis) -> Reading:
    return Reading(reading.form, reading.lemma, reading.lexical, reading.code)
