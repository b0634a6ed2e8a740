"""Tag files as a stream of tasks, which any process can run and whose results join in order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from fstmorph.errors import DataError, Fault
from fstmorph.formats.conllu import MAX_SENTENCE_LINES, read_conllu
from fstmorph.formats.decoding import Source, read_chunks, read_line_batches, source_name
from fstmorph.text.output import Writer
from fstmorph.text.pieces import Piece
from fstmorph.text.pipeline import Pipeline
from fstmorph.text.surroundings import Surroundings, with_neighbours


class Options(NamedTuple):
    input_format: str = "text"
    output_format: str = "conllu"
    all_readings: bool = False
    encoding: str | None = None
    # Several files go into one output, which then says where each sentence comes from.
    name_files: bool = False
    traces: bool = False
    lines: bool = False
    treebank_lemmas: bool = False


class Task(NamedTuple):
    """Whole sentences of one file, from a character offset or, in CoNLL-U, a line number.

    A fault travels with the tasks, so that it is met after the text that came before it.
    """

    file: str
    text: str = ""
    position: int = 0
    faults: tuple[Fault, ...] = ()
    column: int = 0
    # The text before and after, where the output has entities.
    neighbours: tuple[Piece, ...] = ()


class Result(NamedTuple):
    file: str
    sentences: list[bytes]
    faults: tuple[Fault, ...] = ()


# Runs tasks, here or elsewhere, and yields their results in the same order.
Runner = Callable[[Iterable[Task]], Iterator[Result]]


class StreamTagger:
    def __init__(self, pipeline: Pipeline, options: Options) -> None:
        self.options = options
        self._pipeline = pipeline
        self._writer = Writer(pipeline, options.output_format, options.all_readings, options.traces)

    def tasks(self, source: Source) -> Iterator[Task]:
        """At least one task, even for an empty or unreadable file."""
        file = source_name(source)
        is_empty = True
        try:
            for task in self._tasks(source, file):
                is_empty = False
                yield task
        except DataError as error:
            yield Task(file, faults=error.faults)
        else:
            if is_empty:
                yield Task(file)

    def run(self, task: Task) -> Result:
        sentences = []
        try:
            for sentence in self._sentences(task):
                sentences.append(sentence)
        except DataError as error:
            return Result(task.file, sentences, error.faults)
        return Result(task.file, sentences, task.faults)

    def run_all(self, tasks: Iterable[Task]) -> Iterator[Result]:
        return map(self.run, tasks)

    def join(self, results: Iterable[Result]) -> Iterator[bytes]:
        """The bytes of one output file. Only here is it known which number a sentence has."""
        options = self.options
        is_numbered = (options.input_format, options.output_format) == ("text", "conllu")
        written, file = 0, None
        for result in results:
            if not is_numbered:
                yield b"".join(result.sentences)
            elif result.sentences:
                if options.name_files and result.file != file:
                    file = result.file
                    name = " ".join(file.split())
                    yield f"# newdoc id = {name}\n".encode("utf-8", "backslashreplace")
                numbered = enumerate(result.sentences, written + 1)
                yield b"".join([b"# sent_id = %d\n%b" % sentence for sentence in numbered])
                written += len(result.sentences)
            if result.faults:
                raise DataError(result.faults)

    def _tasks(self, source: Source, file: str) -> Iterator[Task]:
        options = self.options
        if options.input_format == "conllu":
            blocks = _whole_blocks(read_line_batches(source, options.encoding))
            yield from (Task(file, text, line) for text, line in blocks)
            return
        pieces = self._pipeline.cutters[options.lines].cut(read_chunks(source, options.encoding))
        if options.output_format != "jsonl":
            yield from (Task(file, x.text, x.origin, (), x.column) for x in pieces)
            return
        for piece, run in with_neighbours(pieces, options.lines):
            others = tuple(other for other in run if other is not piece)
            yield Task(file, piece.text, piece.origin, (), piece.column, others)

    def _sentences(self, task: Task) -> Iterator[bytes]:
        file = task.file if self.options.name_files else None
        if self.options.input_format == "conllu":
            for block in read_conllu(task.text.split("\n"), task.file, task.position):
                yield self._writer.block(block, file)
        else:
            piece = Piece(task.text, task.position, task.column)
            run = sorted([piece, *task.neighbours], key=lambda other: other.origin)
            surroundings = Surroundings(self._pipeline.split, run, self.options.lines)
            yield from self._writer.segments(surroundings.segments(piece), file, surroundings)


def _whole_blocks(batches: Iterable[list[str]]) -> Iterator[tuple[str, int]]:
    """Runs of lines that end at a blank line, each with the number of its first line."""
    pending: list[str] = []
    first_line = 1
    for batch in batches:
        fresh = range(len(pending) + len(batch), len(pending), -1)
        pending += batch
        end = next((end for end in fresh if not pending[end - 1].strip(" \t")), 0)
        if not end and len(pending) > MAX_SENTENCE_LINES:
            end = len(pending)  # The reader will refuse it.
        if end:
            yield "\n".join(pending[:end]), first_line
            del pending[:end]
            first_line += end
    if pending:
        yield "\n".join(pending), first_line
