"""Read a text as a noun phrase, and work out which of its forms a request means."""

from __future__ import annotations

from collections.abc import Sequence

from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.phrases.back import Back
from fstmorph.synthesis.phrases.concord import Concord, among
from fstmorph.synthesis.phrases.filling import Cell, Filler
from fstmorph.synthesis.phrases.front import Front
from fstmorph.synthesis.phrases.phrase import Member, Part, Phrase
from fstmorph.synthesis.phrases.phrase_words import read_words
from fstmorph.synthesis.phrases.tagged_groups import TaggedGroups
from fstmorph.synthesis.word_forms import WordForms

_MOST_WORDS = 40


class NounPhrases:
    def __init__(self, dictionary: Dictionary, words: WordForms) -> None:
        self._dictionary = dictionary
        self.concord = Concord(dictionary, words)
        self.rules = self.concord.rules
        self._filler = Filler(dictionary, words, self.concord)
        self.gender = self._filler.gender
        self.tagged = TaggedGroups(self.concord, words)

    def parse(
        self, text: str, guess: bool = True, chosen: Sequence[Analysis | None] = ()
    ) -> Phrase | None:
        """None for what is no noun phrase. A reading among `chosen` is preferred to others."""
        if len(text) > MAX_WORD_LENGTH:
            return None
        words = read_words(self._dictionary, self.rules, text, guess, chosen)
        if not (1 < len(words) <= _MOST_WORDS or len(words) == len(chosen) == 1):
            return None
        front = Front(self.concord, words)
        back = Back(self.concord, words, front)
        for group, parts in front.candidates():
            if (rest := back.parts(group)) is not None:
                members = sorted((parts | rest).items())
                return Phrase(text, [Member(*words[at][:2], *part) for at, part in members])
        return None

    def inflect(self, phrase: Phrase, code: str, head_number: str = "") -> list[str]:
        """The phrase with these letters changed, and the rest kept."""
        concord = self.concord
        if not self._dictionary.cells.features.is_consistent(code):
            return []
        shared = among(code, concord.numbers + self.rules.genders + concord.articles)
        if shared != code:
            others = "".join(letter for letter in code if letter not in shared)
            changed = self._filler.with_modifier_changed(phrase, others)
            return self.inflect(changed, shared, head_number) if changed else []
        number = among(code, concord.numbers) or self._number(phrase)
        if concord.is_address(number) and concord.is_plural(self._number(phrase)):
            number, code = self.rules.plural, code + concord.no_article
        article = self._article(phrase, number, among(code, concord.articles)[-1:])
        if article is None:
            return []
        # One request for the article may stand for two, and all members must take the same.
        cells = (
            Cell(number, among(code, self.rules.genders), one, head_number)
            for one in concord.any_article.get(article, [article])
        )
        return list(dict.fromkeys(x for cell in cells for x in self._filler.fill(phrase, cell)))

    def lemma(self, phrase: Phrase, keeps_number: bool) -> str:
        """The phrase without article or possessive clitic, and in the singular if it has one."""
        own = self.concord.plain(self._number(phrase))
        for number in [own] if keeps_number else [self.rules.singular, own]:
            if texts := self._filler.fill(phrase, Cell(number, is_lemma=True)):
                return texts[0]
        return phrase.text

    def is_lemma(self, readings: Sequence[Analysis | None], keeps_number: bool) -> bool:
        """A quick test that no word with these readings has anything to lose."""
        numbers = ("", self.rules.singular, self.rules.plural * keeps_number)
        return not any(
            self.concord.article(x)
            or self.concord.number(x) not in numbers
            or self.rules.possessor(x)
            for x in filter(None, readings)
        )

    def _number(self, phrase: Phrase) -> str:
        """That of a modifier shows an address that a title does not."""
        numbers = [self.concord.number(member.reading) for member in phrase.members]
        own = self.concord.number(phrase.head) or self.rules.singular
        return next(filter(self.concord.is_address, numbers), own)

    def _article(self, phrase: Phrase, number: str, asked: str) -> str | None:
        """The article that the phrase takes, which is "" for none; None if it cannot be had."""
        concord = self.concord
        had = "".join(concord.article(member.reading) for member in phrase.members)[:1]
        # A count form and a vocative have no article, unless a cardinal takes it.
        is_plain = number == concord.plain(number) or bool(phrase.having(Part.COUNTER))
        article = (asked or had * is_plain).replace(concord.no_article, "")
        if phrase.having(Part.POSSESSOR):
            if asked == concord.no_article or not is_plain:
                return None
            # The clitic alone makes a few nouns definite, but only in the form that they have.
            if not had and number == self._number(phrase):
                return ""
            return article or next(iter(concord.any_article), "")
        if article and not had and not self._filler.bearer(phrase):
            is_definite = any(self.rules.demonstrative(x.reading) for x in phrase.members)
            return "" if is_definite else None
        return article
