"""A second verb that has no auxiliary of its own, and shares that of the group before it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from fstmorph.grammar.verbs.verb_grammar import VerbGrammar
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.conjugation import Conjugator, stored_conjugator
from fstmorph.text.verbs.group import Match, VerbGroup
from fstmorph.text.verbs.words import Word


class SharedAuxiliaries:
    def __init__(self, dictionary: Dictionary, grammar: VerbGrammar) -> None:
        self._dictionary = dictionary
        self._grammar = grammar
        self._switch_words = grammar.switch_words
        self._joiners = grammar.joiners
        self._reach = max((sharing.reach for sharing in grammar.sharing), default=0)

    def after(self, match: Match, words: Sequence[Word]) -> Iterator[Match]:
        """The group of each verb that is joined to this one, and to that, and so on."""
        shared = [
            at
            for at in match.indices
            if at != match.head and words[at].text not in self._grammar.reflexives
            if words[at].step != "pronoun" or words[at].text in self._grammar.enclitics
        ]
        if self._switch_words.issuperset(words[at].text for at in shared):
            return
        slots, end = {verb.slot for verb in words[match.head].verbs}, match.indices[-1]
        while own := self._next_verb(words, end, slots):
            groups = self._groups(match.groups, words[own[-1]], [words[at].text for at in own[:-1]])
            if not groups:
                return
            yield Match((*shared, *own), own[-1], groups, is_shared=True)
            end = own[-1]

    def _next_verb(self, words: Sequence[Word], end: int, slots: set[str]) -> list[int]:
        """The verb after the next joiner, behind its own reflexive if it has one."""
        for joiner in range(end + 1, min(end + 2 + self._reach, len(words))):
            if words[joiner].text in self._joiners:
                break
            if words[joiner].is_verb or words[joiner].is_boundary:
                return []
        else:
            return []
        fitting = {
            slot
            for sharing in self._grammar.sharing
            if words[joiner].text in sharing.joiners and joiner - end - 1 <= sharing.reach
            for slot in slots & sharing.slots
        }
        own = []
        for at, word in enumerate(words[joiner + 1 : joiner + 4], joiner + 1):
            if word.text in self._grammar.reflexives:
                own.append(at)
            elif word.is_verb:
                return [*own, at] if any(verb.slot in fitting for verb in word.verbs) else []
            elif word.step not in ("pronoun", "adverb"):
                break
        return []

    def _groups(
        self, firsts: Sequence[VerbGroup], word: Word, clitics: list[str]
    ) -> tuple[VerbGroup, ...]:
        """Those of the first verb's readings in which this word is a form of its own verb."""
        groups = []
        for first in firsts:
            construction = first.tense, first.mood, first.voice
            subject = first.person, first.number, first.gender
            for verb in word.verbs:
                # A verb that needs the reflexive shares that too.
                for reflexive in [True] if clitics else dict.fromkeys([False, first.reflexive]):
                    switches = reflexive, first.negative, first.question
                    is_optional = clitics and clitics[0] != self._grammar.reflexive_of(
                        verb.lemma, verb.lexical
                    )
                    lemma = f"{verb.lemma} {clitics[0]}" if is_optional else verb.lemma
                    texts = self._conjugator.conjugate(
                        lemma, False, construction, switches, subject
                    )
                    if any(word.text in text.split() for text in texts):
                        groups.append(first._replace(lemma=lemma, reflexive=reflexive))
                        break
        return tuple(dict.fromkeys(groups))

    @cached_property
    def _conjugator(self) -> Conjugator:
        return stored_conjugator(self._dictionary)
