"""Whatever the arrays hold, a walker answers or raises ArchiveError. `.ci/sanitize` runs this
under AddressSanitizer, where a read out of bounds ends the process."""

import importlib
import math
from collections import Counter

import pytest

from fstmorph import ArchiveError
from fstmorph.formats import layout
from fstmorph.formats.far import ARC, STATE, FstArrays
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.conversions import Conversions
from fstmorph.runtime.walking.nearest import Costs

WORDS = ["walk", "WALKS", "Indices", "teeth", "hopping", "ice cream", "U.S.", "put", "index", ""]
WORDS += ["jumping", "a" * 1000, "A" * 1001, "\0", "\ud800", "\U0010ffff", "\u0130n"]
COSTS = Costs("aei", bytes(range(8, 33)))


@pytest.fixture(params=["compiled", "python"])
def walker_class(request):
    if request.param == "python":
        return importlib.import_module("fstmorph.runtime.walking.walker").Walker
    return pytest.importorskip("fstmorph.runtime.walking._walker", reason="it is not built").Walker


def ask_everything(walker, word):
    walker.starts(word)
    walker.lemma(word)
    walker.state(word)
    walker.nearest(word.lower(), COSTS, 1.0, 3)
    walker.generate(word, (0, 1, 2))
    walker.delaf([word], lambda word: "?\n")
    return walker.analyze(word) + walker.paradigm(word) + walker.guess(word)


def test_damaged_arrays_and_tables(walker_class, fuzzer, toy):
    archive, outcomes = Archive(toy / "toy.far"), Counter()
    is_compiled = walker_class.__module__.endswith("._walker")
    for _ in fuzzer.rounds(4000 if is_compiled else 100):
        key = fuzzer.choice([layout.ANALYZER, layout.GENERATOR, layout.GUESSER])
        start, *arrays = archive.arrays(key)
        edits = archive.text(layout.EDITS)
        tables = [tuple(archive.lines(name)) for name in (layout.LEXICALS, layout.CODES)]
        match fuzzer.randrange(10):
            case 0:
                start = fuzzer.choice([-1, -2, 1, 50, 2**31, 2**32, 2**62])
            case 1:
                arrays = [array[: fuzzer.randint(0, len(array))] for array in arrays]
            case 2:
                edits = fuzzer.text(edits)
            case 3:
                tables = [table[: fuzzer.randint(0, len(table))] for table in tables]
        # Copies on the heap have bounds that the sanitizer knows; a map has none.
        arrays = FstArrays(start, *(memoryview(fuzzer.fields(array)) for array in arrays))
        for word in fuzzer.sample(WORDS, 6):
            try:
                walker = walker_class("fuzzed", arrays, edits, *tables, Conversions(None))
                outcomes["read" if ask_everything(walker, word) else "unknown"] += 1
            except ArchiveError:
                outcomes["refused"] += 1
    assert set(outcomes) == {"read", "unknown", "refused"}


def one_state(labels):
    """A final state with a loop for each label."""
    states = STATE.pack(0, 0, len(labels), 0, 0)
    arcs = b"".join(ARC.pack(label, label, 0, 0) for label in labels)
    return FstArrays(0, memoryview(states), memoryview(arcs))


READING = [layout.EDIT_LABEL, layout.LEXICAL_LABEL, layout.CODE_LABEL]


@pytest.mark.parametrize(
    ("labels", "word"),
    [
        pytest.param([ord("A"), ord("a")], "A" * 40, id="every letter in two cases"),
        pytest.param(sorted(READING * 300), "", id="a billion readings"),
    ],
)
def test_endless_work_is_refused(walker_class, labels, word):
    walker = walker_class(
        "x", one_state(labels), "0\t0\t0\t\t\n", ("N",), ("s",), Conversions(None)
    )
    with pytest.raises(ArchiveError, match="corrupted"):
        walker.analyze(word)


def test_a_thousand_long_readings_outgrow_the_stack_safely(walker_class):
    count = 10
    labels = [first + number for first in READING for number in range(count)]
    arcs = ARC.pack(ord("я"), ord("я"), 0, 0)
    arcs += b"".join(ARC.pack(x, x, 0, 1 + i // count) for i, x in enumerate(labels))
    spans = [(0, count + 1), (count + 1, count), (2 * count + 1, count), (0, 0)]
    states = b"".join(STATE.pack(math.inf if n else 0, first, n, 0, 0) for first, n in spans)
    edits = "".join(f"0\t900\t50\t\t{'ъ' * (800 + number)}\n" for number in range(count))
    tags = tuple(f"{number}:" for number in range(count))
    arrays = FstArrays(0, memoryview(states), memoryview(arcs))
    walker = walker_class("x", arrays, edits, tags, tags, Conversions(None))
    assert len(walker.analyze("я" * 1000)) == count**3
    assert len(walker.generate("я" * 1000, (0,))) == count
    assert walker.delaf(["я" * 1000], str).count(b"\n") == count**3
