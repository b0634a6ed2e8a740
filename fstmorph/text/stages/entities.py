"""Named entities and quantities, by the lists and rules of the grammar."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from fstmorph.rules.kinds import Kind
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.memo import Memo
from fstmorph.text.patterns import GUESS, STATEMENTS, Match, Patterns
from fstmorph.text.span_lemmas import SpanLemmas
from fstmorph.text.units import Multiword, Sentence, Span, Token, as_read, extent, mentions, outline

KIND = Kind(
    "text/entity-words.rules text/entities.rules",
    lines=("uninflected LABEL...", "shortened LABEL..."),
    run_on=(*STATEMENTS, GUESS),
)
_TAGS = ("multiword", "first", "capital", "capitals", "name", "common")
NO_ENTITY = "NONE"
# Other mentions that are asked about a doubtful name.
_MOST_MENTIONS = 6
_MOST_SENTENCES = 1000

_Key = tuple[str, str, str, str, str]


class Stage:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        rules = dictionary.archive.rules.open(KIND)
        self._patterns = Patterns(rules, _TAGS)
        self._uninflected = {x for one in rules.of("uninflected") for x in one.fields[1].split()}
        self._shortened = {x for one in rules.of("shortened") for x in one.fields[1].split()}
        self._lemmas = SpanLemmas(dictionary)
        self._spelt: Memo[_Key, str] = Memo(self._spell, 40_000)
        self._known: dict[str, dict[str, str]] = {}

    def find(self, sentence: Sentence) -> Iterator[Span]:
        """Entities from left to right."""
        matches = self._matches(sentence)
        self._remember(sentence, matches)
        for first, end, label, is_guess in matches:
            if is_guess:
                label = self._label_elsewhere(sentence, sentence.tokens[first:end]) or label
            if label != NO_ENTITY:
                fields = extent(sentence, range(first, end), label)
                # A date or an amount is no name, and has no other form.
                lemma = " ".join(fields[0].split())
                if label not in self._uninflected:
                    lemma = self._lemmas.of(sentence.tokens[first:end], True)
                yield Span(*fields, lemma=lemma)

    def _matches(self, sentence: Sentence) -> list[Match]:
        """By the indices of tokens. To the rules, a multiword is one token."""
        starts, spelt = self._units(sentence.tokens, sentence.multiwords)
        matches = self._patterns.match(spelt)
        if len(spelt) < len(sentence.tokens):
            return [Match(starts[x.first], starts[x.end], x.label, x.is_guess) for x in matches]
        return matches

    def _label_elsewhere(self, sentence: Sentence, tokens: Sequence[Token]) -> str | None:
        """What a rule makes of the same name in this sentence or, failing that, in a near one."""
        name, word = " ".join(token.text for token in tokens), tokens[-1]
        typed = sentence.text[word.start - sentence.start : word.end - sentence.start]
        others: Iterable[Sentence] = islice(mentions(sentence, typed), _MOST_MENTIONS)
        if sentence.text.count(typed) > 1:
            others = chain([sentence], others)
        return next(filter(None, (self._names(other).get(name) for other in others)), None)

    def _names(self, sentence: Sentence) -> dict[str, str]:
        """The label of each name that is no guess, and of the words that stand for it."""
        names = self._known.get(sentence.text)
        if names is None:
            read = as_read(sentence)
            names = self._remember(read, self._matches(read))
        return names

    def _remember(self, sentence: Sentence, matches: list[Match]) -> dict[str, str]:
        names: dict[str, str] = {}
        for first, end, label, is_guess in matches:
            if not (is_guess or label == NO_ENTITY or label in self._uninflected):
                words = [token.text for token in sentence.tokens[first:end]]
                short = [words[0], words[-1]] if label in self._shortened else words[:1]
                names |= dict.fromkeys([*short, " ".join(words)], label)
        if len(self._known) >= _MOST_SENTENCES:
            self._known.clear()
        self._known[sentence.text] = names
        return names

    def _units(
        self, tokens: Sequence[Token], multiwords: Sequence[Multiword]
    ) -> tuple[list[int], list[str]]:
        """Where each unit starts among the tokens, and how it is spelt."""
        starts, keys = list(range(len(tokens) + 1)), list(map(outline, tokens))
        for multiword in reversed(multiwords):
            first, end = multiword.indices[0], multiword.indices[-1] + 1
            text = " ".join(token.text for token in tokens[first:end])
            text = text.title() if multiword.analysis.guessed else text
            keys[first:end] = [(text, "", "multiword", "PROPN", "")]
            del starts[first + 1 : end]
        spelt = list(map(self._spelt.__getitem__, keys))
        is_first = True
        for at, (text, _, kind, _, _) in enumerate(keys):
            if is_first:
                spelt[at] = self._patterns.with_tag(spelt[at], "first")
            is_first = kind == "punctuation" and (is_first or text in (":", "--"))
        return starts, spelt

    def _spell(self, key: _Key) -> str:
        word, _, kind, upos, feats = key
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
