"""Try each way of reading an unlisted word in turn, and stop at the first that works."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from fstmorph.formats import layout
from fstmorph.formats.features import Features
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.lookup.lexicons import CompiledLexicon, Lexicon
from fstmorph.runtime.unknown.by_ending import SHORTEST_GUESSED, EndingGuesser
from fstmorph.runtime.unknown.by_hyphen import HyphenGuesser
from fstmorph.runtime.unknown.by_prefix import PrefixGuesser
from fstmorph.runtime.unknown.by_shape import ShapeGuesser
from fstmorph.runtime.unknown.guess import Guess
from fstmorph.runtime.unknown.guessing_rules import GuessingRules
from fstmorph.runtime.unknown.spelling import Spelling


class UnknownWords:
    """`lexicon` holds every listed word; `base` is the archive whose rules and guesser apply."""

    def __init__(self, lexicon: Lexicon, base: CompiledLexicon, features: Features) -> None:
        self._lexicon = lexicon
        self._spelling = Spelling(base.archive.rules)
        rules = GuessingRules(base.archive.rules)
        self._prefixes = PrefixGuesser(rules, lexicon.lookup, self._listed)
        self._hyphens = HyphenGuesser(rules, features, self._listed, self._read)
        self._shapes = ShapeGuesser(rules, lexicon, self._spelling.alphabet, base.conversions)
        self.numerals = self._shapes.numerals
        self._endings = EndingGuesser(base) if layout.GUESSER in base.archive else None
        self._is_plain, self._has_prefix = self._spelling.is_plain, self._prefixes.may_apply
        self._guesses_at_all = bool(self._spelling.alphabet)

    def analyze(self, word: str, guess: bool) -> tuple[Analysis, ...]:
        """The readings of a word that strict look-up did not find."""
        if self._is_plain(word):
            # By far the commonest case, so it goes straight to the walker.
            if not guess or len(word) < SHORTEST_GUESSED:
                return ()
            if self._has_prefix(word):
                return tuple(dict.fromkeys(found.reading for found in self._guess(word)))
            return self._endings.read_small(word) if self._endings else ()
        if len(word) > MAX_WORD_LENGTH:
            return ()
        spellings = self._spelling.variants(word)
        for spelling in spellings:
            if spelling != word and (readings := self._lexicon.lookup(spelling)):
                return tuple(revised(reading, form=word) for reading in readings)
        guesses = self._guess(spellings[-1]) if guess else []
        guessed = (found.reading for found in guesses)
        return tuple(dict.fromkeys(a if a.form == word else revised(a, form=word) for a in guessed))

    def forms(self, reading: Analysis) -> Sequence[Analysis]:
        """The paradigm of a guessed reading."""
        for found in self._guess(self._spelling.variants(reading.form)[-1]):
            if revised(found.reading, form=reading.form) == reading:
                return found.paradigm()
        # A cell of a guessed paradigm need not be what its form alone would suggest.
        cells = self.forms_of_lemma(reading.lemma, guess=True, lexical=reading.lexical)
        return cells if reading in cells else [reading]

    def forms_of_lemma(
        self, lemma: str, guess: bool, lexical: str | None = None
    ) -> Sequence[Analysis]:
        """The forms of a lemma that is not listed as it was typed."""
        if len(lemma) > MAX_WORD_LENGTH:
            return ()
        spellings = self._spelling.variants(lemma)
        for spelling in spellings:
            # The analyser knows the rule of case, and a lemma is nearly always one of its forms.
            meant = (
                a.lemma
                for a in self._lexicon.lookup(spelling)
                if a.lemma.lower() == spelling.lower()
            )
            if forms := self._lexicon.forms(next(meant, spelling)):
                return forms
        for found in self._guess(spellings[-1]) if guess else ():
            reading = found.reading
            if reading.lemma.lower() == spellings[-1].lower() and lexical in (
                None,
                reading.lexical,
            ):
                return found.paradigm()
        return ()

    def _listed(self, word: str) -> list[Guess]:
        return [Guess(a, partial(self._listed_paradigm, a)) for a in self._lexicon.lookup(word)]

    def _listed_paradigm(self, reading: Analysis) -> list[Analysis]:
        """Without forms that have a particle in front, since more is about to be put there."""
        hyphens = reading.lemma.count("-")
        return [
            cell
            for cell in self._lexicon.forms(reading.lemma)
            if cell.lexical == reading.lexical and cell.form.count("-") <= hyphens
        ]

    def _read(self, word: str) -> list[Guess]:
        return self._listed(word) or self._guess(word)

    def _guess(self, word: str) -> list[Guess]:
        if not self._guesses_at_all:
            return []
        if not self._spelling.alphabet.issuperset(word.lower()):
            return self._shapes.guess(word) or self._hyphens.guess(word)
        built = self._prefixes.guess(word)
        if built and word.islower():
            return built
        # Whatever else such a word looks like, it may be a name or a lemma of its own.
        by_ending = (
            self._endings.guess(word) if self._endings and len(word) >= SHORTEST_GUESSED else []
        )
        guesses = self._shapes.acronym(word) + (built or self._prefixes.with_particle(word))
        if not guesses:
            return by_ending
        least = max(found.reading.weight for found in guesses)
        return guesses + [
            found._replace(reading=revised(found.reading, weight=found.reading.weight + least))
            for found in by_ending
        ]
