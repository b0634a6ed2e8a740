"""The stages in a row: from raw text to sentences."""

from __future__ import annotations

import dataclasses
import importlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import compress, count
from operator import ne
from typing import Any

from fstmorph.errors import UsageError, each_text
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.characters import is_decorated, plain_words
from fstmorph.text.framing import Frame, Framer
from fstmorph.text.memo import Memo
from fstmorph.text.pieces import Cutter, Piece
from fstmorph.text.sentences import Segment, SentenceSplitter, segment_of
from fstmorph.text.surroundings import Surroundings, with_neighbours
from fstmorph.text.tagging.model import Model
from fstmorph.text.tagging.tagger import Tagger
from fstmorph.text.tagging.vocabulary import Choice, Word
from fstmorph.text.token_kinds import TokenKinds
from fstmorph.text.units import Features, Sentence, Token

_Run = tuple[Sequence[int], list[Word]]
_Chosen = tuple[list[Word], list[int]]


def stage_module(name: str) -> Any:
    return importlib.import_module(f"fstmorph.text.stages.{name}")


class Pipeline:
    """Tags text with one dictionary and one model. A stage is loaded when it is first needed."""

    def __init__(
        self,
        dictionary: Dictionary,
        model: str | Model | None = None,
        treebank_lemmas: bool = False,
    ) -> None:
        self.splitter = SentenceSplitter(dictionary.archive.rules, dictionary)
        # A piece is wanted again by the pieces on either side of it.
        self.split = lru_cache(3)(self._split)
        self.cutters = Memo[bool, Cutter](lambda lines: Cutter(self.splitter, lines))
        self.frame = Framer(self.splitter.clues, self.splitter.items).frame
        self.tagger = Tagger(dictionary, model, treebank_lemmas)
        self.stages = Memo[str, Any](lambda name: stage_module(name).Stage(dictionary))
        self._features = Memo(Features)

    def tag(self, text: str | Iterable[str], lines: bool = False) -> Iterator[Sentence]:
        """The sentences of a text, or of the text that the given parts add up to."""
        for piece, run in with_neighbours(self.cutters[lines].cut(text), lines):
            surroundings = Surroundings(self.split, run, lines)
            for segment in surroundings.segments(piece):
                yield self.sentence(segment, surroundings)

    def tag_tokens(self, tokens: Iterable[str]) -> Sentence:
        """The sentence's text is the tokens with a space between each two."""
        forms = list(each_text("tokens", tokens))
        if blank := [number for number, form in enumerate(forms) if not form.strip()]:
            raise UsageError(f"token {blank[0]} is blank: {forms[blank[0]]!r}")
        return self.sentence(segment_of(forms, [" "] * len(forms)))

    def sentence(self, segment: Segment, surroundings: Surroundings | None = None) -> Sentence:
        return Sentence(segment.text, segment.start, _Source(self, segment, surroundings))

    def runs(self, words: list[str]) -> list[_Run]:
        """The tokens that the tagger reads together: their indices, and what it knows of each."""
        return self.runs_in(words, self.frame(words))

    def choose(self, forms: list[str]) -> tuple[list[Word], list[Choice]]:
        """What is known of each token of a sentence, and the reading that fits it."""
        words = plain_words(forms)
        known, places = self.choose_in(words, self.frame(words))
        return known, list(map(self.tagger.choice, known, places))

    def choose_in(self, words: list[str], frame: Frame | None) -> _Chosen:
        """The same, with the place of each winner among its word's candidates."""
        return self._choose_in_runs(words, self.runs_in(words, frame))

    def _choose_in_runs(self, words: list[str], runs: list[_Run]) -> _Chosen:
        if len(runs) == 1:
            return runs[0][1], self.tagger.places(runs[0][1])
        known, places = [self.tagger.vocabulary.edge] * len(words), [0] * len(words)
        for indices, run in runs:
            for index, word, place in zip(indices, run, self.tagger.places(run), strict=True):
                known[index], places[index] = word, place
        return known, places

    def new_fields(self, word: Word, place: int) -> tuple[Any, ...]:
        """Those of a Token after its text and offsets."""
        analysis, lemma, upos, xpos, feats = self.tagger.choice(word, place)
        kind = self._kinds.of(word.text if "/" in word.text else word.spelling, word.readings)
        fields = kind, analysis, word.readings, lemma, upos, xpos, self._features[feats]
        word.fields[place] = fields
        return fields

    def rows(self, segments: list[Segment]) -> list[list[bytes]]:
        """The columns of CoNLL-U from FORM to FEATS, for the tokens of each sentence.

        Each step is taken for all of them, so that its tables stay in the processor's cache.
        """
        words = [plain_words(x.forms) if is_decorated(x.text) else x.forms for x in segments]
        runs = list(map(self.runs_in, words, list(map(self.frame, words))))
        chosen = list(map(self._choose_in_runs, words, runs))
        return list(map(self._rows, [x.forms for x in segments], words, chosen))

    def _rows(self, forms: list[str], words: list[str], chosen: _Chosen) -> list[bytes]:
        pairs = zip(*chosen, strict=True)
        rows = [word.rows.get(place) or self.tagger.new_row(word, place) for word, place in pairs]
        if words != forms:
            for index in compress(count(), map(ne, words, forms)):
                rows[index] = forms[index].encode() + rows[index][len(words[index].encode()) :]
        return rows

    def _split(self, piece: Piece, lines: bool) -> list[Segment]:
        return list(self.splitter.split(*piece, lines))

    def runs_in(self, words: list[str], frame: Frame | None) -> list[_Run]:
        vocabulary = self.tagger.vocabulary
        if frame is None:
            return [(range(len(words)), list(map(vocabulary.word, words)))]
        read = vocabulary.uncased if frame.is_titled else vocabulary.word
        return [
            (frame.body, list(map(read, map(words.__getitem__, frame.body)))),
            *((run, [vocabulary.word(words[index]) for index in run]) for run in frame.others),
        ]

    @cached_property
    def _kinds(self) -> TokenKinds:
        return TokenKinds(self.splitter.clues.rules)


