"""Choose which words of a sentence are to be spelt by the dictionary, and check those."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fstmorph.runtime.correcting.corrector import Corrector, Misspelling
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.characters import first_word
from fstmorph.text.memo import Memo
from fstmorph.text.proofreading.error_rules import SPELLING
from fstmorph.text.proofreading.findings import Flaw
from fstmorph.text.units import Sentence, Token, as_read, mentions

_SUGGESTIONS = 5
_CHECKED_KINDS = ("word", "hyphenated")
# A word of up to so many letters may be an abbreviation or, in capitals, an acronym.
_LONGEST_ABBREVIATION = 5
_OMISSIONS = ("-", "'", "’")


class Misspellings:
    def __init__(self, dictionary: Dictionary, corrector: Corrector) -> None:
        self._lookup = dictionary.lookup
        self._name_cost = corrector.slips.cost["name"]
        self._checked: Memo[str, Misspelling | None] = Memo(
            lambda word: corrector.check(word, _SUGGESTIONS)
        )

    def find(self, sentence: Sentence, words: Sequence[str]) -> Iterator[Flaw]:
        """`words` are the sentence's tokens as they were typed."""
        tokens = sentence.tokens
        for at, (token, word) in enumerate(zip(tokens, words, strict=True)):
            if token.kind not in _CHECKED_KINDS or len(word) < 2 or self._lookup(word):
                continue
            # A word that was broken at the end of a line is judged as it was put together.
            wrong = self._checked[word if word.isprintable() and "¬" not in word else token.text]
            if wrong is None or self._is_cut_short(tokens, at) or _is_quoted_foreign(tokens, at):
                continue
            if word.islower() or wrong.is_certain or not self._may_be_name(sentence, at, wrong):
                flaw = Flaw(at, at + 1, SPELLING, list(wrong.suggestions), wrong.is_certain)
                yield self._joined(tokens, words, at, wrong) or flaw

    def _is_cut_short(self, tokens: Sequence[Token], at: int) -> bool:
        """An abbreviation, or a word before a hanging hyphen or an apostrophe."""
        word, after = tokens[at], tokens[at + 1 : at + 3]
        if after and after[0].start == word.end and after[0].text in _OMISSIONS:
            return not any(token.text == after[0].text for token in tokens[:at])
        has_dot = len(after) == 2 and after[0].text == "." and after[1].text[0].isalnum()
        is_short = len(word.text) <= _LONGEST_ABBREVIATION
        return is_short and (has_dot or bool(self._lookup(word.text + ".")))

    def _may_be_name(self, sentence: Sentence, at: int, wrong: Misspelling) -> bool:
        """For a word with capitals. It is no name only if they say nothing and a word is near."""
        texts = [token.text for token in sentence.tokens]
        word = texts[at]
        is_shouted = word.isupper() and len(word) > _LONGEST_ABBREVIATION
        if not (is_shouted or (at == first_word(texts, 0) and word[1:].islower())):
            return True
        if wrong.cost > self._name_cost or not self._lookup(wrong.suggestions[0].lower()):
            return True
        following = "".join(texts[at + 1 : at + 2])
        if following[:1].isupper() and not self._lookup(following.lower()):
            return True
        others = (
            token for other in mentions(sentence, word) for token in as_read(other).tokens[2:]
        )
        return not is_shouted and any(token.text == word for token in others)

    def _joined(
        self, tokens: Sequence[Token], words: Sequence[str], at: int, wrong: Misspelling
    ) -> Flaw | None:
        """The word together with its neighbour, if a stray space has cut one word in two."""
        for left in () if wrong.is_certain else (at, at - 1):
            if 0 <= left < len(words) - 1 and tokens[left + 1].start - tokens[left].end == 1:
                whole = words[left] + words[left + 1]
                readings = self._lookup(whole) if whole.isalpha() else ()
                # A word of one letter is more often a word than the end of another.
                if readings and len(words[left + 1]) > 1 and readings[0].weight < wrong.cost:
                    return Flaw(left, left + 2, SPELLING, [whole], False)
        return None


def _is_quoted_foreign(tokens: Sequence[Token], at: int) -> bool:
    """A word of another language that is written in our letters, among others of its kind."""
    foreign = (token for token in tokens if token.upos == "X" and token.kind in _CHECKED_KINDS)
    return tokens[at].upos == "X" and any(token is not tokens[at] for token in foreign)
