"""Named entities and quantities, by the lists and rules of the grammar."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fstmorph.rules.kinds import Kind
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.characters import plain
from fstmorph.text.memo import Memo
from fstmorph.text.patterns import STATEMENTS, Patterns
from fstmorph.text.span_lemmas import SpanLemmas
from fstmorph.text.units import Multiword, Sentence, Span, Token, extent

KIND = Kind(
    "text/entity-words.rules text/entities.rules",
    lines=("uninflected LABEL...",),
    run_on=STATEMENTS,
)
_TAGS = ("multiword", "first", "capital", "capitals", "name", "common")
NO_ENTITY = "NONE"

# A token's text, kind, part of speech and features.
_Key = tuple[str, str, str, str]


class Stage:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        rules = dictionary.archive.rules.open(KIND)
        self._patterns = Patterns(rules, _TAGS)
        self._uninflected = {x for one in rules.of("uninflected") for x in one.fields[1].split()}
        self._lemmas = SpanLemmas(dictionary)
        self._spelt: Memo[_Key, str] = Memo(self._spell, 20_000)

    def find(self, sentence: Sentence) -> Iterator[Span]:
        """Entities from left to right. To the rules, a multiword is one token."""
        starts, spelt = self._units(sentence.tokens, sentence.multiwords)
        for first, end, label in self._patterns.match(spelt):
            if label != NO_ENTITY:
                fields = extent(sentence, range(starts[first], starts[end]), label)
                # A date or an amount is no name, and has no other form.
                lemma = " ".join(fields[0].split())
                if label not in self._uninflected:
                    lemma = self._lemmas.of(sentence.tokens[starts[first] : starts[end]], True)
                yield Span(*fields, lemma=lemma)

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
                key = (token.text, token.kind, token.upos, str(token.feats))
                index += 1
            else:
                text = " ".join(tokens[member].text for member in multiword.indices)
                key = (text, "multiword", "PROPN", "")
                index += len(multiword.indices)
            unit = self._spelt[key]
            spelt.append(self._patterns.with_tag(unit, "first") if is_first else unit)
            is_first = token.kind == "punctuation" and (is_first or token.text in (":", "--"))
        return [*starts, len(tokens)], spelt

    def _spell(self, key: _Key) -> str:
        text, kind, upos, feats = key
        word = plain(text)
        analyses = self._dictionary.analyze(word)
        tags = {kind, upos, *feats.split("|")}
        if word[0].isupper():
            tags.add("capital")
        if word.isupper() and len(word) > 1:
            tags.add("capitals")
        listed = [analysis for analysis in analyses if not analysis.guessed]
        tags.update("name" if analysis.lemma[0].isupper() else "common" for analysis in listed)
        lemmas = [analysis.lemma for analysis in listed or analyses[:1]]
        return self._patterns.spell(word, lemmas, tags, listed)
