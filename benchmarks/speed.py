"""Look-up, generation and start-up beside HFST, foma and lemmagen3, on the same dictionary.

    python -m benchmarks.speed [--words FILE] [--keep DIR]

Needs Debian's hfst and foma, and the `benchmarks` extra. Each contestant runs in a process of its
own, in turn with its peer, and its quickest run counts.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks import peers
from benchmarks.processes import FSTMORPH, Comparison, call, run

FIRST_ANSWER = "import fstmorph; fstmorph.load().analyze('децата')[0].lemma"
# The kernel's own high-water mark for this program, without the parent that started it.
PEAK = "; print(next(x for x in open('/proc/self/status') if 'VmHWM' in x).split()[1])"


def _print_rate(items: list, work: Callable[[list], int]) -> None:
    start = time.perf_counter()
    answered = work(items)
    seconds = time.perf_counter() - start
    if answered < 0.8 * len(items):
        sys.exit(f"only {answered} answers for {len(items)} words: the comparison would be void")
    print(len(items) / seconds)


def _lines(path: str) -> list[str]:
    return Path(path).read_text(encoding="utf-8").splitlines()


def our_analyze(words: str) -> None:
    import fstmorph

    analyze = fstmorph.load().analyze

    def work(words: list[str]) -> int:
        count = 0
        for word in words:
            for reading in analyze(word):
                if reading.lemma:
                    count += 1
        return count

    _print_rate(_lines(words), work)


def our_generate(requests: str) -> None:
    import fstmorph

    generate = fstmorph.load().generate
    pairs = [line.split("\t")[::2] for line in _lines(requests)]
    _print_rate(pairs, lambda pairs: sum(1 for lemma, code in pairs if generate(lemma, code)))


def our_lemmatize(words: str) -> None:
    import fstmorph

    lemmatize = fstmorph.load().lemmatize
    _print_rate(_lines(words), lambda words: sum(1 for word in words if lemmatize(word)))


def lemmagen_lemmatize(words: str) -> None:
    from lemmagen3 import Lemmatizer

    lemmatize = Lemmatizer("bg").lemmatize
    _print_rate(_lines(words), lambda words: sum(1 for word in words if lemmatize(word)))


def hfst_lookup(transducer: str, queries: str) -> None:
    """HFST is spared cutting the lemma out of its result."""
    import hfst

    lookup = hfst.HfstInputStream(transducer).read().lookup
    texts = [line.replace("\t", ".", 1).replace("\t", ":") for line in _lines(queries)]
    _print_rate(texts, lambda texts: sum(1 for text in texts if lookup(text)))


def compare(folder: Path, words: Path | None = None, runs: int = 3) -> list[Comparison]:
    if not (folder / "analyze.foma").exists():
        call("peers", "write_att", folder)
        call("peers", "write_words", folder)
        peers.build(folder)
    words, requests = words or folder / "words", folder / "requests"
    count = words.read_bytes().count(b"\n")

    def in_python(*arguments: object) -> Callable[[], float]:
        return lambda: float(call("speed", *arguments))

    def as_command(*command: object) -> Callable[[], float]:
        return lambda: count / run(*command, stdin=words).seconds

    contests = {
        ("analyze", "HFST lookup in Python"): (
            in_python("our_analyze", words),
            in_python("hfst_lookup", folder / "analyze.hfstol", words),
        ),
        ("generate", "HFST lookup in Python"): (
            in_python("our_generate", requests),
            in_python("hfst_lookup", folder / "generate.hfstol", requests),
        ),
        ("fstmorph analyze", "foma flookup"): (
            as_command(*FSTMORPH, "analyze"),
            as_command("flookup", folder / "analyze.foma"),
        ),
        ("lemmatize", "lemmagen3"): (
            in_python("our_lemmatize", words),
            in_python("lemmagen_lemmatize", words),
        ),
    }
    results = []
    for names, (ours, theirs) in contests.items():
        rates = [(ours(), theirs()) for _ in range(runs)]
        results.append(Comparison(*names, *map(max, zip(*rates, strict=True))))
        print(results[-1], flush=True)
    return results


def start_up(folder: Path) -> None:
    times = [
        [run(sys.executable, "-c", program).seconds for program in ("pass", FIRST_ANSWER)]
        for _ in range(20)
    ]
    bare, ours = map(min, zip(*times, strict=True))
    run(sys.executable, "-c", FIRST_ANSWER + PEAK, stdout=folder / "peak")
    megabytes = int((folder / "peak").read_text()) * 1024 / 1e6
    print(f"first answer: {ours * 1000:.0f} ms; bare interpreter: {bare * 1000:.0f} ms; ", end="")
    print(f"{ours / bare:.2f} times; {megabytes:.0f} MB resident")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--words", type=Path, help="distinct words, instead of the lexicon's forms")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="build the peers here, once")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        folder = (args.keep or Path(temporary)).resolve()
        folder.mkdir(exist_ok=True)
        compare(folder, args.words and args.words.resolve(), args.runs)
        start_up(folder)


if __name__ == "__main__":
    main()
