"""Put the clitics of a verb group in order."""

from __future__ import annotations

from itertools import groupby

from fstmorph.formats.verb_rows import PRONOUN
from fstmorph.grammar.verbs.verb_grammar import VerbGrammar

Words = tuple[str, ...]


class CliticRules:
    def __init__(self, grammar: VerbGrammar) -> None:
        self._ranks = {word: rank for rank, word in enumerate(grammar.enclitics)}
        self._proclitics = frozenset(grammar.proclitics)
        self._negative = grammar.negatives[0] if grammar.negatives else None
        self._question = grammar.question

    def orders(self, words: Words, question: bool) -> list[Words]:
        """Every right order of these words, the one that stands alone first."""
        inside_clause = self._clustered(words)
        alone = self._inverted(inside_clause)
        if question:
            return self._questions(alone)
        return [alone] if alone == inside_clause else [alone, inside_clause]

    def _clustered(self, words: Words) -> Words:
        """Sort each run of enclitics."""
        result: list[str] = []
        for are_enclitics, run in groupby(words, self._ranks.__contains__):
            part = list(run)
            result += sorted(part, key=self._ranks.__getitem__) if are_enclitics else part
        return tuple(result)

    def _inverted(self, words: Words) -> Words:
        """Move the opening enclitics after the first word that they can lean on."""
        for at, word in enumerate(words):
            if word not in self._ranks:
                return self._clustered((word, *words[:at], *words[at + 1 :])) if at else words
        return words

    def _questions(self, words: Words) -> list[Words]:
        at = self._first_stressed(words)
        orders = [(*words[: at + 1], self._question, *words[at + 1 :])]
        # A pronoun that comes straight after the negative takes the stress, and so the particle.
        if at and words[at - 1] == self._negative and self._follows_pronoun(words[at]):
            orders.append((*words[:at], PRONOUN, self._question, *words[at:]))
        return orders

    def _first_stressed(self, words: Words) -> int:
        for at, word in enumerate(words):
            is_clitic = word in self._ranks or word in self._proclitics
            if not is_clitic or (at and words[at - 1] == self._negative):
                return at
        return len(words) - 1

    def _follows_pronoun(self, word: str) -> bool:
        if PRONOUN not in self._ranks or word in self._proclitics:
            return False
        return word not in self._ranks or self._ranks[word] > self._ranks[PRONOUN]
