"""Propose lexicon entries for a word, from how it looks and from the forms that it is seen in."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from fstmorph.errors import LineError, Misfit, UsageError, unknown
from fstmorph.formats.dela import Entry, Record, parse_entry
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.formats.type_index import TypeIndex, key_of
from fstmorph.grammar.grammar import Grammar
from fstmorph.lexicography.analogy import Analogy, read_type_index
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.unknown.spelling import Spelling

# How often a word that a person asks about is its own lemma.
_LEMMAS_AMONG_TYPED_WORDS = 0.97
# The chance that a text has some other unknown word that is spelt like a given form.
_COINCIDENCE = 0.002
_HOPELESS_LEMMA = math.log(1e-6)
_CONTENDING_LEMMA = math.log(0.2)
# How many of a word's last letters tell whether it is a lemma.
_TELLING_LETTERS = 4
# The share of like lemmas that must have such a derivative for it to be expected.
_REGULAR_DERIVATION = 0.1
# The share that a type has of marks that no listed lemma of the type bears.
_UNSEEN_PAIRING = 1e-3
# A listed lemma may well have its own class, however odd that is for such a word.
_LEAST_FOR_OWN_CLASS = 0.05
_COMMON_MARKINGS = 8
_LEMMAS_REMEMBERED = 64


class _Search(NamedTuple):
    """Which classes to try, as `Suggester.entries` takes it."""

    cutoff: float
    is_wide: bool = False
    is_rough: bool = False


# Less likely classes are tried only when no likelier one explains the forms.
_SEARCHES = (_Search(1e-3), _Search(1e-6), _Search(0.0), _Search(0.0, is_wide=True))


class Suggestion(NamedTuple):
    """A DELAS entry, its share among the suggestions, and the paradigm that it gives."""

    entry: Entry
    probability: float
    records: list[Record]


class Suggester:
    """Learns from the lemmas of the dictionary's archive, or from `index`."""

    def __init__(
        self, dictionary: Dictionary, grammar: Grammar, index: TypeIndex | None = None
    ) -> None:
        self.dictionary = dictionary
        self.grammar = grammar
        self._analogy = Analogy(_by_forms(index or read_type_index(dictionary.archive), grammar))
        # One word's lemmas are asked about again at each cutoff.
        self._estimate = lru_cache(_LEMMAS_REMEMBERED)(self._analogy.by_relatives)
        self._classes = [parse_entry(f"_,{name}") for name in self._analogy.index.classes]
        self._spelling = Spelling(dictionary.archive.rules)

    def suggest(
        self,
        word: str,
        forms: Sequence[str] = (),
        attested: Container[str] = (),
        tag: str | None = None,
        limit: int = 5,
        *,
        lemma_share: float = _LEMMAS_AMONG_TYPED_WORDS,
    ) -> list[Suggestion]:
        """Entries that have the word and all the further forms, best first, one per paradigm.

        Args:
            word: Any form, though the lemma tells the most.
            forms: Other forms that the paradigm must have.
            attested: The words of a text, which speak for the paradigms that have them.
            tag: A part of speech and marks that the entry must have, such as `N+H`.
            limit: The most suggestions to return.
            lemma_share: How likely the word is to be the lemma, before looking at it.
        """
        word, *others = dict.fromkeys(map(self.spelt, [word, *forms]))
        lemmas = self._lemmas(word, others, lemma_share)

        def scored(lemma: str, search: _Search) -> list[tuple[float, Suggestion]]:
            # A form that is not the lemma is one of many that might have been given.
            return [
                (
                    lemmas[lemma]
                    + self._evidence(found, others, attested)
                    - math.log(len(_forms(found))) * (lemma != word),
                    found,
                )
                for found in self._explaining(lemma, {word, *others}, tag, search)
            ]

        for search in _SEARCHES:
            rough = {lemma: scored(lemma, search._replace(is_rough=True)) for lemma in lemmas}
            # Weighing a lemma's relatives takes time, which only the contenders are worth.
            contenders = _contenders(rough)
            found = [
                pair
                for lemma in lemmas
                for pair in (scored(lemma, search) if lemma in contenders else rough[lemma])
            ]
            if found and (len(found) >= limit or search != _SEARCHES[0]):
                return _ranked(found)[:limit]
        return []

    def entries(
        self,
        lemma: str,
        tag: str | None = None,
        cutoff: float = 0.0,
        is_wide: bool = False,
        is_rough: bool = False,
    ) -> list[tuple[Entry, float]]:
        """The entries that the lemma might have, likeliest first; they need not fit it.

        They pair types and marks as listed lemmas do, or in any way if `is_wide`. A rough
        estimate goes by the ending alone.
        """
        pos, marks = self.parse_tag(tag) if tag else (None, ())
        estimate = self._analogy.by_ending(lemma) if is_rough else self._estimate(lemma)
        rows = list(zip(self._classes, estimate, strict=True))
        index, key = self._analogy.index, key_of(lemma)
        for number in index.numbers[bisect_left(index.keys, key) : bisect_right(index.keys, key)]:
            rows[number] = self._classes[number], max(estimate[number], _LEAST_FOR_OWN_CLASS)
        if pos:
            rows = self._with_marks([row for row in rows if row[0].pos == pos], pos, marks)
        least = cutoff * max((probability for _, probability in rows), default=0.0)
        rows = sorted((row for row in rows if row[1] >= least), key=lambda row: -row[1])
        if is_wide:
            rows += self._unseen_pairings(rows)
        return [(entry._replace(lemma=lemma), probability) for entry, probability in rows]

    def spelt(self, word: str) -> str:
        """The word as a lexicon would list it. Raises UsageError if it cannot be one."""
        if len(word) > MAX_WORD_LENGTH:
            raise UsageError(f"a word has at most {MAX_WORD_LENGTH} characters")
        spelt = self._spelling.variants(word)[-1]
        if not spelt.isprintable() or not any(map(str.isalpha, spelt)):
            raise UsageError(f"{word!r} is not a word")
        if " " in spelt:
            raise UsageError(f"{word!r} is more than one word; `fstmorph names` types such entries")
        return spelt

    def parse_tag(self, tag: str) -> tuple[str, tuple[str, ...]]:
        """The part of speech and the marks of a tag such as `N+M+H`. Raises UsageError."""
        pos, *marks = tag.split("+")
        if pos not in self.grammar.parts_of_speech:
            raise UsageError(unknown("part of speech", pos, self.grammar.parts_of_speech))
        try:
            self.grammar.parts_of_speech[pos].lexical(marks)
        except LineError as error:
            raise UsageError(str(error)) from None
        return pos, tuple(marks)

    def _lemmas(self, word: str, others: list[str], lemma_share: float) -> dict[str, float]:
        """The strings that may be the lemma, with their log probabilities."""
        lemmas = dict.fromkeys([word, *others])
        for form in list(lemmas):
            readings = self.dictionary.lookup(form)
            if not (form == word and readings):
                readings += self.dictionary.unknown.analyze(form, True)
            lemmas |= dict.fromkeys(_cased_like(word, reading.lemma) for reading in readings)
        # Otherwise a listed adjective would always beat its own adverb, just by being listed.
        owners = {reading.lemma for reading in self.dictionary.lookup(word)}
        remote = max(0, len(word) - _TELLING_LETTERS)
        looks = {
            lemma: self._analogy.log_likelihood(lemma, lemma in owners, remote) for lemma in lemmas
        }
        # Some forms are regularly words of their own too, as adverbs and verbal nouns are.
        for owner in owners.intersection(lemmas).difference([word]):
            if (rate := self._analogy.derivation_rate(owner, word)) >= _REGULAR_DERIVATION:
                looks[word] = max(looks[word], looks[owner] + math.log(rate))
        scores = {
            lemma: look + math.log(lemma_share if lemma == word else 1 - lemma_share)
            for lemma, look in looks.items()
        }
        least = -math.inf if others else max(scores.values()) + _HOPELESS_LEMMA
        return {lemma: score for lemma, score in scores.items() if score > least or lemma == word}

    def _explaining(
        self, lemma: str, needed: set[str], tag: str | None, search: _Search
    ) -> Iterator[Suggestion]:
        """One entry for each paradigm of the lemma that has all the forms: the likeliest."""
        by_type: dict[str | None, dict[str, tuple[str, ...]]] = {None: {"": (lemma,)}}
        paradigms: dict[object, Suggestion] = {}
        for entry, probability in self.entries(lemma, tag, *search):
            if entry.type not in by_type:
                cells = self.cells(entry)
                by_type[entry.type] = cells if needed <= set().union(*cells.values()) else {}
            if not (cells := by_type[entry.type]):
                continue
            lexical, shell = self.grammar.shell(entry)
            codes = shell if entry.type else ("",)
            pairs = [(form, code) for code in codes for form in cells.get(code, ())]
            if needed.issubset(form for form, _ in pairs) and all(form for form, _ in pairs):
                key = entry.pos, frozenset(pairs)
                if key not in paradigms:
                    records = [Record(form, lemma, lexical, code) for form, code in pairs]
                    paradigms[key] = Suggestion(entry, 0.0, records)
                first = paradigms[key]
                paradigms[key] = first._replace(probability=first.probability + probability)
        return iter(paradigms.values())

    def cells(self, entry: Entry) -> dict[str, tuple[str, ...]]:
        """What the entry's type makes of its lemma, whatever the marks; nothing for a misfit."""
        try:
            return self.grammar.types[entry.type].forms(entry.lemma) if entry.type else {}
        except Misfit:
            return {}

    def _evidence(self, found: Suggestion, others: list[str], attested: Container[str]) -> float:
        """The log probability of the class, and of seeing just these forms if it is the one."""
        forms = _forms(found)
        score = math.log(found.probability) - len(others) * math.log(len(forms))
        if not attested:
            return score
        # A form that another listed word explains says nothing either way.
        lemma, lookup = found.entry.lemma, self.dictionary.lookup
        telling = [form for form in forms if all(a.lemma == lemma for a in lookup(form))]
        seen = sum(form in attested for form in telling)
        ways = (len(telling) + 1) * math.comb(len(telling), seen)
        return score - math.log(ways) - seen * math.log(_COINCIDENCE)

    def _with_marks(
        self, rows: list[tuple[Entry, float]], pos: str, marks: tuple[str, ...]
    ) -> list[tuple[Entry, float]]:
        """Each class with these marks in place of its rivals; less likely for each one added."""
        declared = self.grammar.parts_of_speech[pos].marks
        groups = {declared[mark].group for mark in marks}
        marked = []
        for entry, probability in rows:
            kept = {mark for mark in entry.marks if declared[mark].group not in groups}
            all_marks = tuple(mark for mark in declared if mark in kept or mark in marks)
            added = len(set(marks).difference(entry.marks))
            marked.append((entry._replace(marks=all_marks), probability * _UNSEEN_PAIRING**added))
        return marked

    def _unseen_pairings(self, rows: list[tuple[Entry, float]]) -> list[tuple[Entry, float]]:
        markings: dict[str, dict[tuple[str, ...], float]] = {}
        for entry, probability in rows:
            of_pos = markings.setdefault(entry.pos, {})
            if len(of_pos) < _COMMON_MARKINGS:
                of_pos.setdefault(entry.marks, probability)
        rarest = min((probability for _, probability in rows), default=0.0) * _UNSEEN_PAIRING
        return [
            (Entry("", inflection.pos, name, marks), rarest * probability)
            for name, inflection in self.grammar.types.items()
            for marks, probability in markings.get(inflection.pos, {}).items()
        ]


