"""A `.far` file, checked and mapped into memory."""

from __future__ import annotations

import json
import mmap
import os
import stat
import zlib
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, BinaryIO, TypeVar

from fstmorph.errors import ArchiveError
from fstmorph.formats import far, layout
from fstmorph.runtime.automaton import Automaton

if TYPE_CHECKING:
    from fstmorph.formats.type_index import TypeIndex
    from fstmorph.rules.book import RuleBook

BUNDLED = os.path.join(
    os.path.dirname(os.path.dirname(os.path.abspath(__file__))), "data", "bg.far"
)

_BLOCK_SIZE = 1 << 18
_T = TypeVar("_T")


class Archive:
    """The named automata and texts of one file; the bundled one if `path` is None."""

    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self.path = BUNDLED if path is None else os.path.abspath(path)
        self.name = self.path if path is None else os.fspath(path)
        try:
            with open(self.path, "rb", buffering=0) as file:
                self._open(file)
        except OSError as error:
            raise self.error(f"cannot read: {error.strerror or error}") from None
        except far.LayoutError as error:
            raise self.damaged(str(error)) from None

    @classmethod
    def in_memory(
        cls, name: str, entries: Mapping[str, bytes], manifest: dict[str, Any]
    ) -> Archive:
        """An archive of serialised entries that were never written to a file."""
        archive = cls.__new__(cls)
        archive.path = archive.name = name
        archive.manifest = manifest
        archive._entries = {key: memoryview(entry) for key, entry in entries.items()}
        return archive

    def __contains__(self, key: str) -> bool:
        return key in self._entries

    @property
    def grammar_files(self) -> Mapping[str, str]:
        """The grammar that the archive was compiled with: texts by relative path."""
        return _GrammarFiles(self)

    @cached_property
    def rules(self) -> RuleBook:
        from fstmorph.rules.book import RuleBook

        return RuleBook(self.grammar_files)

    def sizes(self) -> dict[str, int]:
        """The bytes that each entry takes."""
        return {key: len(entry) for key, entry in self._entries.items()}

    def type_index(self) -> TypeIndex:
        """Each lemma's type and marks. Empty in an archive that was compiled from forms."""
        from fstmorph.formats.type_index import TYPE_INDEX, parse_index

        try:
            return parse_index(self.text(TYPE_INDEX) if TYPE_INDEX in self else "")
        except ValueError:
            raise self.damaged("its index of types is unreadable") from None

    def sources(self) -> dict[str, str]:
        """The checksum of each file that the archive was compiled from."""
        return dict(self.manifest["sources"])

    def automaton(self, key: str) -> Automaton:
        return Automaton(self.arrays(key), self.name)

    def arrays(self, key: str) -> far.FstArrays:
        return self._unpack(key, far.unpack_fst)

    def text(self, key: str) -> str:
        return self._unpack(key, far.unpack_text)

    def lines(self, key: str) -> list[str]:
        return self.text(key).split("\n")[:-1]

    def error(self, cause: str) -> ArchiveError:
        return ArchiveError(f"{self.name}: {cause}")

    def damaged(self, how: str) -> ArchiveError:
        return self.error(f"the archive is truncated or corrupted ({how}); compile it again")

    def _unpack(self, key: str, unpack: Callable[[memoryview], _T]) -> _T:
        if key not in self._entries:
            raise self.error(f"the archive has no entry {key!r}")
        try:
            return unpack(self._entries[key])
        except far.LayoutError as error:
            raise self.damaged(str(error)) from None

    def _open(self, file: BinaryIO) -> None:
        is_file = stat.S_ISREG(os.fstat(file.fileno()).st_mode)
        if not is_file:
            raise self.error("an archive is mapped into memory, so it must be a regular file")
        start = file.read(len(far.FAR_MAGIC))
        if start != far.FAR_MAGIC and far.FAR_MAGIC.startswith(start):
            raise self.damaged(f"it has {len(start)} bytes")
        if start != far.FAR_MAGIC:
            raise self.error("not a .far archive; `fstmorph compile` makes one from a lexicon")
        data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        self._entries = far.unpack_archive(data)
        if layout.MANIFEST not in self and layout.CHECKSUM not in self:
            raise self.error("an OpenFst archive, but not one that fstmorph compiled")
        # A later format may be checked differently, so its version is read first.
        self.manifest = self._read_manifest()
        self.checksum = self.text(layout.CHECKSUM)
        computed = _checksum(file, layout.checksum_position(len(data), len(self._entries)))
        if computed != self.checksum:
            raise self.damaged(f"its checksum is {computed}, not {self.checksum[:8]!r}")

    def _read_manifest(self) -> dict[str, Any]:
        try:
            manifest = json.loads(self.text(layout.MANIFEST))
            version = manifest["format"]
            if version > layout.FORMAT_VERSION:
                raise self.error(
                    f"archive format {version} is newer than the {layout.FORMAT_VERSION} "
                    "that this release reads; upgrade fstmorph"
                )
            if _is_sound(manifest):
                return dict(manifest)
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            pass
        raise self.damaged("its manifest is unreadable")


def _is_sound(manifest: dict[str, Any]) -> bool:
    """Whether every field has the type that the rest of the runtime takes for granted."""
    counts = [manifest[key] for key in ("format", "lemmas", "records")]
    texts = [*manifest["sources"].values()]
    for cells in manifest["cells"].values():
        texts += cells
    for letter, name, feature, _, covers in manifest["features"] or ():
        texts += [letter, name, feature, covers]
    # Joining fails on what is not text, and encoding on half a character.
    "".join([*texts, *manifest["sources"], *manifest["cells"]]).encode()
    return manifest["format"] >= 1 and all(type(n) is int and 0 <= n < 1 << 40 for n in counts)


class _GrammarFiles(Mapping[str, str]):
    def __init__(self, archive: Archive) -> None:
        self._archive = archive

    def __contains__(self, path: object) -> bool:
        return f"{layout.GRAMMAR_FOLDER}{path}" in self._archive

    def __getitem__(self, path: str) -> str:
        if path not in self:
            raise KeyError(path)
        return self._archive.text(layout.GRAMMAR_FOLDER + path)

    def __iter__(self) -> Iterator[str]:
        for key in self._archive.sizes():
            if key.startswith(layout.GRAMMAR_FOLDER):
                yield key.removeprefix(layout.GRAMMAR_FOLDER)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _checksum(file: BinaryIO, digits_start: int) -> str:
    """Read, and not taken from the map, so that the file does not become resident."""
    crc = 0
    file.seek(0)
    while block := file.read(max(0, min(_BLOCK_SIZE, digits_start - file.tell()))):
        crc = zlib.crc32(block, crc)
    file.seek(layout.CHECKSUM_DIGITS, os.SEEK_CUR)
    return f"{zlib.crc32(file.read(), crc):08x}"
