"""The stages in a row: from raw text to sentences."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from fstmorph.text.characters import plain_words
from fstmorph.text.chunks import Chunker
from fstmorph.text.entities import EntityFinder
from fstmorph.text.kinds import Kinds
from fstmorph.text.memo import Memo
from fstmorph.text.multiwords import MultiwordFinder
from fstmorph.text.pieces import Cutter
from fstmorph.text.sentences import Segment, SentenceSplitter
from fstmorph.text.tagging import Choice, Tagger
from fstmorph.text.units import (
    Chunk,
    Features,
    Multiword,
    Sentence,
    Span,
    Token,
    VerbSpan,
    chosen_first,
)

if TYPE_CHECKING:
    from fstmorph.runtime.analysis import Analysis
    from fstmorph.runtime.dictionary import Dictionary
    from fstmorph.text.verbs import CompoundVerbs


class Pipeline:
    """Tags text with one dictionary and one model. A stage is set up when it is first needed."""

    def __init__(self, dictionary: Dictionary, model: str | None = None) -> None:
        self._dictionary = dictionary
        self._files = dictionary.archive.grammar_files
        self.splitter = SentenceSplitter(self._files, Memo(dictionary.lookup, 10_000).__getitem__)
        self.cutter = Cutter(self.splitter)
        self.tagger = Tagger(dictionary, model)
        self.kinds = Memo(self._kind)
        self.features = Memo(Features)

    def tag(self, text: str | Iterable[str]) -> Iterator[Sentence]:
        """The sentences of a text, or of the text that the given parts add up to."""
        for piece in self.cutter.cut(text):
            yield from map(self.sentence, self.splitter.split(piece.text, piece.origin))

    def sentence(self, segment: Segment) -> Sentence:
        return Sentence(segment.text, segment.origin + segment.starts[0], _Layers(self, segment))

    def choose(self, forms: list[str]) -> tuple[list[Sequence[Analysis]], list[Choice]]:
        """All the readings of each token of a sentence, and the one that fits."""
        words = plain_words(forms)
        readings = [word.readings for word in map(self.tagger.vocabulary.word, words)]
        return readings, self.tagger.choose(words)

    @cached_property
    def multiword_finder(self) -> MultiwordFinder:
        return MultiwordFinder(self._dictionary)

    @cached_property
    def entity_finder(self) -> EntityFinder:
        return EntityFinder(self._dictionary)

    @cached_property
    def chunker(self) -> Chunker:
        return Chunker(self._files)

    @cached_property
    def compound_verbs(self) -> CompoundVerbs:
        from fstmorph.text.verbs import CompoundVerbs

        return CompoundVerbs(self._dictionary)

    @cached_property
    def _kinds(self) -> Kinds:
        return Kinds(self.splitter.tokenizer.rules)

    def _kind(self, word: str) -> str:
        return self._kinds.of(word, self.tagger.vocabulary.word(word).readings)


class _Layers:
    """Runs the later stages on one sentence, and turns their token indices into spans."""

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
