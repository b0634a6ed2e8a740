"""The stages in a row: from raw text to sentences."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from fstmorph.text.characters import plain_words
from fstmorph.text.memo import Memo
from fstmorph.text.pieces import Cutter
from fstmorph.text.sentences import Segment, SentenceSplitter
from fstmorph.text.tagging import Choice, Tagger

if TYPE_CHECKING:
    from fstmorph.runtime.analysis import Analysis
    from fstmorph.runtime.dictionary import Dictionary
    from fstmorph.text.stages.chunks import Chunker
    from fstmorph.text.stages.entities import EntityFinder
    from fstmorph.text.stages.multiwords import MultiwordFinder
    from fstmorph.text.token_kinds import Kinds
    from fstmorph.text.units import Features, Sentence
    from fstmorph.text.verbs import CompoundVerbs


class Pipeline:
    """Tags text with one dictionary and one model. A stage is loaded when it is first needed."""

    def __init__(self, dictionary: Dictionary, model: str | None = None) -> None:
        self._dictionary = dictionary
        self._files = dictionary.archive.grammar_files
        self.splitter = SentenceSplitter(self._files, Memo(dictionary.lookup, 10_000).__getitem__)
        self.cutter = Cutter(self.splitter)
        self.tagger = Tagger(dictionary, model)
        self.kinds = Memo(self._kind)

    def tag(self, text: str | Iterable[str]) -> Iterator[Sentence]:
        """The sentences of a text, or of the text that the given parts add up to."""
        for piece in self.cutter.cut(text):
            yield from map(self.sentence, self.splitter.split(piece.text, piece.origin))

    def sentence(self, segment: Segment) -> Sentence:
        from fstmorph.text.layers import SentenceLayers
        from fstmorph.text.units import Sentence

        start = segment.origin + segment.starts[0]
        return Sentence(segment.text, start, SentenceLayers(self, segment))

    def choose(self, forms: list[str]) -> tuple[list[Sequence[Analysis]], list[Choice]]:
        """All the readings of each token of a sentence, and the one that fits."""
        words = plain_words(forms)
        readings = [word.readings for word in map(self.tagger.vocabulary.word, words)]
        return readings, self.tagger.choose(words)

    @cached_property
    def features(self) -> Memo[str, Features]:
        from fstmorph.text.units import Features

        return Memo(Features)

    @cached_property
    def multiword_finder(self) -> MultiwordFinder:
        from fstmorph.text.stages.multiwords import MultiwordFinder

        return MultiwordFinder(self._dictionary)

    @cached_property
    def entity_finder(self) -> EntityFinder:
        from fstmorph.text.stages.entities import EntityFinder

        return EntityFinder(self._dictionary)

    @cached_property
    def chunker(self) -> Chunker:
        from fstmorph.text.stages.chunks import Chunker

        return Chunker(self._files)

    @cached_property
    def compound_verbs(self) -> CompoundVerbs:
        from fstmorph.text.verbs import CompoundVerbs

        return CompoundVerbs(self._dictionary)

    @cached_property
    def _kinds(self) -> Kinds:
        from fstmorph.text.token_kinds import Kinds

        return Kinds(self.splitter.tokenizer.rules)

    def _kind(self, word: str) -> str:
        return self._kinds.of(word, self.tagger.vocabulary.word(word).readings)
