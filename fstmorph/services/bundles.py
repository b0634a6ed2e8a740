"""The arguments of `load`, in a form that can take their files along to another machine."""

from __future__ import annotations

import io
import json
import os
import pathlib
import shutil
import tempfile
import weakref
import zipfile
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from fstmorph.errors import DataError, Fault
from fstmorph.formats.atomic import atomic_write
from fstmorph.morphology import Path
from fstmorph.services.toolkit import Toolkit

VERSION = 1
_MANIFEST = "bundle.json"


class Bundle:
    """The bundled archive is never copied: every installation has it."""

    def __init__(
        self, archive: str | None, extra: Sequence[str], model: str | None, encoding: str | None
    ) -> None:
        self._archive = archive and os.path.abspath(archive)
        self._extra = [os.path.abspath(path) for path in extra]
        self._model = model and os.path.abspath(model)
        self._encoding = encoding
        self._is_temporary = False

    def __reduce__(self) -> tuple[Callable[..., Bundle], tuple[Any, ...]]:
        if self._is_temporary:
            return Bundle.unpack, (self.pack(),)
        return Bundle, (self._archive, self._extra, self._model, self._encoding)

    def load(self) -> Toolkit:
        return Toolkit(self._archive, self._extra, self._model, self._encoding)

    def write(self, folder: Path) -> None:
        write_files(self.files(), folder)

    @classmethod
    def read(cls, folder: Path) -> Bundle:
        """The bundle in a folder. Its files are used where they are."""
        path = os.path.join(folder, _MANIFEST)
        try:
            manifest = json.loads(_read_file(path))
            if manifest["version"] > VERSION:
                cause = f"version {manifest['version']} is newer than {VERSION}; upgrade fstmorph"
                raise DataError([Fault(path, 0, cause)])
            archive, model = (manifest[key] for key in ("archive", "model"))
            return cls(
                archive and os.path.join(folder, archive),
                [os.path.join(folder, name) for name in manifest["extra"]],
                model and os.path.join(folder, model),
                manifest["encoding"],
            )
        except (ValueError, LookupError, TypeError):
            raise DataError([Fault(path, 0, "the file is damaged")]) from None

    def pack(self) -> bytes:
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as file:
            for name, data in self.files().items():
                # A ZipInfo has a fixed date, so equal bundles have equal bytes.
                file.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
        return packed.getvalue()

    @classmethod
    def unpack(cls, data: bytes) -> Bundle:
        """The bundle in these bytes. Its files stay in a temporary folder while it lives."""
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as file:
                files = {os.path.basename(name): file.read(name) for name in file.namelist()}
        except zipfile.BadZipFile:
            raise DataError([Fault("<bytes>", 0, "not a saved fstmorph component")]) from None
        folder = tempfile.mkdtemp(prefix="fstmorph-")
        try:
            write_files(files, folder)
            bundle = cls.read(folder)
        except BaseException:
            _remove(folder, os.getpid())
            raise
        weakref.finalize(bundle, _remove, folder, os.getpid())
        bundle._is_temporary = True
        return bundle

    def files(self) -> dict[str, bytes]:
        """Each file by its name in the bundle, with the manifest last."""
        from fstmorph.grammar.sources import list_files

        files: dict[str, bytes] = {}

        def added(path: str, stem: str) -> str:
            name = stem + pathlib.PurePath(path).suffix
            files[name] = _read_file(path)
            return name

        extra = enumerate(list_files(self._extra) if self._extra else [], 1)
        manifest = {
            "version": VERSION,
            "archive": self._archive and added(self._archive, "archive"),
            "extra": [added(path, f"extra-{number}") for number, (path, _) in extra],
            "model": self._model and added(self._model, "model"),
            "encoding": self._encoding,
        }
        return files | {_MANIFEST: json.dumps(manifest, indent=2).encode()}


def _read_file(path: str) -> bytes:
    try:
        return pathlib.Path(path).read_bytes()
    except OSError as error:
        raise DataError([Fault(path, 0, f"cannot read: {error.strerror or error}")]) from None


def write_files(files: Mapping[str, bytes], folder: Path) -> None:
    os.makedirs(folder, exist_ok=True)
    for name, data in files.items():
        with atomic_write(os.path.join(folder, name)) as file:
            file.write(data)


def _remove(folder: str, owner: int) -> None:
    # A forked worker must not take the files from under its parent.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)
