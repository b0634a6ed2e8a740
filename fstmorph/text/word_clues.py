"""What the dictionary says of a word that bears on where tokens and sentences end."""

from __future__ import annotations

from collections.abc import Sequence

from fstmorph.rules.book import RuleBook
from fstmorph.rules.kinds import Kind
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.abbreviations import Abbreviations
from fstmorph.text.characters import plain
from fstmorph.text.memo import Memo

TOKENS = Kind(
    "text/tokens.rules",
    run_on=("list NAME = [WORD...]",),
    tags="conjunction preposition adjective noun abbreviation given_name surname",
    lists="letters vowels leading numbering unit trailing also_words slashed glued domains "
    "articles openers polite unfinished modifiers verb finite",
)

_LONGEST_UNKNOWN_ABBREVIATION = 7


class Clues:
    """Without a dictionary no word has a reading, and only the word lists decide."""

    def __init__(self, book: RuleBook, dictionary: Dictionary | None = None) -> None:
        rules = self.rules = book.open(TOKENS)
        self.abbreviations = Abbreviations(rules)
        self.dictionary = dictionary
        self.readings = Memo(self._readings, 10_000).__getitem__
        self._vowels = "".join(rules.words("vowels"))
        self._openers, self._polite, self._unfinished, self._modifiers, self._is_verb = map(
            rules.any_listed, ("openers", "polite", "unfinished", "modifiers", "verb")
        )
        self._is_finite = rules.any_listed("finite", lambda letters: ":" + "|".join(letters))
        self._tags = {name: rules.test(rules.tags[name]) for name in TOKENS.tags.split()}

    def is_a(self, tag: str, word: str) -> bool:
        """Whether the word's best reading has one of the tags that `TOKENS` names."""
        return any(map(self._tags[tag], self.readings(word)[:1]))

    def is_common(self, word: str) -> bool:
        """Whether it is listed, and as no name."""
        readings = self.readings(word)
        return bool(readings) and not any(reading.lemma[:1].isupper() for reading in readings)

    def opens_sentence(self, word: str) -> bool:
        """Whether a capital on this word can only be that of a sentence's start."""
        return self.is_common(word) and self._openers(self.readings(word)[0])

    def opens_small_sentence(self, word: str) -> bool:
        """The same for a word in small letters, which must not link what comes before."""
        return self.opens_sentence(word) and not self.is_link(word)

    def opens_name(self, word: str) -> bool:
        """Whether a listed name of several words begins with it."""
        return self.dictionary is not None and self.dictionary.continues(plain(word))

    def is_link(self, word: str) -> bool:
        return self.is_a("preposition", word) or self.is_a("conjunction", word)

    def is_polite(self, word: str) -> bool:
        """Whether it may have a capital out of respect."""
        return any(map(self._polite, self.readings(word)))

    def may_be_predicate(self, word: str) -> bool:
        return any(self._is_verb(one) and self._is_finite(one) for one in self.readings(word)[:2])

    def is_unfinished(self, word: str) -> bool:
        """Whether something has to follow it, as it has a preposition."""
        return self.is_link(word) or any(map(self._unfinished, self.readings(word)[:1]))

    def belong_together(self, word: str, following: str) -> bool:
        """Whether two words are likely a modifier and its noun, or a listed name."""
        if self.dictionary and self.dictionary.lookup(f"{plain(word)} {plain(following)}"):
            return True
        is_modifier = any(map(self._modifiers, self.readings(word)[:1]))
        is_nominal = self.is_a("noun", following) or self.is_a("adjective", following)
        return is_modifier and is_nominal and following.islower()

    def ends_in_consonant(self, word: str) -> bool:
        return word[-1].isalpha() and word[-1].lower() not in self._vowels

    def is_cut_short(self, stem: str) -> bool:
        """Whether this is no word, not even a name, but the start of one up to a consonant."""
        dictionary = self.dictionary
        return (
            dictionary is not None
            and len(stem) <= _LONGEST_UNKNOWN_ABBREVIATION
            and stem.isalpha()
            and stem.islower()
            and self.ends_in_consonant(stem)
            and not dictionary.lookup(stem.upper())
            and not self.readings(stem)
            and (dictionary.lexicon.starts(stem) or stem.isascii())
        )

    def _readings(self, form: str) -> Sequence[Analysis]:
        dictionary, word = self.dictionary, plain(form)
        if dictionary is None or not word[0].isalnum():
            return ()
        return dictionary.lookup(word) or dictionary.lookup(dictionary.standard(word))
