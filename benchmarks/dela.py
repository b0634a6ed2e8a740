"""Real DELA dictionaries through compile and expand: the same records, the time and the memory.

python -m benchmarks.dela FILE... [--growth]

`--growth` also compiles every eighth, fourth and second lemma of the last file.
"""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

Record = tuple[str, str, tuple[str, ...], str]

_LINE = re.compile(r"((?:\\.|[^,])+),((?:\\.|[^.])*)\.((?:\\.|[^/])+)(?:/.*)?")


def lines_of(path: Path) -> list[str]:
    data = path.read_bytes()
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    return [line for line in map(str.strip, text.split("\n")) if line and line[0] != "/"]


def records_of(lines: list[str]) -> set[Record]:
    """A reader of its own, so that fstmorph's is not checked against itself."""

    def plain(text: str, joint: str = "=") -> str:
        return re.sub(r"\\(.)|=", lambda match: match[1] or joint, text)

    records = set()
    for line in lines:
        match = _LINE.fullmatch(line)
        if not match:
            sys.exit(f"not a DELAF line: {line}")
        lexical, *codes = re.findall(r"(?:\\.|[^:])+", match[3])
        marks = tuple(map(plain, re.findall(r"(?:\\.|[^+])+", lexical)))
        for joint in " -" if "=" in line else " ":
            form, lemma = plain(match[1], joint), plain(match[2] or match[1], joint)
            records.update((form, lemma, marks, plain(code)) for code in codes or [""])
    return records


def fstmorph(*arguments: object) -> tuple[int, str, float, float]:
    """A command's status, output, CPU seconds and peak megabytes."""
    command = [sys.executable, "-m", "fstmorph", *map(str, arguments)]
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode()
    return process.returncode, text, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def compiled(path: Path, archive: Path) -> str:
    status, _, seconds, megabytes = fstmorph("compile", path, "-o", archive)
    if status:
        sys.exit(f"{path} does not compile; `fstmorph check` says why")
    return f"compiled in {seconds:.1f} s of CPU and {megabytes:.0f} MB"


def round_trip(path: Path, folder: Path) -> bool:
    if not _LINE.fullmatch(lines_of(path)[0].partition("/")[0]):
        *lacking, summary = fstmorph("check", path)[1].splitlines()
        count = len("".join(lacking).partition(": ")[2].split())
        print(f"{path.name}: lemmas, of {count} types that the grammar lacks; {summary}")
        return True
    cost = compiled(path, folder / "out.far")
    fstmorph("expand", folder / "out.far", "-o", folder / "out.dic")
    before, after = records_of(lines_of(path)), records_of(lines_of(folder / "out.dic"))
    print(
        f"{path.name}: {len(before)} records, {len(before - after)} lost, "
        f"{len(after - before)} gained; {cost}",
        flush=True,
    )
    return before == after


def growth(path: Path, folder: Path) -> None:
    def lemma_hash(line: str) -> int:
        form, _, rest = line.partition(",")
        return zlib.crc32((rest.partition(".")[0] or form).encode())

    for step in (8, 4, 2):
        part = [line for line in lines_of(path) if lemma_hash(line) % step == 0]
        (folder / "part.dic").write_text("\n".join(part), "utf-8")
        cost = compiled(folder / "part.dic", folder / "part.far")
        print(f"1/{step} of {path.name}: {len(part)} lines, {cost}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path)
    parser.add_argument("--growth", action="store_true")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        # A child's peak memory starts from its parent's, which is still small here.
        if args.growth:
            growth(args.files[-1], Path(folder))
        same = [round_trip(path, Path(folder)) for path in args.files]
    return 0 if all(same) else 1


if __name__ == "__main__":
    sys.exit(main())
