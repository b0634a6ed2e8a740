"""Runs the later stages on one sentence, and turns their token indices into spans."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from fstmorph.text.characters import plain_words
from fstmorph.text.units import Chunk, Multiword, Sentence, Span, Token, VerbSpan, chosen_first

if TYPE_CHECKING:
    from fstmorph.text.pipeline import Pipeline
    from fstmorph.text.sentences import Segment


class SentenceLayers:
    def __init__(self, pipeline: Pipeline, segment: Segment) -> None:
        self._pipeline = pipeline
        self._segment = segment
        self._words = plain_words(segment.forms)

    def tokens(self) -> tuple[Token, ...]:
        pipeline, segment = self._pipeline, self._segment
        readings, choices = pipeline.choose(self._words)
        columns = zip(segment.forms, segment.starts, self._words, readings, choices, strict=True)
        return tuple(
            Token(
                form,
                segment.origin + start,
                segment.origin + start + len(form),
                pipeline.kinds[word],
                choice.analysis,
                analyses,
                choice.lemma,
                choice.upos,
                choice.xpos,
                pipeline.features[choice.feats],
            )
            for form, start, word, analyses, choice in columns
        )

    def multiwords(self, sentence: Sentence) -> tuple[Multiword, ...]:
        return tuple(
            Multiword(*_span(sentence, range(first, end), label), analyses)
            for first, end, label, analyses in self._pipeline.multiword_finder.find(self._words)
        )

    def entities(self, sentence: Sentence) -> tuple[Span, ...]:
        matches = self._pipeline.entity_finder.find(sentence.tokens, sentence.multiwords)
        return tuple(
            Span(*_span(sentence, range(first, end), label)) for first, end, label in matches
        )

    def verb_groups(self, sentence: Sentence) -> tuple[VerbSpan, ...]:
        readings = list(map(chosen_first, sentence.tokens))
        return tuple(
            VerbSpan(*_span(sentence, match.indices, match.groups[0].label), match.groups)
            for match in self._pipeline.compound_verbs.find(self._words, readings)
        )

    def chunks(self, sentence: Sentence) -> tuple[Chunk, ...]:
        chunker, tokens = self._pipeline.chunker, sentence.tokens
        return tuple(
            Chunk(
                *_span(sentence, range(first, end), label), chunker.is_definite(tokens[first:end])
            )
            for first, end, label in chunker.find(tokens)
        )


def _span(
    sentence: Sentence, indices: Sequence[int], label: str
) -> tuple[str, int, int, str, tuple[int, ...]]:
    start, end = sentence.tokens[indices[0]].start, sentence.tokens[indices[-1]].end
    text = sentence.text[start - sentence.start : end - sentence.start]
    return text, start, end, label, tuple(indices)
