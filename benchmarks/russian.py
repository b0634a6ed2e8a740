"""Compile pymorphy3's Russian dictionary from a DELAF, and compare every word's readings.

    python -m benchmarks.russian [--before CHECKOUT] [--keep DIR] [--shuffle]

A reading is a spelling, a lemma and a whole tag; order and scores are not compared. `parse` also
finds the words that have ё where it was given е. We match letters exactly, so we are asked for each
such spelling, and must give each reading under the spelling that `parse` gives it.

Memory is read from /proc, so this needs Linux. Nothing of the dictionary ships.
"""

import argparse
import contextlib
import itertools
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from benchmarks.processes import FSTMORPH, MEGABYTE, ROOT, Comparison, call

_TIMED_WORDS = 100_000
_SECONDS_BETWEEN_SAMPLES = 0.2
_DIFFERENCES_SHOWN = 10


def write_delaf(path: str) -> None:
    """`NOUN,anim,masc sing,nomn` becomes `NOUN+anim+masc:sing-nomn`. The lines come by form."""
    import pymorphy3

    from fstmorph.formats.atomic import atomic_write
    from fstmorph.formats.escapes import delaf_line

    with atomic_write(path) as file:
        for form, tag, lemma, *_ in pymorphy3.MorphAnalyzer().dictionary.iter_known_words():
            file.write(f"{delaf_line(form, lemma, *_in_dela(tag))}\n".encode())


def _in_dela(tag: object) -> tuple[str, str]:
    marks, _, cell = str(tag).partition(" ")
    return marks.replace(",", "+"), cell.replace(",", "-")


def write_shuffled(path: str, source: str) -> None:
    lines = Path(source).read_bytes().splitlines(keepends=True)
    random.Random(0).shuffle(lines)
    Path(path).write_bytes(b"".join(lines))


def write_parses(path: str) -> None:
    """A line for each distinct word of the dictionary: the word, then what `parse` says."""
    import pymorphy3

    from fstmorph.formats.atomic import atomic_write

    russian = pymorphy3.MorphAnalyzer()
    with atomic_write(path) as file:
        for word, _ in itertools.groupby(russian.dictionary.words.iterkeys()):
            readings = ((x.word, x.normal_form, *_in_dela(x.tag)) for x in russian.parse(word))
            file.write(_line(word, readings).encode())


def _line(word: str, readings: Iterable[tuple[str, ...]]) -> str:
    return "\t".join([word, *sorted(set(map(" ".join, readings)))]) + "\n"


def _spellings(word: str) -> Iterator[str]:
    return map("".join, itertools.product(*("её" if x == "е" else x for x in word)))


def check_readings(archive: str, parses: str) -> None:
    import fstmorph

    analyze = fstmorph.load(archive).analyze
    words = respelt = different = 0
    with open(parses, encoding="utf-8") as file:
        for theirs in file:
            word = theirs.partition("\t")[0]
            found = [x for spelling in _spellings(word) for x in analyze(spelling, guess=False)]
            ours = _line(word, ((x.form, x.lemma, x.lexical, x.code) for x in found))
            words += 1
            respelt += any(x.form != word for x in found)
            different += ours != theirs
            if ours != theirs and different <= _DIFFERENCES_SHOWN:
                print(f"ours:   {ours}theirs: {theirs}", end="", file=sys.stderr)
    print(f"{words:,} words, {different:,} differ; {respelt:,} also have readings spelt with ё")
    sys.exit(bool(different))


def write_sample(path: str, parses: str) -> None:
    """Distinct words in random order, so that no cache helps."""
    with open(parses, encoding="utf-8") as file:
        words = [line.partition("\t")[0] for line in file]
    Path(path).write_text("\n".join(random.Random(0).sample(words, _TIMED_WORDS)), encoding="utf-8")


def time_ours(sample: str, archive: str, checkout: str) -> None:
    sys.path.insert(0, checkout)
    import fstmorph

    _print_rate(fstmorph.load(archive).analyze, sample)


def time_theirs(sample: str) -> None:
    import pymorphy3

    _print_rate(pymorphy3.MorphAnalyzer().parse, sample)


