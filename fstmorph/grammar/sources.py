"""Gather lexicon files and check them against a grammar, finding every fault in one pass."""

from __future__ import annotations

import collections
import contextlib
import functools
import hashlib
import itertools
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from fstmorph.errors import DataError, Fault, LineError, UsageError, with_hint
from fstmorph.formats.decoding import Source, files_under, read_line_batches
from fstmorph.formats.dela import Entry, Record
from fstmorph.formats.layout import GRAMMAR_FOLDER
from fstmorph.formats.lexicon import read_lexicon
from fstmorph.formats.weight_files import WEIGHTS_SUFFIX, Weights
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.listed_forms import ListedForms
from fstmorph.grammar.record_reading import RecordReader, by_line, hidden_in

Path = str | os.PathLike[str]
Opener = Callable[[str], contextlib.AbstractContextManager[Source]]

_SUFFIXES_IN_FOLDERS = (".dic", ".dlf", ".dlc", WEIGHTS_SUFFIX)
_MOST_FAULTS_HELD = 1000
_RECORDS_BEFORE_SHARING = 100_000


@dataclass
class Sources:
    """What a set of files holds."""

    grammar: Grammar | None = None
    paths: list[str] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    # The forms of the entries that could not be checked without making them.
    inflected: dict[Entry, list[Record]] = field(default_factory=dict)
    records: ListedForms = field(default_factory=ListedForms)
    weights: Weights = field(default_factory=Weights)
    faults: list[Fault] = field(default_factory=list)
    lacking_types: set[str] = field(default_factory=set)

    def require_clean(self) -> None:
        """Raise DataError for the faults that are errors."""
        if errors := [fault for fault in self.faults if not fault.warning]:
            raise DataError(errors)

    def warn(self, stacklevel: int, count: int | None = None) -> None:
        """Issue one Python warning for all the harmless faults, of which there were `count`."""
        if self.faults:
            first, more = self.faults[0]._replace(warning=False), (count or len(self.faults)) - 1
            message = f"{first}; `fstmorph check` lists {more} more" if more else str(first)
            warnings.warn(message, stacklevel=stacklevel + 1)

    def checksums(self) -> dict[str, str]:
        """The SHA-256 of each source's text, which its encoding and line endings do not change."""
        return self.digests | _grammar_checksums(self.grammar.files if self.grammar else {})

    def expand(self) -> Iterator[Record]:
        """Every record, inflected with plain strings."""
        for entry in self.entries:
            yield from self.inflect(entry)
        yield from self.records

    def inflect(self, entry: Entry) -> list[Record]:
        """An entry's records; none without a grammar."""
        return self.inflected.get(entry) or (self.grammar.inflect(entry) if self.grammar else [])


def checksums_of(paths: Path | Iterable[Path], grammar_files: Mapping[str, str]) -> dict[str, str]:
    """What `Sources.checksums` would give for these files, without parsing them."""
    digests = {}
    for path, name in list_files(paths):
        digest = hashlib.sha256()
        collections.deque(_digested(read_line_batches(path), digest.update), maxlen=0)
        digests[name] = digest.hexdigest()
    return digests | _grammar_checksums(grammar_files)


def _grammar_checksums(files: Mapping[str, str]) -> dict[str, str]:
    return {GRAMMAR_FOLDER + x: hashlib.sha256(files[x].encode()).hexdigest() for x in files}


