"""Noun chunks: non-recursive groups of a noun and the modifiers that agree with it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from fstmorph.text.characters import plain
from fstmorph.text.memo import Memo
from fstmorph.text.patterns import Match, Patterns
from fstmorph.text.rulefile import RuleFile

if TYPE_CHECKING:
    from fstmorph.text.units import Token

RULES = "text/chunks.rules"


class Chunker:
    """The grammar's rules give the shape of a chunk, and its lists what must agree in one."""

    def __init__(self, files: Mapping[str, str]) -> None:
        rules = RuleFile(files, RULES)
        self._patterns = Patterns(rules)
        self._features = rules.words("agreeing_features")
        self._exempt = frozenset(rules.words("need_not_agree"))
        self._definite = frozenset(rules.words("definite"))
        self._plural = frozenset(rules.words("plural"))
        self._coordinators = frozenset(rules.words("coordinators"))
        self._spelt: Memo[tuple[str, str, str, str, str], str] = Memo(self._spell, 20_000)

    def find(self, tokens: Sequence[Token]) -> list[Match]:
        spelt = [self._spelt[t.text, t.lemma, t.kind, t.upos, str(t.feats)] for t in tokens]
        return self._patterns.match(spelt, lambda first, end: self._agree(tokens[first:end]))

    def is_definite(self, chunk: Sequence[Token]) -> bool:
        return any(not self._definite.isdisjoint(str(token.feats).split("|")) for token in chunk)

    def _spell(self, key: tuple[str, str, str, str, str]) -> str:
        text, lemma, kind, upos, feats = key
        return self._patterns.spell(plain(text), [lemma], [kind, upos, *feats.split("|")])

    def _agree(self, chunk: Sequence[Token]) -> bool:
        *modifiers, noun = chunk
        # Singular adjectives add up to a plural noun when they are coordinated.
        if self._is_plural(noun) and any(t.upos in self._coordinators for t in modifiers):
            return True
        return all(self._agrees(modifier, noun) for modifier in modifiers)

    def _agrees(self, modifier: Token, noun: Token) -> bool:
        if modifier.upos in self._exempt or modifier.kind in self._exempt:
            return True
        if self._is_plural(modifier) and self._is_plural(noun):
            return True
        return noun.kind in self._exempt or all(
            modifier.feats[name] == noun.feats[name]
            for name in self._features
            if name in modifier.feats and name in noun.feats
        )

    def _is_plural(self, token: Token) -> bool:
        return not self._plural.isdisjoint(str(token.feats).split("|"))
