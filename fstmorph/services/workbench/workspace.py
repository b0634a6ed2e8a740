"""What a running workbench knows: the dictionary, its grammar, and the user's files."""

from __future__ import annotations

import os
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property

from fstmorph.errors import DataError, Fault, UsageError
from fstmorph.extras import archive_grammar, is_archive
from fstmorph.formats.dela import Entry, parse_entry
from fstmorph.formats.lexicon import LEXICON_VERSION, read_lexicon
from fstmorph.formats.type_index import TYPE_INDEX, TypeIndex, key_of
from fstmorph.formats.user_files import UserFile
from fstmorph.grammar.grammar import Grammar
from fstmorph.lexicography.analogy import read_type_index
from fstmorph.lexicography.suggester import Suggester
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.services.toolkit import Toolkit
from fstmorph.synthesis.tables.arrangement import Layout


class Workspace:
    """`lexicon`, `types` and `templates` are the only files that are ever written."""

    def __init__(
        self,
        archive: str | None = None,
        *,
        extra: Sequence[str] = (),
        model: str | None = None,
        encoding: str | None = None,
        lexicon: str | None = None,
        types: str | None = None,
        templates: str | None = None,
    ) -> None:
        written = [os.path.realpath(path) for path in (lexicon, types, templates) if path]
        if len(set(written)) < len(written):
            raise UsageError("--lexicon, --types and --templates must name different files")
        for path in filter(is_archive, written):
            raise UsageError(f"{path} is an archive; the workbench saves to text files")
        self.lexicon = UserFile(lexicon, encoding) if lexicon else None
        self.types = UserFile(types, encoding) if types else None
        self.templates = UserFile(templates, encoding) if templates else None
        self.archive = Archive(archive)
        self._archive_path = archive
        self._extra = list(extra)
        self._model = model
        self._encoding = encoding
        self._stamps = self._file_stamps()
        self._load()

    def refresh(self) -> None:
        """Load the lexicons again if one has changed, here or in the user's editor."""
        stamps = self._file_stamps()
        if stamps != self._stamps:
            self._load()
            self._stamps = stamps

    @property
    def dictionary(self) -> Dictionary:
        return self.morphology.dictionary

    @cached_property
    def grammar(self) -> Grammar:
        return archive_grammar(self.archive)

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.archive.rules, Dictionary(self.archive).cells.features)

    @cached_property
    def suggester(self) -> Suggester:
        return Suggester(Dictionary(self.archive), self.grammar, self._type_index)

    def entries_of(self, lemma: str) -> list[Entry]:
        """The DELAS entries of a lemma, in the user's lexicon and in the archive."""
        entries = [entry for entry in self._own_entries if entry.lemma == lemma]
        if TYPE_INDEX in self.archive:
            classes, keys, numbers = self._type_index
            first, end = bisect_left(keys, key_of(lemma)), bisect_right(keys, key_of(lemma))
            names = (classes[number] for number in numbers[first:end])
            entries += [parse_entry(f"_,{name}")._replace(lemma=lemma) for name in names]
        return entries

    def add_entry(self, entry: Entry) -> bool:
        """Append a checked entry to the user's lexicon; False if it is there already."""
        lexicon = required(self.lexicon, "--lexicon")

        def appended(lines: list[str]) -> list[str]:
            if _identity(entry) in map(_identity, _entries(lexicon.path, lines)):
                return lines
            return [*(lines or [f"/ fstmorph-lexicon {LEXICON_VERSION}"]), str(entry)]

        is_added = lexicon.change(appended)
        self.refresh()
        return is_added

    @cached_property
    def _type_index(self) -> TypeIndex:
        return read_type_index(self.archive)

    def _load(self) -> None:
        extra = list(self._extra)
        own_entries = []
        if self.lexicon and os.path.exists(self.lexicon.path):
            own_entries = _entries(self.lexicon.path, self.lexicon.lines())
            extra.append(self.lexicon.path)
        self.morphology = Toolkit(self._archive_path, extra, self._model, self._encoding)
        self._own_entries = own_entries

    def _file_stamps(self) -> list[tuple[int, int, int] | None]:
        return list(map(_stamp, [*self._extra, *([self.lexicon.path] if self.lexicon else [])]))


def required(file: UserFile | None, option: str) -> UserFile:
    if file is None:
        raise UsageError(f"there is no file to save to: start the workbench with {option} FILE")
    return file


def _entries(path: str, lines: list[str]) -> list[Entry]:
    """Raises DataError unless the lines are a DELAS, to which a line may be added."""
    faults: list[Fault] = []
    # Files joined with `cat` keep their byte-order marks.
    plain = (line.replace("\ufeff", "") for line in lines)
    items = [item for _, item in read_lexicon(path, plain, faults)]
    if errors := [fault for fault in faults if not fault.warning]:
        raise DataError(errors)
    entries = [item for item in items if isinstance(item, Entry)]
    if len(entries) < len(items):
        raise DataError(
            [Fault(path, 0, "this is a DELAF; --lexicon takes a DELAS, --extra either")]
        )
    return entries


def _identity(entry: Entry) -> Entry:
    return entry._replace(marks=tuple(sorted(entry.marks)), comment="", file="", line=0)


def _stamp(path: str) -> tuple[int, int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size
