"""Keep snapshot/bg.far.xz, the compiled archive that lets the project install without pynini.

refresh    compile the sources and store the result, if it differs from the snapshot
check      fail unless the snapshot holds what the sources compile to
current    fail unless the snapshot records the checksums of the sources; compiles nothing
unpack     the same, and then write the snapshot's archive
compile    write a newly compiled archive
"""

from __future__ import annotations

import argparse
import json
import lzma
import sys
import tempfile
from pathlib import Path

import fstmorph
from fstmorph.formats import far, layout
from fstmorph.formats.atomic import atomic_write
from fstmorph.formats.decoding import read_text
from fstmorph.grammar.loading import read_grammar
from fstmorph.grammar.sources import checksums_of
from fstmorph.text.tagging.model import SHIPPED

ROOT = Path(__file__).resolve().parents[1]
LEXICON = ROOT / "lexicon" / "bg"
SNAPSHOT = ROOT / "snapshot" / "bg.far.xz"


def stored(snapshot: Path) -> bytes:
    """The archive in a snapshot; empty if the file is missing or damaged."""
    try:
        return lzma.decompress(snapshot.read_bytes())
    except (FileNotFoundError, lzma.LZMAError):
        return b""


def is_current(archive: bytes) -> bool:
    if not archive:
        return False
    manifest = json.loads(far.unpack_text(far.unpack_archive(memoryview(archive))[layout.MANIFEST]))
    grammar = read_grammar()[0] | {SHIPPED: read_text(LEXICON / "generated" / "model.tsv")}
    wanted = layout.FORMAT_VERSION, checksums_of(LEXICON, grammar)
    return (manifest["format"], manifest["sources"]) == wanted


def contents(archive: bytes) -> dict[str, bytes | str]:
    """The entries with their texts inflated, since each zlib deflates them in its own way."""
    found: dict[str, bytes | str] = {}
    for key, entry in far.unpack_archive(memoryview(archive)).items() if archive else ():
        try:
            found[key] = far.unpack_text(entry)
        except far.LayoutError:
            found[key] = bytes(entry)
    found.pop(layout.CHECKSUM, None)
    return found


def differences(one: bytes, other: bytes) -> list[str]:
    first, second = contents(one), contents(other)
    return sorted(key for key in first | second if first.get(key) != second.get(key))


def compiled() -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "bg.far")
        fstmorph.compile(LEXICON, path)
        return path.read_bytes()


def write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with atomic_write(path) as file:
        file.write(data)


def run(action: str, archive: Path | None, snapshot: Path) -> str | None:
    """Returns what is wrong, if anything is."""
    old = stored(snapshot)
    if action in ("current", "unpack") and not is_current(old):
        return f"{snapshot} was not compiled from these sources"
    if action == "current":
        return None
    if action in ("unpack", "compile"):
        if archive is None:
            return f"{action} needs the path of the archive to write"
        write(archive, old if action == "unpack" else compiled())
        return None
    new = archive.read_bytes() if archive else compiled()
    if not is_current(new):
        return f"{archive} was not compiled from these sources"
    if changed := differences(old, new):
        if action == "check":
            return f"{snapshot} differs in {', '.join(changed)}; run scripts/snapshot refresh"
        write(snapshot, lzma.compress(new))
    return None


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="scripts/snapshot", description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("action", choices=("refresh", "check", "current", "unpack", "compile"))
    parser.add_argument(
        "archive",
        metavar="FAR",
        type=Path,
        nargs="?",
        help="the archive to write; for refresh and check, one that was just compiled",
    )
    parser.add_argument("--snapshot", metavar="FILE", type=Path, default=SNAPSHOT)
    args = parser.parse_args()
    try:
        sys.exit(run(args.action, args.archive, args.snapshot))
    except (fstmorph.Error, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