def _print_rate(analyze: Callable[[str], object], sample: str) -> None:
    words = Path(sample).read_text(encoding="utf-8").split("\n")
    start = time.process_time()
    for word in words:
        analyze(word)
    print(len(words) / (time.process_time() - start))


def _proportional_size(process: int) -> int:
    """The bytes of a process and its descendants, with each shared page counted once."""
    size = 0
    with contextlib.suppress(OSError, IndexError):
        rollup = Path(f"/proc/{process}/smaps_rollup").read_text()
        size = int(rollup.split("\nPss:")[1].split()[0]) * 1024
        children = Path(f"/proc/{process}/task/{process}/children").read_text().split()
        size += sum(_proportional_size(int(child)) for child in children)
    return size


def _compile(name: str, checkout: Path, delaf: Path, archive: Path) -> float:
    command = [*FSTMORPH, "compile", str(delaf), "-o", str(archive)]
    with tempfile.TemporaryFile() as messages:
        start, peak = time.perf_counter(), 0
        process = subprocess.Popen(command, cwd=checkout, stderr=messages)
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            peak = max(peak, _proportional_size(process.pid))
            time.sleep(_SECONDS_BETWEEN_SAMPLES)
        seconds = time.perf_counter() - start
        _, status, usage = ended
        process.returncode = os.waitstatus_to_exitcode(status)
        messages.seek(0)
        if status:
            sys.exit(messages.read()[-2000:].decode(errors="replace"))
        lines = sum(1 for _ in messages)
    print(
        f"{name}: {seconds:.0f} s ({usage.ru_utime + usage.ru_stime:.0f} s of processor time), "
        f"{peak / MEGABYTE:,.0f} MB in all, {usage.ru_maxrss * 1024 / MEGABYTE:,.0f} MB in the "
        f"largest process, {lines:,} lines of warnings, "
        f"archive {archive.stat().st_size / MEGABYTE:.1f} MB",
        flush=True,
    )
    return seconds


def _made(path: Path, function: str, *arguments: object) -> Path:
    if not path.exists():
        call("russian", function, path, *arguments)
    return path


def compare(folder: Path, before: Path | None, shuffle: bool, runs: int) -> None:
    delaf = _made(folder / "ru.dic", "write_delaf")
    parses = _made(folder / "parses.tsv", "write_parses")
    sample = _made(folder / "sample.txt", "write_sample", parses)
    archive = folder / "ru.far"
    seconds = _compile("compile", ROOT, delaf, archive)
    timers = {"look-up": ("time_ours", sample, archive, ROOT), "parse": ("time_theirs", sample)}
    if before:
        old = folder / "before.far"
        print(f"{_compile('before', before, delaf, old) / seconds:.2f} times as fast")
        timers["look-up before"] = "time_ours", sample, old, before
    print(call("russian", "check_readings", archive, parses), end="", flush=True)
    if shuffle:
        shuffled = _made(folder / "shuffled.dic", "write_shuffled", delaf)
        _compile("shuffled", ROOT, shuffled, folder / "shuffled.far")
        print(call("russian", "check_readings", folder / "shuffled.far", parses), end="")
    rates = dict.fromkeys(timers, 0.0)
    for _, name in itertools.product(range(runs), timers):
        rates[name] = max(rates[name], float(call("russian", *timers[name])))
    theirs = rates.pop("parse")
    for name, ours in rates.items():
        print(Comparison(name, "pymorphy3's parse", ours, theirs))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--before", type=Path, metavar="DIR", help="another checkout to time")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="write the inputs here, once")
    parser.add_argument("--shuffle", action="store_true", help="also try the lines shuffled")
    parser.add_argument("--runs", type=int, default=3, help="the quickest look-up of these counts")
    args = parser.parse_args()
    if args.before and not (args.before / "fstmorph").is_dir():
        parser.error(f"{args.before} is not a checkout of fstmorph")
    with tempfile.TemporaryDirectory() as temporary:
        folder = (args.keep or Path(temporary)).resolve()
        folder.mkdir(exist_ok=True)
        compare(folder, args.before and args.before.resolve(), args.shuffle, args.runs)


if __name__ == "__main__":
    main()
