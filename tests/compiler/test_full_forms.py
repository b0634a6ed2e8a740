"""A full-form dictionary: in any order, held small, and with its repeated warnings counted."""

import random
import sys
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmorph
from fstmorph import processes
from fstmorph.cli import progress
from fstmorph.formats.dela import Record
from fstmorph.grammar import record_reading, sources
from fstmorph.grammar.listed_forms import ListedForms
from fstmorph.grammar.tally import Tally
from fstmorph.services import checked_sources

REPEATED = "a letter is repeated in a code"
words = st.text("ab ", min_size=1, max_size=9)


@given(st.lists(st.builds(Record, words, words, st.sampled_from("NV"), st.sampled_from("sp"))))
def test_records_come_back_as_they_went_in(records):
    listed, rest = ListedForms(), ListedForms()
    for place, record in enumerate(records):
        (listed if place < 3 else rest).add(record)
    listed.extend(rest)
    assert (list(listed), len(listed)) == (records, len(records))


@pytest.mark.parametrize("order", [list, sorted, lambda x: random.Random(0).sample(x, len(x))])
def test_the_order_of_the_lines_changes_no_reading(write, tmp_path, order):
    records = [("war", "sein", "V", "I"), ("gewesen", "sein", "V", "K"), ("sein", "sein", "D", "")]
    for stem in ("lach", "mach", "sag", "frag"):
        cells = {"W": f"{stem}en", "P": f"{stem}t", "Y": f"{stem}t", "K": f"ge{stem}t"}
        records += [(form, f"{stem}en", "V", code) for code, form in cells.items()]
        records.append((f"{stem}ens", f"{stem}en", "N", "G"))
    lines = "".join(f"{Record(*record)}\n" for record in order(records * 2))
    fstmorph.compile(write("de.dic", lines), tmp_path / "de.far")
    de = fstmorph.load(tmp_path / "de.far")
    found = [x for form in {record[0] for record in records} for x in de.analyze(form)]
    assert sorted((x.form, x.lemma, x.lexical, x.code) for x in found) == sorted(records)
    assert de.generate("sagen", "K") == ["gesagt"]


def test_a_further_line_with_a_warning_costs_a_few_bytes(write):
    def peak(lines):
        path = write("many.dic", "walks,walk.V:ss\n" * lines)
        tracemalloc.start()
        try:
            checked_sources(path, None, None, None, Tally(print, False, 0).add)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(40_000) - peak(10_000) < 30_000 * 20


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
@pytest.mark.parametrize("cores", [1, 3] if sys.platform == "linux" else [1])
def test_a_long_file_is_read_in_blocks_as_it_would_be_whole(tmp_path, monkeypatch, cores):
    lines = [f"walk{n}s,walk{n % 50}.V:s" for n in range(30_000)]
    lines[10_000:20_000] = [" " * 20] * 10_000
    lines[7], lines[9_000], lines[25_000] = "a,.N:ss", "no comma", "кoтка,.N"
    path = tmp_path / "long.dic"
    path.write_bytes("\n".join(lines).encode() + b"\nbroken\xff,.N\n")
    whole = checked_sources(path, None, None, "utf-8")
    assert [fault.line for fault in whole.faults] == [8, 9_001, 25_001, 30_001]
    assert len(whole.records) == 19_999
    monkeypatch.setattr(sources, "_RECORDS_BEFORE_SHARING", 1)
    monkeypatch.setattr(record_reading, "_LINES_IN_A_BLOCK", 1)
    monkeypatch.setattr(processes, "cores_to_fork_for", lambda: cores)
    in_blocks = checked_sources(path, None, None, "utf-8")
    assert in_blocks.faults == whole.faults and in_blocks.digests == whole.digests
    assert list(in_blocks.records) == list(whole.records)


@pytest.fixture
def noisy(write):
    """Eight lines with one warning, then seven with another that names each word."""
    lines = [f"w{n},.N:ss\n" for n in range(8)] + [f"{'к' * n}отkа,.N\n" for n in range(7)]
    return write("noisy.dic", "".join(lines)).name


def test_compile_prints_five_warnings_of_a_kind_and_counts_the_rest(command, noisy):
    status, _, err = command("compile", noisy, "-o", "out.far")
    *shown, first, second = err.splitlines()
    assert status == 0
    assert [int(line.split(":")[1]) for line in shown] == [1, 2, 3, 4, 5, 9, 10, 11, 12, 13]
    assert first.startswith(f"warning: 3 more like noisy.dic:1: {REPEATED};")
    assert second.startswith("warning: 2 more like noisy.dic:9: letter 3 of")


def test_check_lists_every_warning_once(command, noisy):
    _, out, err = command("check", noisy, noisy)
    assert len(err.splitlines()) == 15 and out.endswith("errors: 0, warnings: 15\n")


def test_errors_are_never_counted_away(command, noisy, write, tmp_path):
    status, _, err = command("compile", noisy, "--strict", "-o", "out.far")
    assert (status, len(err.splitlines()), "warning" in err) == (1, 15, False)
    write("bad.dic", "a,.N:ss\nb\n" * 20_000)
    status, _, err = command("compile", "bad.dic", "-o", "out.far")
    errors = [int(line.split(":")[1]) for line in err.splitlines() if "no comma" in line]
    assert (status, errors) == (1, list(range(2, 40_001, 2)))
    assert not (tmp_path / "out.far").exists()


def test_the_library_counts_every_warning_in_one(noisy, tmp_path):
    with pytest.warns(UserWarning, match=f"noisy.dic:1: {REPEATED}; .* lists 14 more"):
        fstmorph.compile(tmp_path / noisy, tmp_path / "out.far")
    with pytest.raises(fstmorph.DataError) as caught:
        fstmorph.compile(tmp_path / noisy, tmp_path / "out.far", strict=True)
    assert len(caught.value.faults) == 15


def test_progress_shows_only_on_a_terminal_and_gives_way_to_warnings(command, noisy, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    plain = command("compile", noisy, "-o", "out.far").err
    assert "\r" not in plain
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    shown = command("compile", noisy, "-o", "out.far").err
    assert "####] 100%" in shown and "] building the analyser" in shown
    assert [line.rpartition("\r\x1b[K")[2] for line in shown.split("\n")] == plain.split("\n")
