"""Tag files as a stream of tasks, which any process can run and whose results join in order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from fstmorph.errors import DataError, Fault
from fstmorph.formats.conllu import MAX_SENTENCE_LINES, read_conllu
from fstmorph.formats.decoding import Source, read_chunks, read_line_batches, source_name
from fstmorph.text.output import Writer
from fstmorph.text.pipeline import Pipeline


class Options(NamedTuple):
    input_format: str = "text"
    output_format: str = "conllu"
    all_readings: bool = False
    encoding: str | None = None
    # Several files go into one output, which then says where each sentence comes from.
    name_files: bool = False
    traces: bool = False


class Task(NamedTuple):
    """Whole sentences of one file, from a character offset or, in CoNLL-U, a line number.

    A fault travels with the tasks, so that it is met after the text that came before it.
    """

    file: str
    text: str = ""
    position: int = 0
    faults: tuple[Fault, ...] = ()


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
        file, encoding = source_name(source), self.options.encoding
        pieces: Iterable[tuple[str, int]]
        if self.options.input_format == "conllu":
            pieces = _whole_blocks(read_line_batches(source, encoding))
        else:
            pieces = self._pipeline.cutter.cut(read_chunks(source, encoding))
        is_empty = True
        try:
            for text, position in pieces:
                is_empty = False
                yield Task(file, text, position)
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

    def _sentences(self, task: Task) -> Iterator[bytes]:
        file = task.file if self.options.name_files else None
        if self.options.input_format == "conllu":
            for block in read_conllu(task.text.split("\n"), task.file, task.position):
                yield self._writer.block(block, file)
        else:
            # One stage at a time is kinder to the processor's caches.
            for segment in list(self._pipeline.splitter.split(task.text, task.position)):
                yield self._writer.segment(segment, file)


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
