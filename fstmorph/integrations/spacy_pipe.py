"""The spaCy component. spaCy finds it by entry point, and imports it for every pipeline."""

import os
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from spacy.attrs import SENT_START
from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.util import filter_spans

import fstmorph
from fstmorph.services.bundles import Bundle


class Component:
    """Fills in a Doc's lemmas, tags, features, sentence starts and entities."""

    def __init__(self, bundle: Bundle) -> None:
        self._bundle = bundle

    # Loaded late: `spacy.load` first passes the paths of the machine that saved the pipeline.
    @cached_property
    def _morphology(self) -> fstmorph.Morphology:
        return self._bundle.load()

    def __call__(self, doc: Doc) -> Doc:
        entities, starts = [], []
        # Sentences that an earlier component has marked are kept, and tagged one by one.
        for span in list(doc.sents) if doc.has_annotation("SENT_START") else [doc[:]]:
            sentences = list(self._morphology.tag(span.text))
            _label_tokens(span, sentences)
            starts += _sentence_starts(span, sentences)
            entities += [
                doc.char_span(
                    span.start_char + entity.start,
                    span.start_char + entity.end,
                    entity.label,
                    alignment_mode="expand",
                )
                for sentence in sentences
                for entity in sentence.entities
            ]
        if not doc.has_annotation("DEP"):
            _mark_sentences(doc, starts)
        # A blocked token is written as the start of an entity without a label.
        taken = {token.i for token in doc if token.ent_iob_ not in ("", "O")}
        free = [span for span in entities if taken.isdisjoint(range(span.start, span.end))]
        _set_entities(doc, filter_spans(free), taken)
        return doc

    def __reduce__(self) -> tuple[Any, ...]:
        return Component, (self._bundle,)

    def to_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> None:
        self._bundle.write(path)

    def from_disk(
        self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()
    ) -> "Component":
        return self._use(Bundle.read(path))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return self._bundle.pack()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Component":
        return self._use(Bundle.unpack(data))

    def _use(self, bundle: Bundle) -> "Component":
        self._morphology = bundle.load()
        self._bundle = bundle
        return self


def make_component(
    nlp: Language,
    name: str,
    archive: str | None,
    extra: str | list[str],
    model: str | None,
    encoding: str | None,
) -> Component:
    """The settings are the arguments of `fstmorph.load`."""
    return Component(Bundle(archive, [extra] if isinstance(extra, str) else extra, model, encoding))


Language.factory(
    "fstmorph",
    default_config={"archive": None, "extra": [], "model": None, "encoding": None},
    assigns=[
        "token.lemma",
        "token.pos",
        "token.tag",
        "token.morph",
        "token.is_sent_start",
        "token.ent_iob",
        "token.ent_type",
        "doc.sents",
        "doc.ents",
    ],
    func=make_component,
)


def _label_tokens(span: Span, sentences: Sequence["fstmorph.Sentence"]) -> None:
    from fstmorph.text.alignment import Label, Piece, align

    starts = (token.idx - span.start_char for token in span)
    pieces = [
        Piece(token.text, start, start + len(token))
        for token, start in zip(span, starts, strict=True)
    ]
    labels = align(pieces, [token for sentence in sentences for token in sentence.tokens])
    for token, label in zip(span, labels, strict=True):
        lemma, upos, xpos, feats = Label(token.text, "SPACE", "_SP") if token.is_space else label
        token.lemma_, token.pos_, token.tag_ = lemma, upos, xpos
        token.set_morph(feats)


def _sentence_starts(span: Span, sentences: Sequence["fstmorph.Sentence"]) -> list[int]:
    """White space stays with the sentence before it, or else with the first."""
    start = span.start_char if len(span) else 0
    ends = [token.idx + len(token) - start for token in span]
    return [span.start, *(span.start + bisect_right(ends, x.start) for x in sentences[1:])]


def _mark_sentences(doc: Doc, starts: list[int]) -> None:
    """As one array: setting a single token's flag makes spaCy search the whole Doc."""
    if not len(doc):
        return
    flags = doc.to_array([SENT_START])
    signed = flags.view("int64").reshape(-1)
    undecided = signed == 0
    signed[undecided] = -1
    signed[[start for start in starts if start < len(doc) and undecided[start]]] = 1
    doc.from_array([SENT_START], flags)


def _set_entities(doc: Doc, entities: list[Span], taken: set[int]) -> None:
    """The tokens that are `taken` keep what they have, and all others are outside an entity."""
    taken = taken.union(*(range(span.start, span.end) for span in entities))
    edges = [-1, *sorted(taken), len(doc)]
    outside = [doc[last + 1 : end] for last, end in pairwise(edges) if last + 1 < end]
    doc.set_ents(entities, outside=outside, default="unmodified")
