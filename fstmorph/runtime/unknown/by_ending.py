"""The last resort: read a word as listed words with the same ending are read."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from functools import cache, cached_property, partial
from os.path import commonprefix
from typing import NamedTuple

from fstmorph.formats import layout
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.lookup.lexicons import CompiledLexicon, by_weight
from fstmorph.runtime.unknown.guess import Guess

SHORTEST_GUESSED = 3
# So many letters before its tail make one model nearer than another.
_TELLING_LETTERS = 2


class _Model(NamedTuple):
    """A listed lemma that stands for the commonest inflection of lemmas that end like it."""

    lexical: str
    lemma: str
    tail: str


class EndingGuesser:
    def __init__(self, lexicon: CompiledLexicon) -> None:
        self._lexicon = lexicon
        self._endings_of = cache(self._endings)
        self.walker = lexicon.walker(layout.GUESSER)
        self.read_small = self.walker.guess

    def guess(self, word: str) -> list[Guess]:
        if word.islower():
            readings: Sequence[Analysis] = self.read_small(word)
        elif word.isupper():
            # Capitals throughout say nothing about whether it is a name.
            readings = self.read_small(word.lower())
        else:
            readings = [
                _with_its_capital(a, word, self._name_classes)
                for a in self._capital_guesser(word.lower())
            ]
        return [
            Guess(x if x.form == word else revised(x, form=word), partial(self._paradigm, x))
            for x in sorted(readings, key=by_weight)
        ]

    @cached_property
    def _capital_guesser(self) -> Callable[[str], Sequence[Analysis]]:
        return self._lexicon.walker(layout.CAPITAL_GUESSER).guess

    @cached_property
    def _models(self) -> list[_Model]:
        rows = [line.split("\t") for line in self._lexicon.archive.lines(layout.MODELS)]
        if any(len(row) != len(_Model._fields) for row in rows):
            raise self._lexicon.archive.damaged("its table of models is unreadable")
        return [_Model(*row) for row in rows]

    @cached_property
    def _name_classes(self) -> set[str]:
        """The classes whose lemmas are mostly capitalised."""
        balance: Counter[str] = Counter()
        for model in self._models:
            balance[model.lexical] += 1 if model.lemma[:1].isupper() else -1
        return {lexical for lexical, capitalised in balance.items() if capitalised > 0}

    @cached_property
    def _models_by_ending(self) -> dict[tuple[str, str], list[_Model]]:
        """Each model under its tail, and under that with a few more letters; commonest first."""
        models = defaultdict(list)
        for model in self._models:
            for more in range(min(_TELLING_LETTERS, len(model.lemma) - len(model.tail)) + 1):
                start = len(model.lemma) - len(model.tail) - more
                models[model.lexical, model.lemma[start:]].append(model)
        return dict(models)

    def _nearest_models(self, lexical: str, lemma: str) -> Iterator[_Model]:
        """Those whose tail the lemma has; the more of their end it shares, the sooner."""
        seen = set()
        for start in range(len(lemma) + 1):
            for model in self._models_by_ending.get((lexical, lemma[start:]), ()):
                if model not in seen:
                    seen.add(model)
                    yield model

    def _endings(self, model: _Model) -> list[tuple[str, str]]:
        """What follows the stem in each of the model's forms, with the form's code."""
        stem, marks = model.lemma.removesuffix(model.tail), set(model.lexical.split("+"))
        cells = (x for x in self._lexicon.forms(model.lemma) if marks <= set(x.lexical.split("+")))
        return list({(x.form[len(stem) :], x.code): 0 for x in cells if x.form.startswith(stem)})

    def _paradigm(self, reading: Analysis) -> list[Analysis]:
        """The forms of the likeliest model that has this very form, moved onto the guessed stem."""
        lemma = reading.lemma
        for model in self._nearest_models(reading.lexical, lemma):
            new_stem = lemma.removesuffix(model.tail)
            cells = [(new_stem + ending, code) for ending, code in self._endings_of(model)]
            if any(code == reading.code and form.lower() == reading.form for form, code in cells):
                return [revised(reading, form=form, code=code) for form, code in cells]
        return [reading]


def _with_its_capital(reading: Analysis, word: str, names: Container[str]) -> Analysis:
    """A name's lemma keeps the word's own capitals, as far as the two agree."""
    if reading.lexical not in names:
        return reading
    kept = len(commonprefix([reading.form, reading.lemma]))
    return revised(reading, lemma=word[:kept] + reading.lemma[kept:])
