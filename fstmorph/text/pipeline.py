"""The stages in a row: from raw text to sentences."""

from __future__ import annotations

import importlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.characters import plain_words
from fstmorph.text.memo import Memo
from fstmorph.text.pieces import Cutter
from fstmorph.text.sentences import Segment, SentenceSplitter
from fstmorph.text.tagging.tagger import Tagger
from fstmorph.text.tagging.vocabulary import Choice
from fstmorph.text.token_kinds import TokenKinds
from fstmorph.text.units import Features, Sentence, Token


def stage_module(name: str) -> Any:
    return importlib.import_module(f"fstmorph.text.stages.{name}")


class Pipeline:
    """Tags text with one dictionary and one model. A stage is loaded when it is first needed."""

    def __init__(self, dictionary: Dictionary, model: str | None = None) -> None:
        lookup = Memo(dictionary.lookup, 10_000).__getitem__
        self.splitter = SentenceSplitter(dictionary.archive.rules, lookup)
        self.cutter = Cutter(self.splitter)
        self.tagger = Tagger(dictionary, model)
        self.stages = Memo[str, Any](lambda name: stage_module(name).Stage(dictionary))
        self.kinds = Memo(self._kind)
        self.features = Memo(Features)

    def tag(self, text: str | Iterable[str]) -> Iterator[Sentence]:
        """The sentences of a text, or of the text that the given parts add up to."""
        for piece in self.cutter.cut(text):
            yield from map(self.sentence, self.splitter.split(piece.text, piece.origin))

    def sentence(self, segment: Segment) -> Sentence:
        return Sentence(segment.text, segment.origin + segment.starts[0], _Source(self, segment))

    def choose(self, forms: list[str]) -> tuple[list[Sequence[Analysis]], list[Choice]]:
        """All the readings of each token of a sentence, and the one that fits."""
        words = plain_words(forms)
        readings = [word.readings for word in map(self.tagger.vocabulary.word, words)]
        return readings, self.tagger.choose(words)

    @cached_property
    def _kinds(self) -> TokenKinds:
        return TokenKinds(self.splitter.tokenizer.rules)

    def _kind(self, word: str) -> str:
        return self._kinds.of(word, self.tagger.vocabulary.word(word).readings)


class _Source(NamedTuple):
    pipeline: Pipeline
    segment: Segment

    def tokens(self) -> tuple[Token, ...]:
        pipeline, (_, forms, _, starts, origin) = self
        words = plain_words(forms)
        columns = zip(forms, starts, words, *pipeline.choose(words), strict=True)
        return tuple(
            Token(
                form,
                origin + start,
                origin + start + len(form),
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

    def spans(self, stage: str, sentence: Sentence) -> tuple[Any, ...]:
        return tuple(self.pipeline.stages[stage].find(sentence))
