"""A full compile beside expanding to a word list first, and at ten times the lexicon.

    python -m benchmarks.compiling [--skip-word-list]
    python -m benchmarks.compiling --before CHECKOUT

The word-list way needs several minutes and over 10 GB. With `--before`, that checkout and this one
take turns to compile its lexicon and grammar. A peak is that of the largest process.
"""

import argparse
import os
import resource
import sys
import tempfile
from pathlib import Path

from benchmarks.processes import FSTMORPH, LEXICON, MEGABYTE, ROOT, Comparison, Run, call, run

_MOST_BYTES = 19 * 2**30
# Joined to each lemma, these make the larger lexicon. They are not words, and are never shipped.
_SYLLABLES = ("", "ба", "ве", "ги", "до", "жу", "зъ", "ко", "лю", "мя")


def through_a_word_list() -> None:
    """The marks are left out, which makes its job smaller: with them it needs over 23 GB."""
    resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    import pynini

    from fstmorph.services import checked_sources

    pairs = (
        (pynini.escape(form), pynini.escape(f"{lemma}.{lexical.partition('+')[0]}:{code}"))
        for form, lemma, lexical, code in checked_sources(LEXICON, None, None, None).expand()
    )
    pynini.string_map(pairs, input_token_type="utf8", output_token_type="utf8").optimize()


def write_tenfold(path: str) -> None:
    """The syllable goes inside the lemma, so that the copies do not simply share a start."""
    from fstmorph.errors import Misfit
    from fstmorph.services import checked_sources

    sources = checked_sources(LEXICON, None, None, None)
    with open(path, "w", encoding="utf-8") as file:
        for entry in sources.entries:
            for number, syllable in enumerate(_SYLLABLES if not entry.components else [""]):
                at = min(number % 3 + 1, len(entry.lemma) // 3)
                copy = entry._replace(lemma=entry.lemma[:at] + syllable + entry.lemma[at:])
                try:
                    sources.grammar.check(copy)
                except Misfit:
                    continue
                print(copy, file=file)


def _report(name: str, result: Run, archive: Path | None = None) -> None:
    size = f", archive {archive.stat().st_size / MEGABYTE:.1f} MB" if archive else ""
    print(f"{name}: {result.seconds:.1f} s, {result.peak_megabytes:,.0f} MB peak{size}", flush=True)


def compare(folder: Path, word_list: bool = True) -> list[Comparison]:
    archive = folder / "out.far"
    ours = min(run(*FSTMORPH, "compile", LEXICON, "-o", archive) for _ in range(2))
    _report("full compile", ours, archive)
    call("compiling", "write_tenfold", folder / "tenfold.dic")
    sources = folder / "tenfold.dic", *LEXICON.rglob("*.weights")
    _report("ten times the lexicon", run(*FSTMORPH, "compile", *sources, "-o", archive), archive)
    if not word_list:
        return []
    theirs = run(sys.executable, "-c", "import benchmarks.compiling as m; m.through_a_word_list()")
    _report("expand, string_map, optimize", theirs)
    print(f"{theirs.seconds / ours.seconds:.1f} times as fast")
    rates = 3600 / ours.seconds, 3600 / theirs.seconds
    return [Comparison("compile", "a word list and string_map", *rates, unit="an hour")]


def compare_with(before: Path, archive: Path, runs: int = 5) -> None:
    sources = before / "lexicon" / "bg", "--grammar", before / "grammars" / "bg"
    results: dict[Path, list[Run]] = {before: [], ROOT: []}
    for checkout in [before, ROOT] * runs:
        os.chdir(checkout)
        results[checkout].append(run(*FSTMORPH, "compile", *sources, "-o", archive))
    old, new = min(results[before]), min(results[ROOT])
    for name, result in (("before", old), ("now", new)):
        _report(f"{name} ({result.processor_seconds:.1f} s of processor time)", result)
    print(f"{old.seconds / new.seconds:.2f} times as fast")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--skip-word-list", action="store_true")
    parser.add_argument("--before", type=Path, metavar="DIR", help="another checkout to time")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if args.before:
            compare_with(args.before.resolve(), Path(folder, "out.far"))
        else:
            compare(Path(folder), not args.skip_word_list)


if __name__ == "__main__":
    main()
