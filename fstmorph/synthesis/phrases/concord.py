"""Number, gender and article in a phrase: what a word shows of them, and when two words agree."""

from __future__ import annotations

from collections.abc import Container, Sequence

from fstmorph.errors import Error
from fstmorph.grammar.multiword.type_reader import MULTIWORD_TYPES, read_agreement
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.phrases.phrase_rules import PhraseRules
from fstmorph.synthesis.word_forms import WordForms


class Concord:
    """The roles are those of the multiword types, so listed names and phrases agree alike."""

    def __init__(self, dictionary: Dictionary, words: WordForms) -> None:
        book, features = dictionary.archive.rules, dictionary.cells.features
        self.rules = rules = PhraseRules(book)
        self._words = words
        self._agreement = read_agreement(book.open(MULTIWORD_TYPES), features, {})
        nouns, modifiers = map(self._agreement.role_of, (rules.noun, rules.adjective))
        if nouns is None or modifiers is None:
            raise Error("phrases need the multiword types' roles for nouns and for adjectives")
        self._nouns, self._modifiers = nouns, modifiers
        letters = features.letters.values()
        number = features.letters[rules.singular].feature
        self.numbers = "".join(x.letter for x in letters if x.feature == number)
        articles = [x for x in letters if x.feature in self._agreement.first_only]
        self.articles = "".join(x.letter for x in articles)
        self.no_article = among(features.unwritten, self.articles)
        # The letter that asks for any article, with those that it stands for.
        self.any_article = {x.letter: x.covers for x in articles if len(x.covers) > 1}

    def number(self, reading: Analysis) -> str:
        return among(reading.code, self.numbers)

    def article(self, reading: Analysis) -> str:
        return among(reading.code, self.articles)

    def genders(self, reading: Analysis) -> str:
        shown = among(reading.code, self.rules.genders)
        return shown or among(self._words.inherent(reading), self.rules.genders)

    def is_plural(self, number: str) -> bool:
        """A count form is plural too."""
        return self._modifiers.swaps.get(number, number) == self.rules.plural

    def is_address(self, number: str) -> bool:
        return number not in ("", self.rules.singular) and not self.is_plural(number)

    def plain(self, number: str) -> str:
        return self.rules.plural if self.is_plural(number) else self.rules.singular

    def request(self, is_noun: bool, number: str, gender: str, article: str) -> str:
        """What a member is asked for, in this cell of its phrase."""
        code = number + gender * (not self.is_plural(number)) + article
        role = self._nouns if is_noun else self._modifiers
        return self._agreement.codes(role, code, True)[0] + self.no_article * (not article)

    def agrees(self, modifier: Analysis, head: Analysis, names: Sequence[Analysis] = ()) -> bool:
        """A title may take its gender from the names after it."""
        number, shown = self.number(head), self.number(modifier)
        if self.rules.scale(modifier) or not shown:
            return self.is_plural(number) or not self.rules.counter(modifier)
        genders = "".join(map(self.genders, [head, *names]))
        if self.is_address(number):
            asked = (self._words.forms(modifier, number + gender) for gender in genders)
            return any(modifier.form in forms for forms in asked)
        if self.is_address(shown):
            return not self.is_plural(number) and self.rules.plain_title(head) and bool(names)
        is_alike = self.is_plural(shown) == self.is_plural(number)
        return is_alike and among(modifier.code, self.rules.genders) in genders


def among(code: str, letters: Container[str]) -> str:
    return "".join(letter for letter in code if letter in letters)