class _Source:
    """Stages see a sentence as it is read: without asides, and each word as it is listed."""

    def __init__(
        self, pipeline: Pipeline, segment: Segment, surroundings: Surroundings | None
    ) -> None:
        self._pipeline = pipeline
        self._segment = segment
        self._surroundings = surroundings
        # That sentence and the places of its tokens, where it is not the one that was written.
        self._as_read: tuple[Sentence, Sequence[int]] | None = None

    def tokens(self) -> tuple[Token, ...]:
        pipeline, (text, forms, _, starts, origin) = self._pipeline, self._segment
        texts = plain_words(forms)
        frame = pipeline.frame(texts)
        words, places = pipeline.choose_in(texts, frame)
        new, fields = tuple.__new__, pipeline.new_fields
        tokens = tuple(
            [
                new(
                    Token,
                    (x, at + origin, at + origin + len(x)) + (y.fields.get(z) or fields(y, z)),
                )
                for x, at, y, z in zip(forms, starts, words, places, strict=True)
            ]
        )
        spellings = [word.spelling for word in words]
        if frame or spellings != forms:
            kept = frame.body if frame else range(len(forms))
            read = Sentence(
                text, self._segment.start, _Source(pipeline, self._segment, self._surroundings)
            )
            read.tokens = tuple([new(Token, (spellings[at], *tokens[at][1:])) for at in kept])
            self._as_read = read, kept
        return tokens

    def as_read(self, sentence: Sentence) -> Sentence:
        return self._as_read[0] if sentence.tokens and self._as_read else sentence

    def spans(self, stage: str, sentence: Sentence) -> tuple[Any, ...]:
        if not (sentence.tokens and self._as_read):
            return tuple(self._pipeline.stages[stage].find(sentence))
        read, places = self._as_read
        if len(places) == len(sentence.tokens):
            return tuple(getattr(read, stage))
        return tuple(
            dataclasses.replace(span, indices=tuple(places[at] for at in span.indices))
            for span in getattr(read, stage)
        )

    def mentions(self, word: str, sentence: Sentence) -> Iterator[Sentence]:
        if self._surroundings is not None:
            for segment in self._surroundings.mentions(word, sentence.start, sentence.end):
                yield self._pipeline.sentence(segment)
