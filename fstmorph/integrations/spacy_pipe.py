"""The spaCy component. spaCy finds it by entry point, and imports it for every pipeline."""

import os
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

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
        entities = []
        # Sentences that an earlier component has marked are kept, and tagged one by one.
        for span in list(doc.sents) if doc.has_annotation("SENT_START") else [doc[:]]:
            sentences = list(self._morphology.tag(span.text))
            _label_tokens(span, sentences)
            if not doc.has_annotation("DEP"):
                _mark_sentences(span, sentences)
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
        taken = {token.i for entity in doc.ents for token in entity}
        free = [span for span in entities if taken.isdisjoint(range(span.start, span.end))]
        doc.ents = [*doc.ents, *filter_spans(free)]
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


def _mark_sentences(span: Span, sentences: Sequence["fstmorph.Sentence"]) -> None:
    """White space stays with the sentence before it, or else with the first."""
    ends = [token.idx + len(token) - span.start_char for token in span]
    starts = {0, *(bisect_right(ends, sentence.start) for sentence in sentences[1:])}
    for index, token in enumerate(span):
        if token.is_sent_start is None:
            token.is_sent_start = index in starts
