"""Try each way of reading an unlisted word in turn, and stop at the first that works."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial

from fstmorph.formats import layout
from fstmorph.formats.features import Features
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.formats.typography import curled
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.lookup.lexicons import CompiledLexicon, Lexicon
from fstmorph.runtime.unknown.broken_words import mended
from fstmorph.runtime.unknown.by_ending import SHORTEST_GUESSED, EndingGuesser
from fstmorph.runtime.unknown.by_hyphen import HyphenGuesser
from fstmorph.runtime.unknown.by_last_part import SHORTEST_FIRST, SHORTEST_LAST, CompoundGuesser
from fstmorph.runtime.unknown.by_prefix import PrefixGuesser
from fstmorph.runtime.unknown.by_respelling import Respeller
from fstmorph.runtime.unknown.by_shape import ShapeGuesser
from fstmorph.runtime.unknown.guess import PENALTY, Guess
from fstmorph.runtime.unknown.guessing_rules import GuessingRules
from fstmorph.runtime.unknown.spelling import Spelling
from fstmorph.runtime.walking.screens import Screen, Screened, Suspicion


class UnknownWords:
    """`lexicon` holds every listed word; `base` is the archive whose rules and guesser apply."""

    def __init__(self, lexicon: Lexicon, base: CompiledLexicon, features: Features) -> None:
        self._lexicon, self._base = lexicon, base
        self.spelling = Spelling(base.archive.rules)
        rules = GuessingRules(base.archive.rules)
        self._degrees = rules.degrees
        self._respeller = Respeller(self.spelling.rules, self._in_any_case)
        self._prefixes = PrefixGuesser(rules, lexicon.lookup, self._listed)
        self._compounds = CompoundGuesser(rules, lexicon.lookup, self._listed)
        self._hyphens = HyphenGuesser(rules, features, self._listed, self._read)
        self._shapes = ShapeGuesser(rules, lexicon, self.spelling.alphabet, base.conversions)
        self.numerals = self._shapes.numerals
        self._endings = EndingGuesser(base) if layout.GUESSER in base.archive else None
        self._is_plain, self._has_prefix = self.spelling.is_plain, self._prefixes.may_apply
        self._guesses_at_all = bool(self.spelling.alphabet)

    def analyze(self, word: str, guess: bool) -> tuple[Analysis, ...]:
        """The readings of a word that the walker did not find."""
        # By far the commonest case, so it goes straight to the walker.
        if guess and self.screened and (readings := self.screened(word)):
            return readings
        return self.analyze_unscreened(word, guess)

    def analyze_unscreened(self, word: str, guess: bool) -> tuple[Analysis, ...]:
        """The same readings, for a caller that has already tried the screen."""
        if self._is_plain(word):
            if not guess:
                return ()
            if self._has_prefix(word) or self._is_informal(word) or self._compounds.guess(word):
                return tuple(dict.fromkeys(found.reading for found in self._guess(word)))
            if self._endings and len(word) >= SHORTEST_GUESSED:
                return self._endings.read_small(word)
            return ()
        if len(word) > MAX_WORD_LENGTH:
            return ()
        if " " in word and (listed := self._lexicon.lookup(word)):
            return listed
        spellings = self._spellings(word)
        for spelling in spellings:
            if spelling != word and (readings := self._lexicon.lookup(spelling)):
                return tuple(revised(reading, form=word) for reading in readings)
        guesses = self._guess(spellings[-1]) if guess else []
        guessed = (found.reading for found in guesses)
        return tuple(dict.fromkeys(a if a.form == word else revised(a, form=word) for a in guessed))

    @cached_property
    def screened(self) -> Screened | None:
        """The quick tests of a plain word in `analyze`, for the walker to make by itself."""
        is_walked = self._lexicon is self._base
        if not (is_walked and self._endings and self._compounds.joins_at_ends):
            return None
        respeller, prefixes, compounds = self._respeller, self._prefixes, self._compounds
        is_spoken, is_prefixed, is_joined = respeller.may_apply, self._has_prefix, compounds.guess
        suspicions = (
            *(
                Suspicion(x.typed, x.meant, x.is_first, x.is_last, False, None)
                for x in respeller.outdated.all
            ),
            *(
                Suspicion(x.typed, x.meant, x.is_first, x.is_last, False, is_spoken)
                for x in respeller.spoken.all
            ),
            *(Suspicion(x, "", True, True, False, None) for x in self.spelling.substitutes),
            *(Suspicion(x, "", True, False, False, is_prefixed) for x in prefixes.starts),
            *(Suspicion(*x, False, False, True, is_joined) for x in compounds.joints),
        )
        alphabet, lengths = "".join(self.spelling.alphabet), (SHORTEST_FIRST, SHORTEST_LAST)
        walker, has_pattern = self._endings.walker, self._shapes.has_pattern
        return self._base.analyzer.screened(
            Screen(walker, alphabet, suspicions, *lengths, has_pattern)
        )

    def standard(self, word: str) -> str:
        """The spelling by which an unlisted word is read. A name in small letters keeps them."""
        if len(word) > MAX_WORD_LENGTH or (self._is_plain(word) and not self._is_informal(word)):
            return word
        spellings = self._spellings(word)
        if listed := next(filter(self._lexicon.lookup, spellings), None):
            return listed
        word = spellings[-1]
        modern = self._respeller.modern(word)
        if self._as_spelt(word, modern):
            return word
        meant = self._respeller.readings(word)
        if not meant:
            return modern
        return meant[0].form.lower() if word.islower() else meant[0].form

    def built(self, word: str) -> list[Analysis]:
        """The guesses that take an unlisted word for one that is made from listed ones."""
        if self._is_plain(word) and not (self._has_prefix(word) or self._compounds.cuts(word)):
            return []
        prefixed = self._prefixes.guess(word) or self._prefixes.with_particle(word)
        return [found.reading for found in prefixed or self._compounds.guess(word)]

    def is_shaped(self, word: str) -> bool:
        """Whether it is a word that no dictionary could list, such as laughter."""
        return bool(self._shapes.has_pattern(word) or ("-" in word and self._shapes.guess(word)))

    def is_first_part(self, text: str) -> bool:
        """Whether a compound may open with this text."""
        small = text.lower()
        return small in self._prefixes.prefixes or self._compounds.may_open(small)

    def meant(self, word: str) -> list[Analysis]:
        """The listed words of which this is a spoken, stretched or outdated spelling."""
        return self._respeller.readings(word)

    def names(self, text: str) -> tuple[Analysis, ...]:
        """Guesses for a text that is listed with more capitals than it has."""
        return tuple(found.reading for found in self._forgiven(text, self._names(text)))

    def forms(self, reading: Analysis) -> Sequence[Analysis]:
        """The paradigm of a guessed reading."""
        for found in self._guess(self._spellings(reading.form)[-1]):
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
        spellings = self._spellings(lemma)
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

    def _spellings(self, word: str) -> list[str]:
        return self.spelling.variants(mended(word, self._as_typed, self._degrees))

    def _as_typed(self, word: str) -> Sequence[Analysis]:
        """The listed readings of a word; as guesses, if its capitals or spelling are forgiven."""
        spelling = self.spelling.variants(word)[-1]
        return self._lexicon.lookup(spelling) or [
            revised(reading, guessed=True)
            for reading in self._names(spelling) or self._respeller.readings(spelling)
        ]

    def _in_any_case(self, word: str) -> Sequence[Analysis]:
        return self._lexicon.lookup(word) or self._names(word)

    def _names(self, word: str) -> Sequence[Analysis]:
        """What an unlisted word would be if it had more capitals. One in a text matches any."""
        capitals = word.upper()
        return self._lexicon.lookup(capitals) or (
            self._lexicon.lookup(curled(capitals)) if "'" in word else ()
        )

    def _is_informal(self, word: str) -> bool:
        """For a word in small letters, a quick test of whether `_forgiven` may have a reading."""
        return bool(
            self._respeller.may_apply(word)
            or self._lexicon.lookup(word.upper())
            or self._shapes.has_pattern(word)
        )

    def _as_spelt(self, word: str, modern: str) -> list[Guess]:
        """The guesses that are trusted before any other spelling of the word is tried."""
        if by_pattern := self._shapes.by_pattern(word, modern):
            return by_pattern
        if names := self._names(word):
            return _then(self._forgiven(word, names), self._by_parts(word), PENALTY)
        return self._prefixes.guess(word) if word.islower() else []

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
        modern = self._respeller.modern(word)
        if guesses := self._as_spelt(word, modern):
            return guesses
        if meant := self._respeller.readings(word):
            # With a capital it may be a name of its own all the same.
            others = [] if word.islower() or modern != word else self._by_parts(word)
            return _then(self._forgiven(word, meant), others, PENALTY)
        guesses = self._by_parts(modern)
        if modern == word:
            return guesses
        return [found._replace(reading=revised(found.reading, form=word)) for found in guesses]

    def _forgiven(self, word: str, readings: Sequence[Analysis]) -> list[Guess]:
        return [
            Guess(revised(a, form=word, guessed=True), partial(self._whole_paradigm, a))
            for a in readings
        ]

    def _whole_paradigm(self, reading: Analysis) -> list[Analysis]:
        cells = self._lexicon.forms(reading.lemma)
        return [revised(cell, guessed=True) for cell in cells if cell.lexical == reading.lexical]

    def _by_parts(self, word: str) -> list[Guess]:
        if not self.spelling.alphabet.issuperset(word.lower()):
            return self._shapes.guess(word) or self._hyphens.guess(word)
        built = self._prefixes.guess(word)
        if built and word.islower():
            return built
        # Whatever else such a word looks like, it may be a name or a lemma of its own.
        by_ending = (
            self._endings.guess(word) if self._endings and len(word) >= SHORTEST_GUESSED else []
        )
        built = built or self._prefixes.with_particle(word) or self._compounds.guess(word)
        guesses = self._shapes.acronym(word) + built
        return _then(guesses, by_ending)


def _then(better: list[Guess], worse: list[Guess], gap: float = 0.0) -> list[Guess]:
    """Both lists as one, in the order of their weights."""
    if not better:
        return worse
    least = max((x.reading.weight for x in better if not x.reading.rare), default=0.0) + gap
    return better + [
        found._replace(reading=revised(found.reading, weight=found.reading.weight + least))
        for found in worse
    ]
