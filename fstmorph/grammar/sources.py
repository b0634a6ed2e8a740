"""Gather lexicon files and check them against a grammar, finding every fault in one pass."""

from __future__ import annotations

import collections
import functools
import hashlib
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from fstmorph.errors import DataError, Fault, LineError, UsageError, with_hint
from fstmorph.formats.decoding import files_under, read_lines
from fstmorph.formats.dela import Entry, Record
from fstmorph.formats.layout import GRAMMAR_FOLDER
from fstmorph.formats.lexicon import read_lexicon
from fstmorph.formats.scripts import hidden_letter, unseen_character
from fstmorph.formats.weight_files import WEIGHTS_SUFFIX, Weights
from fstmorph.grammar.grammar import Grammar

Path = str | os.PathLike[str]

_SUFFIXES_IN_FOLDERS = (".dic", ".dlf", ".dlc", WEIGHTS_SUFFIX)


@dataclass
class Sources:
    """What a set of files holds."""

    grammar: Grammar | None = None
    paths: list[str] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    records: list[Record] = field(default_factory=list)
    weights: Weights = field(default_factory=Weights)
    faults: list[Fault] = field(default_factory=list)
    lacking_types: set[str] = field(default_factory=set)

    def require_clean(self, strict: bool = False) -> None:
        """Raise DataError for the faults that are errors; with `strict`, warnings are too."""
        errors = [f._replace(warning=False) for f in self.faults if strict or not f.warning]
        if errors:
            raise DataError(errors)

    def warn(self, stacklevel: int) -> None:
        """Issue one Python warning for all the harmless faults."""
        if self.faults:
            first, more = self.faults[0]._replace(warning=False), len(self.faults) - 1
            message = f"{first}; `fstmorph check` lists {more} more" if more else str(first)
            warnings.warn(message, stacklevel=stacklevel + 1)

    def checksums(self) -> dict[str, str]:
        """The SHA-256 of each source's text, which its encoding and line endings do not change."""
        return self.digests | _grammar_checksums(self.grammar.files if self.grammar else {})

    def expand(self) -> Iterator[Record]:
        """Every record, inflected with plain strings."""
        if self.grammar:
            for entry in self.entries:
                yield from self.grammar.inflect(entry)
        yield from self.records


def checksums_of(paths: Path | Iterable[Path], grammar_files: Mapping[str, str]) -> dict[str, str]:
    """What `Sources.checksums` would give for these files, without parsing them."""
    digests = {}
    for path, name in list_files(paths):
        digest = hashlib.sha256()
        collections.deque(_digested(read_lines(path), digest.update), maxlen=0)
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
) -> Sources:
    """Read files and folders. With no grammar, the first entry to inflect calls for the default.

    Should that be None, entries are checked for their syntax alone.
    """
    sources = Sources(grammar)
    for path, name in list_files(paths):
        sources.paths.append(path)
        digest, first_fault = hashlib.sha256(), len(sources.faults)
        lines = _digested(read_lines(path, encoding), digest.update)
        try:
            if path.lower().endswith(WEIGHTS_SUFFIX):
                sources.weights.read(path, lines, sources.faults)
            else:
                for number, item in read_lexicon(path, lines, sources.faults, kind):
                    _add(sources, item, path, number, default_grammar)
        except DataError as error:
            if error.faults[0].file != path:
                raise
            sources.faults += error.faults
        sources.faults[first_fault:] = sorted(sources.faults[first_fault:], key=lambda f: f.line)
        # Under an ASCII locale a name's letters arrive as escaped bytes.
        name = name.encode(errors="surrogateescape").decode(errors="replace")
        while name in sources.digests:
            name += "'"
        sources.digests[name] = digest.hexdigest()
    sources.faults = list(dict.fromkeys(sources.faults))
    if sources.grammar:
        sources.records = list(map(sources.grammar.normalized, sources.records))
    return sources


def _add(
    sources: Sources,
    item: Entry | Record,
    path: str,
    number: int,
    default_grammar: Callable[[], Grammar | None],
) -> None:
    hidden = _hidden(item.lemma)
    if isinstance(item, Record):
        sources.records.append(item)
        hidden = hidden or _hidden(item.form)
        if _repeats_pos(item.lexical) and not _is_tag_of(
            sources.grammar or default_grammar(), item
        ):
            cause = "the part of speech is repeated as a mark"
            sources.faults.append(Fault(path, number, cause, warning=True))
    else:
        grammar = sources.grammar = sources.grammar or default_grammar()
        try:
            if grammar:
                grammar.check(item)
        except LineError as error:
            sources.faults.append(Fault(path, number, with_hint(str(error), hidden)))
            sources.lacking_types.update(grammar.lacking_types(item) if grammar else ())
            return
        sources.entries.append(item)
    if hidden:
        sources.faults.append(Fault(path, number, hidden, warning=True))


@functools.lru_cache(maxsize=4096)
def _repeats_pos(lexical: str) -> bool:
    pos, *marks = lexical.split("+")
    return pos in marks


def _is_tag_of(grammar: Grammar | None, record: Record) -> bool:
    """A grammar may name a mark like a part of speech: `N+N` is a neuter noun."""
    name, *marks = record.lexical.split("+")
    pos = grammar.parts_of_speech.get(name) if grammar else None
    return pos is not None and pos.marks.keys() >= set(marks)


def _hidden(word: str) -> str | None:
    return None if word.isascii() else hidden_letter(word) or unseen_character(word)


def _digested(lines: Iterable[str], update: Callable[[bytes], None]) -> Iterator[str]:
    for line in lines:
        update(f"{line}\n".encode(errors="replace"))
        yield line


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
