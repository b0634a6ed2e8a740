"""A Morphology with the further tools that the commands and the workbench call."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from fstmorph.errors import Fault, LineError
from fstmorph.formats import layout
from fstmorph.formats.decoding import read_chunks, read_lines, source_name, source_of
from fstmorph.morphology import Morphology
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary

if TYPE_CHECKING:
    from decimal import Decimal

    from fstmorph.lexicography.anchors import Cells, Solution
    from fstmorph.lexicography.gaps import Gap
    from fstmorph.lexicography.reports import DictionaryReports, TextReports
    from fstmorph.lexicography.suggester import Suggester
    from fstmorph.services.proofreading import FileProofreader
    from fstmorph.synthesis.conjugation import Conjugator
    from fstmorph.text.proofreading.findings import Finding
    from fstmorph.text.streams import Options, StreamTagger
    from fstmorph.text.tagging.evaluation import Scores


class Toolkit(Morphology):
    """Each tool is imported when it is called. Files are read in the encoding that was given."""

    @property
    def dictionary(self) -> Dictionary:
        """For integrations and the workbench's calls. The front ends leave it alone."""
        return self._dictionary

    @property
    def arguments(self) -> tuple[str, tuple[str, ...], str | None, str | None]:
        """Those that make it again, with the path of the archive even if it is the bundled one."""
        return self._dictionary.archive.path, self._extra, self._model, self._encoding

    @property
    def conjugator(self) -> Conjugator:
        return self._conjugator

    def delaf(self, words: list[str], guess: bool, unread: Callable[[str], str]) -> bytes:
        return self._dictionary.delaf(words, guess, unread)

    def number_in(self, text: str) -> Decimal:
        """The number that a text gives in words or in digits. Raises UsageError."""
        from decimal import Decimal

        from fstmorph.formats.digits import parse_number

        value = self.read_number(text)
        return parse_number(text) if value is None else Decimal(str(value))

    def records(self) -> Iterator[Analysis]:
        return self._dictionary.records()

    def describe(self, code: str) -> str:
        return self._dictionary.cells.features.describe(code)

    def contents(self) -> tuple[dict[str, object], dict[str, str]]:
        """Facts about the archive, and the checksums of its sources."""
        lexicon, archive = self._dictionary.compiled, self._dictionary.archive
        is_compiled = type(lexicon.analyzer).__module__.endswith("._walker")
        facts = {
            "archive": archive.name,
            "format version": archive.manifest["format"],
            "size": f"{sum(archive.sizes().values()) / 1e6:.1f} MB",
            "lemmas": archive.manifest["lemmas"],
            "records": archive.manifest["records"],
            "lexical tags": len(lexicon.lexicals),
            "codes": len(lexicon.codes),
            "walker": "compiled" if is_compiled else "pure Python",
        }
        keys = layout.RELATION, layout.ANALYZER, layout.GENERATOR, layout.GUESSER
        states = {key: f"{len(archive.automaton(key))} states" for key in keys if key in archive}
        return facts | states, archive.sources()

    def stream_tagger(self, options: Options) -> StreamTagger:
        from fstmorph.text.pipeline import Pipeline
        from fstmorph.text.streams import StreamTagger

        if options.treebank_lemmas:
            return StreamTagger(Pipeline(self._dictionary, self._model, True), options)
        return StreamTagger(self._pipeline, options)

    def findings(self, text: str) -> Iterator[Finding]:
        return self._proofreader.findings(text)

    def file_proofreader(self, off: Collection[str], markdown: bool) -> FileProofreader:
        from fstmorph.services.proofreading import FileProofreader

        return FileProofreader(self._proofreader, off, markdown, self._encoding)

    def trained_model(self, paths: Sequence[str]) -> str:
        from fstmorph.text.pipeline import Pipeline
        from fstmorph.text.tagging import annotated, model, training

        sentences = annotated.read_annotated(paths, self._encoding)
        return model.format_model(training.train(Pipeline(self._dictionary), sentences))

    def scores(self, paths: Sequence[str]) -> Scores:
        from fstmorph.text.tagging import annotated, evaluation

        sentences = annotated.read_annotated(paths, self._encoding)
        return evaluation.evaluate(self._pipeline, sentences)

    def weights(self, paths: Sequence[str], comments: Sequence[str] = ()) -> Iterator[str]:
        from fstmorph.lexicography.estimation import estimate

        return estimate(self._dictionary, self._lines(paths)).lines(comments)

    def families(self) -> list[tuple[str, list[str]]]:
        return self._stemmer.families()

    def partners_of(self, reading: Analysis) -> list[str]:
        """The aspect partners of this one homonym; none if the grammar has no rules for them."""
        from fstmorph.lexicography.aspect import ASPECT

        if reading.guessed or not self._dictionary.archive.rules.paths_of(ASPECT):
            return []
        return self._aspects.of(reading.lemma, [reading.lexical])

    def reports(self) -> DictionaryReports:
        from fstmorph.lexicography.reports import DictionaryReports

        return DictionaryReports(self._dictionary)

    def text_reports(self, paths: Sequence[str]) -> TextReports:
        from fstmorph.lexicography.reports import TextReports

        tokens = itertools.chain.from_iterable(self._sentences(paths))
        return TextReports(self._dictionary, Counter(x for x in tokens if x[0].isalpha()))

    def vocabulary(self, paths: Sequence[str]) -> Counter[str]:
        from fstmorph.lexicography.gaps import vocabulary

        return vocabulary(self._sentences(paths), self._dictionary) if paths else Counter()

    @cached_property
    def suggester(self) -> Suggester:
        from fstmorph.extras import archive_grammar
        from fstmorph.lexicography.suggester import Suggester

        return Suggester(self._dictionary, archive_grammar(self._dictionary.archive))

    def gaps(self, words: Counter[str]) -> list[Gap]:
        from fstmorph.lexicography.gaps import find_gaps

        return find_gaps(self.suggester, words)

    def work_out(self, lemma: str, anchors: Cells, tag: str | None) -> Solution:
        from fstmorph.lexicography.anchors import work_out

        return work_out(self.suggester, lemma, anchors, tag)

    def name_entries(
        self, paths: Sequence[str], semantic_class: str | None, corpus: Sequence[str]
    ) -> Iterator[str | Fault]:
        """A DELAC line for each name in the files, or what is wrong with its line."""
        from fstmorph.extras import archive_grammar
        from fstmorph.lexicography.name_typer import NameTyper

        grammar = archive_grammar(self._dictionary.archive)
        typer = NameTyper(self._dictionary, grammar, self._lines(corpus))
        if semantic_class is not None:
            typer.check_class(semantic_class)
        for source in map(source_of, paths):
            for number, line in enumerate(read_lines(source, self._encoding), 1):
                try:
                    if line.strip():
                        yield str(typer.entry(line, semantic_class))
                except LineError as error:
                    yield Fault(source_name(source), number, str(error))

    def _lines(self, paths: Iterable[str]) -> Iterator[str]:
        return (line for path in paths for line in read_lines(path, self._encoding))

    def _sentences(self, paths: Iterable[str]) -> Iterator[list[str]]:
        """The tokens of each sentence, for tools that count words and need no tagger."""
        from fstmorph.text.pieces import Cutter
        from fstmorph.text.sentences import SentenceSplitter

        splitter = SentenceSplitter(self._dictionary.archive.rules, self._dictionary)
        cutter = Cutter(splitter)
        for source in map(source_of, paths):
            for piece in cutter.cut(read_chunks(source, self._encoding)):
                yield from (segment.forms for segment in splitter.split(*piece))
