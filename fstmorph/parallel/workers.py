"""What a worker does, wherever it runs."""

from __future__ import annotations

from collections.abc import Callable

from fstmorph.morphology import Morphology
from fstmorph.text.streams import Options, Result, StreamTagger, Task


def stream_tagger(morphology: Morphology, options: Options) -> StreamTagger:
    return StreamTagger(morphology._pipeline, options)


def prepare(morphology: Morphology, options: Options) -> Callable[[Task], Result]:
    """A forked worker inherits the morphology; any other gets its paths and maps the same file."""
    return stream_tagger(morphology, options).run
