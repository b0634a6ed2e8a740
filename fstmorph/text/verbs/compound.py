"""Conjugate verbs and analyse verb groups with the transducers of an archive."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from fstmorph.errors import Error, UsageError, unknown
from fstmorph.formats import verb_rows
from fstmorph.formats.verb_rows import GENDERS, NUMBERS, PERSONS, PRONOUN, VOICES, Form
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.unknown.spelling import Spelling
from fstmorph.runtime.walking.verb_automata import Analyzer, Generator
from fstmorph.text.verbs.conjugation import VerbForms
from fstmorph.text.verbs.group import Match, VerbGroup
from fstmorph.text.verbs.search import GroupSearch

# Stress marks, hyphens and invisible characters stay inside a word.
_TOKEN = re.compile(r"\w[\w\u0300-\u036f\u00ad\u200b-\u2011\u2060-]*|\S")
_REMEMBERED_VERBS = 256


class CompoundVerbs:
    """The compound verb forms of a dictionary's language."""

    def __init__(self, dictionary: Dictionary) -> None:
        archive = dictionary.archive
        if verb_rows.TABLES not in archive:
            raise Error("this archive has no compound verb forms: its grammar has no verbs/ folder")
        self._dictionary = dictionary
        self._spelling = Spelling(archive.grammar_files)
        self._tables, symbols = verb_rows.read_tables(archive.text(verb_rows.TABLES))
        self._generator = Generator(archive.automaton(verb_rows.GENERATOR), symbols)
        analyzer = Analyzer(archive.automaton(verb_rows.ANALYZER), symbols)
        vocabulary = frozenset(symbol for symbol in symbols if isinstance(symbol, str)) - {PRONOUN}
        self._search = GroupSearch(analyzer, self._tables, vocabulary)
        self._verb_forms = lru_cache(_REMEMBERED_VERBS)(self._read_verb_forms)

    @property
    def tenses(self) -> Sequence[str]:
        return tuple(self._tables.tenses)

    @property
    def moods(self) -> Sequence[str]:
        return tuple(self._tables.moods)

    def conjugate(
        self,
        lemma: str,
        *,
        tense: str = "present",
        mood: str = "indicative",
        voice: str = "active",
        person: int | None = None,
        number: str | None = None,
        gender: str | None = None,
        reflexive: bool | None = None,
        negative: bool = False,
        question: bool = False,
        guess: bool = False,
    ) -> list[str]:
        """The form in the order that stands alone; several if there are doublets, or none.

        An argument left as None takes the first value that the verb has: first person (second in
        the imperative), singular, masculine, not reflexive. With `guess`, an unlisted verb is
        conjugated by analogy.
        """
        lemma, clitic = self._split_lemma(lemma)
        _check("tense", tense, self._tables.tenses)
        _check("mood", mood, self._tables.moods)
        _check("voice", voice, VOICES)
        _check("value for negative", negative, (False, True))
        _check("value for question", question, (False, True))
        default_person = self._tables.default_persons.get(mood, PERSONS[0])
        _check_optional("person", person, PERSONS)
        _check_optional("number", number, NUMBERS)
        _check_optional("gender", gender, GENDERS)
        _check_optional("value for reflexive", reflexive, (False, True))
        if clitic:
            cited = self.conjugate(lemma, reflexive=True, guess=guess)
            if not any(clitic in text.split() for text in cited):
                return []
            reflexive = True if reflexive is None else reflexive
        verb = self._verb_forms(lemma, guess)
        for is_reflexive, one_person, one_number, one_gender in product(
            (False, True) if reflexive is None else (reflexive,),
            dict.fromkeys((default_person, *PERSONS)) if person is None else (person,),
            NUMBERS if number is None else (number,),
            GENDERS if gender is None else (gender,),
        ):
            switches = is_reflexive, negative, question
            form = Form(tense, mood, voice, *switches, one_person, one_number, one_gender)
            texts = [text for row in self._generator.rows(form) for text in verb.fill(row)]
            if texts:
                return list(dict.fromkeys(texts))
        return []

    def analyze(self, text: str, *, exact: bool = True) -> Sequence[VerbGroup]:
        """Every reading of the text as one verb form, best first.

        Unless `exact`, other words of the same clause may stand in and around it.
        """
        if not isinstance(text, str):
            raise UsageError(f"the text must be a string, not {type(text).__name__}")
        tokens = _TOKEN.findall(text)
        words = [at for at, token in enumerate(tokens) if any(map(str.isalnum, token))]
        if not words:
            return ()
        tokens = [self._respelt(token) for token in tokens[words[0] : words[-1] + 1]]
        readings = [self._readings(token) for token in tokens]
        return tuple(self._search.in_phrase(tokens, readings, exact))

    def find(self, words: Sequence[str], readings: Sequence[Sequence[Analysis]]) -> list[Match]:
        """The verb groups of a sentence, from its tokens and all their readings, best first."""
        return self._search.in_sentence(words, readings)

    def _respelt(self, token: str) -> str:
        """The token as the lexicon lists it, since the templates' words are matched as text."""
        if self._dictionary.lookup(token):
            return token
        variants = self._spelling.variants(token)
        return next(filter(self._dictionary.lookup, variants), variants[-1])

    def _readings(self, token: str) -> Sequence[Analysis]:
        """A guess may be stepped over, but is never the verb: a VerbGroup cannot be marked so."""
        readings = self._dictionary.analyze(token)
        return [one for one in readings if not (one.guessed and one.pos == self._tables.pos)]

    def _split_lemma(self, lemma: str) -> tuple[str, str | None]:
        """Take off the reflexive clitic with which dictionaries cite some verbs."""
        if not isinstance(lemma, str):
            raise UsageError(f"the lemma must be a string, not {type(lemma).__name__}")
        words = lemma.split()
        if len(words) > 1 and words[-1] in self._tables.reflexives:
            return " ".join(words[:-1]), words[-1]
        return " ".join(words), None

    def _read_verb_forms(self, lemma: str, guess: bool) -> VerbForms:
        is_copula = lemma == self._tables.copula
        paradigm = () if is_copula else self._dictionary.paradigm(lemma, self._tables.pos, guess)
        return VerbForms(lemma, paradigm, is_copula=is_copula)


def _check(name: str, value: object, valid: Sequence[object]) -> None:
    # True equals 1, but is no person.
    if value in valid and isinstance(value, bool) == isinstance(valid[0], bool):
        return
    names = list(map(str, valid))
    if str(value) in names:
        wanted, found = type(valid[0]).__name__, type(value).__name__
        raise UsageError(f"the {name} must be {wanted}, not {found}; valid: {' '.join(names)}")
    raise UsageError(unknown(name, value, names))


def _check_optional(name: str, value: object, valid: Sequence[object]) -> None:
    if value is not None:
        _check(name, value, valid)
