"""Named entities and quantities, by the lists and rules of the grammar."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from fstmorph.text.characters import plain
from fstmorph.text.memo import Memo
from fstmorph.text.patterns import Match, Patterns
from fstmorph.text.rulefile import RuleFile

if TYPE_CHECKING:
    from fstmorph.runtime.analysis import Analysis
    from fstmorph.text.units import Multiword, Token

RULES = ("text/entity-words.rules", "text/entities.rules")

_Key = tuple[str, str, str, "Analysis | None", Sequence["Analysis"]]


class EntityFinder:
    def __init__(self, files: Mapping[str, str]) -> None:
        self._patterns = Patterns(RuleFile(files, *RULES))
        self._spelt: Memo[_Key, str] = Memo(self._spell, 20_000)

    def find(self, tokens: Sequence[Token], multiwords: Sequence[Multiword] = ()) -> list[Match]:
        """Entities from left to right. To the rules, a multiword is one token."""
        starts, spelt = self._units(tokens, multiwords)
        return [
            Match(starts[match.first], starts[match.end], match.label)
            for match in self._patterns.match(spelt)
        ]

    def _units(
        self, tokens: Sequence[Token], multiwords: Sequence[Multiword]
    ) -> tuple[list[int], list[str]]:
        multiword_at = {multiword.indices[0]: multiword for multiword in multiwords}
        starts, spelt = [], []
        index, is_first = 0, True
        while index < len(tokens):
            token, multiword = tokens[index], multiword_at.get(index)
            starts.append(index)
            if multiword is None:
                key = (token.text, token.kind, token.upos, token.analysis, token.analyses)
                index += 1
            else:
                text = " ".join(tokens[member].text for member in multiword.indices)
                key = (text, "multiword", "PROPN", multiword.analysis, multiword.analyses)
                index += len(multiword.indices)
            unit = self._spelt[key]
            spelt.append(self._patterns.with_tag(unit, "first") if is_first else unit)
            is_first = token.kind == "punctuation" and (is_first or token.text in (":", "--"))
        return [*starts, len(tokens)], spelt

    def _spell(self, key: _Key) -> str:
        text, kind, upos, chosen, analyses = key
        word = plain(text)
        tags = {kind, upos}
        if word[0].isupper():
            tags.add("capital")
        if word.isupper() and len(word) > 1:
            tags.add("capitals")
        listed = [analysis for analysis in analyses if not analysis.guessed]
        for analysis in listed:
            tags.add("name" if analysis.lemma[0].isupper() else "common")
            tags.update(f"+{mark}" for mark in analysis.lexical.split("+"))
        if chosen is not None:
            tags.update(f"{name}={value}" for name, value in chosen.feats.items())
        lemmas = [analysis.lemma for analysis in listed or analyses[:1]]
        return self._patterns.spell(word, lemmas, tags)