def _forms(found: Suggestion) -> set[str]:
    return {record.form for record in found.records}


def _cased_like(word: str, lemma: str) -> str:
    """A capital is taken to belong to the word, so its lemma has one too."""
    return lemma[:1].upper() + lemma[1:] if word[:1].isupper() else lemma


def _contenders(scored: dict[str, list[tuple[float, Suggestion]]]) -> set[str]:
    """The lemmas whose best entry is near the best of all."""
    best = {lemma: max(score for score, _ in pairs) for lemma, pairs in scored.items() if pairs}
    least = max(best.values(), default=0.0) + _CONTENDING_LEMMA
    return {lemma for lemma, score in best.items() if score >= least}


def _ranked(scored: Iterable[tuple[float, Suggestion]]) -> list[Suggestion]:
    ordered = sorted(scored, key=lambda pair: -pair[0])
    weights = [math.exp(score - ordered[0][0]) for score, _ in ordered]
    total = sum(weights)
    return [
        found._replace(probability=weight / total)
        for weight, (_, found) in zip(weights, ordered, strict=True)
    ]


def _by_forms(index: TypeIndex, grammar: Grammar) -> TypeIndex:
    """Without the switches that change no cell. They are about use, which letters do not show."""
    merged: dict[str, int] = {}
    is_about_use = cache(lambda pos, mark: grammar.parts_of_speech[pos].is_about_use(mark))
    numbers = []
    for name in index.classes:
        entry = parse_entry(f"_,{name}")
        if entry.pos in grammar.parts_of_speech:
            marks = tuple(x for x in entry.marks if not is_about_use(entry.pos, x))
            name = str(entry._replace(marks=marks)).removeprefix("_,")
        numbers.append(merged.setdefault(name, len(merged)))
    return TypeIndex(list(merged), index.keys, [numbers[number] for number in index.numbers])