def read_sources(
    paths: Path | Iterable[Path],
    grammar: Grammar | None,
    default_grammar: Callable[[], Grammar | None],
    *,
    kind: str | None = None,
    encoding: str | None = None,
    report: Callable[[Fault], None] | None = None,
    opener: Opener = contextlib.nullcontext,
) -> Sources:
    """Read files and folders. With no grammar, the first entry to inflect calls for the default.

    Should that be None, entries are checked for their syntax alone. With `report`, the faults go
    there as they are found, and are not kept.
    """
    sources = Sources(grammar)
    for path, name in list_files(paths):
        is_repeated = path in sources.paths and os.path.isfile(path)
        hand_on = (lambda fault: None) if is_repeated else report or sources.faults.append
        sources.paths.append(path)
        digest = hashlib.sha256()
        with opener(path) as source:
            batches = _digested(read_line_batches(source, encoding), digest.update)
            _read_file(sources, path, batches, kind, default_grammar, hand_on)
        # Under an ASCII locale a name's letters arrive as escaped bytes.
        name = name.encode(errors="surrogateescape").decode(errors="replace")
        while name in sources.digests:
            name += "'"
        sources.digests[name] = digest.hexdigest()
    if sources.grammar:
        sources.records.recode = functools.cache(sources.grammar.normalized)
    return sources


def _read_file(
    sources: Sources,
    path: str,
    batches: Iterator[list[str]],
    kind: str | None,
    default_grammar: Callable[[], Grammar | None],
    report: Callable[[Fault], None],
) -> None:
    """Report the file's faults once each and by line, holding only a few at a time."""
    faults: list[Fault] = []
    lines_read = 0

    def flush() -> None:
        for fault in by_line(faults):
            report(fault)
        faults.clear()

    def read_alone() -> Iterator[list[str]]:
        """The batches until the file proves to be a long DELAF."""
        nonlocal lines_read
        enough = len(sources.records) + _RECORDS_BEFORE_SHARING
        for batch in batches:
            if len(faults) > _MOST_FAULTS_HELD:
                flush()
            yield batch
            lines_read += len(batch)
            if len(sources.records) >= enough:
                return

    lines = itertools.chain.from_iterable(read_alone())
    records = RecordReader(path, lambda: sources.grammar or default_grammar())
    try:
        if path.lower().endswith(WEIGHTS_SUFFIX):
            sources.weights.read(path, lines, faults)
        else:
            for number, item in read_lexicon(path, lines, faults, kind):
                if isinstance(item, Record):
                    records.add(item, number, sources.records, faults)
                else:
                    _add_entry(sources, item, default_grammar, faults)
            flush()
            records.read_rest(batches, lines_read, sources.records, report)
    except DataError as error:
        if error.faults[0].file != path:
            raise
        faults += error.faults
    flush()


def _add_entry(
    sources: Sources,
    entry: Entry,
    default_grammar: Callable[[], Grammar | None],
    faults: list[Fault],
) -> None:
    hidden = hidden_in(entry.lemma)
    grammar = sources.grammar = sources.grammar or default_grammar()
    try:
        if grammar and (records := grammar.check(entry)):
            sources.inflected[entry] = records
    except LineError as error:
        faults.append(Fault(entry.file, entry.line, with_hint(str(error), hidden)))
        sources.lacking_types.update(grammar.lacking_types(entry) if grammar else ())
        return
    sources.entries.append(entry)
    if hidden:
        faults.append(Fault(entry.file, entry.line, hidden, warning=True))


def _digested(batches: Iterable[list[str]], update: Callable[[bytes], None]) -> Iterator[list[str]]:
    for lines in batches:
        update("\n".join([*lines, ""]).encode(errors="replace"))
        yield lines


def list_files(paths: Path | Iterable[Path]) -> list[tuple[str, str]]:
    """Each file's path, and a name for it that is the same on any machine."""
    files = []
    for given in [paths] if isinstance(paths, str | os.PathLike) else paths:
        path = os.fspath(given)
        if not os.path.isdir(path):
            files.append((path, os.path.basename(path)))
            continue
        names = [name for name in files_under(path) if name.lower().endswith(_SUFFIXES_IN_FOLDERS)]
        if not names:
            raise DataError([Fault(path, 0, "this folder has no .dic file")])
        files += [(os.path.join(path, name), name) for name in names]
    if not files:
        raise UsageError("no lexicon file was given")
    return files
