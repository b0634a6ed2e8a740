"""Noun chunks: non-recursive groups of a noun and the modifiers that agree with it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fstmorph.rules.kinds import Kind
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.tagsets.standard import UD_FEATURE, UD_TAG
from fstmorph.text.memo import Memo
from fstmorph.text.patterns import STATEMENTS, Patterns
from fstmorph.text.span_lemmas import SpanLemmas
from fstmorph.text.units import Chunk, Sentence, Token, extent, outline

KIND = Kind(
    "text/chunks.rules",
    run_on=STATEMENTS,
    lists="agreeing_features need_not_agree definite plural coordinators",
)


class Stage:
    """The grammar's rules give the shape of a chunk, and its lists what must agree in one."""

    def __init__(self, dictionary: Dictionary) -> None:
        rules = dictionary.archive.rules.open(KIND)
        self._lookup = dictionary.lookup
        self._lemmas = SpanLemmas(dictionary)
        self._patterns = Patterns(rules)
        self._features = rules.words("agreeing_features", UD_FEATURE)
        self._exempt = frozenset(rules.words("need_not_agree", UD_TAG, f"tag in {KIND.name}"))
        self._definite = frozenset(rules.words("definite", UD_TAG))
        self._plural = frozenset(rules.words("plural", UD_TAG))
        self._coordinators = frozenset(rules.words("coordinators", UD_TAG))
        self._spelt: Memo[tuple[str, str, str, str, str], str] = Memo(self._spell, 40_000)

    def find(self, sentence: Sentence) -> Iterator[Chunk]:
        tokens = sentence.tokens
        spelt = list(map(self._spelt.__getitem__, map(outline, tokens)))
        matches = self._patterns.match(spelt, lambda a, b: self._agree(tokens[a:b]))
        for first, end, label, _ in matches:
            feats = "|".join([str(token.feats) for token in tokens[first:end]])
            is_definite = not self._definite.isdisjoint(feats.split("|"))
            lemma = self._lemmas.of(tokens[first:end], _is_name(sentence, first))
            yield Chunk(*extent(sentence, range(first, end), label), is_definite, lemma=lemma)

    def _spell(self, key: tuple[str, str, str, str, str]) -> str:
        word, lemma, kind, upos, feats = key
        tags = [kind, upos, *feats.split("|")]
        return self._patterns.spell(word, [lemma], tags, self._lookup(word))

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


def _is_name(sentence: Sentence, first: int) -> bool:
    """Whether a chunk opens with a capital that is not just the sentence's."""
    tokens = sentence.tokens
    if not tokens[first].text[0].isupper():
        return False
    if first and not sentence.text.isupper() and tokens[first - 1].text[-1].islower():
        return True
    return any(entity.indices[0] == first for entity in sentence.entities)
