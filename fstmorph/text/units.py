"""What tagging gives: sentences, their tokens, and spans of tokens.

Offsets index the caller's own text: `text[unit.start:unit.end] == unit.text`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import Any, ClassVar, NamedTuple, Protocol, TypeVar

from fstmorph.formats.conllu import parse_feats
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.tagsets.frozen import FrozenDict
from fstmorph.text.verbs.group import VerbGroup


class Features(FrozenDict):
    """A token's UD features. `str()` is the FEATS column of CoNLL-U."""

    __slots__ = ("_column",)

    def __init__(self, column: str) -> None:
        super().__init__(parse_feats(column))
        self._column = column

    def __str__(self) -> str:
        return self._column

    def __reduce__(self) -> tuple[type[Features], tuple[str]]:
        return Features, (self._column,)


class Token(NamedTuple):
    """A token with the reading chosen for it (None for punctuation) and all that it has.

    `lemma`, `upos`, `xpos` and `feats` follow the treebank's conventions, so `lemma` may differ
    from `analysis.lemma`.
    """

    text: str
    start: int
    end: int
    kind: str
    analysis: Analysis | None
    analyses: Sequence[Analysis]
    lemma: str
    upos: str
    xpos: str
    feats: Features

    def __repr__(self) -> str:
        return f"Token({self.text!r}, {self.start}, {self.end}, {self.kind!r}, {self.upos!r})"


# What the rules of a stage see of a token's choice, as a key that is quick to make.
outline: Callable[[Token], tuple[str, str, str, str, str]] = attrgetter(
    "text", "lemma", "kind", "upos", "feats._column"
)


def chosen_first(token: Token) -> Sequence[Analysis]:
    """A token's readings, with the one that fits its context ahead of the others."""
    chosen, analyses = token.analysis, token.analyses
    if chosen is None or (analyses and chosen is analyses[0]):
        return analyses
    return (chosen, *[other for other in analyses if other is not chosen])


@dataclass(frozen=True, repr=False)
class Span:
    """Tokens that form a unit. `indices` are their places in `Sentence.tokens`.

    `lemma` is its dictionary form, which is the same for every mention of one name.
    """

    # What JSON shows of a span besides these fields.
    _SHOWN: ClassVar[tuple[str, ...]] = ()

    text: str
    start: int
    end: int
    label: str
    indices: tuple[int, ...]
    lemma: str = field(default="", kw_only=True, compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle from before spans had a lemma gives the text in its place."""
        vars(self).update({"lemma": state["text"], **state})

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.text!r}, {self.start}, {self.end}, {self.label!r})"


@dataclass(frozen=True, repr=False)
class Multiword(Span):
    """A dictionary entry of several words, labelled with its class."""

    _SHOWN = ("analysis",)
    analyses: Sequence[Analysis]

    @property
    def analysis(self) -> Analysis:
        return self.analyses[0]


@dataclass(frozen=True, repr=False)
class VerbSpan(Span):
    """A compound verb form. Words that it steps over are in `text` but not in `indices`."""

    _SHOWN = ("readings",)
    readings: tuple[VerbGroup, ...]


@dataclass(frozen=True, repr=False)
class Chunk(Span):
    """A noun with the modifiers that agree with it."""

    _SHOWN = ("roles", "definite")
    definite: bool

    @property
    def roles(self) -> str:
        """A letter for each token: H for the head that opens it, E extensions, T the tail."""
        return ("H" + "E" * (len(self.indices) - 2) + "T")[-len(self.indices) :]


class Source(Protocol):
    """Works out the parts of one sentence on demand."""

    def tokens(self) -> tuple[Token, ...]: ...
    def spans(self, stage: str, sentence: Sentence) -> tuple[Any, ...]: ...
    def mentions(self, word: str, sentence: Sentence) -> Iterator[Sentence]: ...
    def as_read(self, sentence: Sentence) -> Sentence: ...


STAGES: list[str] = []
_S = TypeVar("_S", bound=Span)


def _layer(stage: str, spans: type[_S]) -> cached_property[tuple[_S, ...]]:
    """Register a module of `stages`. Its spans are then checked, written and pickled."""
    STAGES.append(stage)
    return cached_property(lambda sentence: sentence._source.spans(stage, sentence))


class Sentence:
    """A sentence. Each of its layers is computed when it is first read."""

    multiwords = _layer("multiwords", Multiword)
    entities = _layer("entities", Span)
    verb_groups = _layer("verb_groups", VerbSpan)
    chunks = _layer("chunks", Chunk)

    def __init__(self, text: str, start: int, source: Source) -> None:
        self.text = text
        self.start = start
        self.end = start + len(text)
        self._source = source

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        return self._source.tokens()

    def __iter__(self) -> Iterator[Token]:
        return iter(self.tokens)

    def __len__(self) -> int:
        return len(self.tokens)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sentence):
            return NotImplemented
        return (self.text, self.tokens) == (other.text, other.tokens)

    def __hash__(self) -> int:
        return hash((self.text, self.start))

    def __repr__(self) -> str:
        return f"Sentence({self.text!r}, {self.start}, {self.end})"

    def __getstate__(self) -> dict[str, Any]:
        """Every layer, computed, so that a pickle does not carry the pipeline."""
        return {name: getattr(self, name) for name in ("text", "start", "end", "tokens", *STAGES)}


def mentions(sentence: Sentence, word: str) -> Iterator[Sentence]:
    """The nearby sentences in which this text stands too."""
    return sentence._source.mentions(word, sentence)


def as_read(sentence: Sentence) -> Sentence:
    """The sentence without its asides, and with each word spelt as it is listed."""
    return sentence._source.as_read(sentence)


def extent(
    sentence: Sentence, indices: Sequence[int], label: str
) -> tuple[str, int, int, str, tuple[int, ...]]:
    """The fields of a Span over these tokens."""
    start, end = sentence.tokens[indices[0]].start, sentence.tokens[indices[-1]].end
    text = sentence.text[start - sentence.start : end - sentence.start]
    return text, start, end, label, tuple(indices)
