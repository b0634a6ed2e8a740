"""Read the annotated sentences that a tagger is trained or scored on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from fstmorph.errors import DataError, Fault
from fstmorph.formats.conllu import EMPTY, Row, read_conllu
from fstmorph.formats.decoding import read_lines, source_name, source_of
from fstmorph.text.characters import plain_words


def read_annotated(paths: Iterable[str], encoding: str | None = None) -> Iterator[list[Row]]:
    """The words of each sentence, spelt as the pipeline passes them to the tagger."""
    for path in paths:
        source = source_of(path)
        name, annotated = source_name(source), False
        for block in read_conllu(read_lines(source, encoding), name):
            rows = block.words
            annotated = annotated or any(row.upos != EMPTY for row in rows)
            forms = plain_words([row.form for row in rows])
            yield [row._replace(form=form) for row, form in zip(rows, forms, strict=True)]
        if not annotated:
            raise DataError([Fault(name, 0, "not annotated: no word has its UPOS column filled")])
