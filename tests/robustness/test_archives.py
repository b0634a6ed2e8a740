"""Archives that are damaged or foreign, and compiles that do not finish."""

import json
import os
import signal
import subprocess
import sys

import pytest

import fstmorph
from fstmorph import ArchiveError
from fstmorph.formats import far, layout


def refusal(path, data):
    path.unlink(missing_ok=True)
    path.write_bytes(data)
    with pytest.raises(ArchiveError) as caught:
        fstmorph.load(path)
    assert str(caught.value).startswith(f"{path}: ")
    return str(caught.value)


def test_a_cut_anywhere_is_refused(toy, tmp_path):
    data = (toy / "toy.far").read_bytes()
    for size in [*range(0, len(data), 97), *range(len(data) - 150, len(data))]:
        assert "truncated" in refusal(tmp_path / "x.far", data[:size]), size


def test_a_flipped_bit_anywhere_is_refused(toy, tmp_path):
    data = (toy / "toy.far").read_bytes()
    for place in [*range(0, len(data), 61), *range(len(data) - 250, len(data))]:
        flipped = bytes([data[place] ^ 1 << place % 8])
        refusal(tmp_path / "x.far", data[:place] + flipped + data[place + 1 :])


def test_foreign_files_are_named_as_such(tmp_path):
    path = tmp_path / "x.far"
    assert "not a .far archive" in refusal(path, b"cats,cat.N:p\n")
    assert "not one that fstmorph" in refusal(path, far.pack_archive({"a": far.pack_empty_fst()}))
    for missing in (tmp_path, tmp_path / "absent.far"):
        with pytest.raises(ArchiveError, match="cannot read"):
            fstmorph.load(missing)


def test_a_newer_archive_names_both_versions(tmp_path):
    manifest = far.pack_text(json.dumps({"format": 4}))
    message = refusal(tmp_path / "x.far", layout.seal({layout.MANIFEST: manifest}))
    assert "format 4 is newer than the 3" in message


@pytest.mark.parametrize(
    ("setup", "status", "message"),
    [
        pytest.param("open('words.dic', 'w').write('cats,cat.')", 1, "words.dic:1: ", id="faulty"),
        pytest.param(
            "os.fsync = lambda file: os.kill(os.getpid(), signal.SIGKILL)",
            -signal.SIGKILL,
            "",
            id="killed",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="needs O_TMPFILE"),
        ),
        pytest.param(
            "resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))",
            1,
            "out.far: cannot write",
            id="out of space",
        ),
    ],
)
def test_an_unfinished_compile_leaves_the_old_archive(setup, status, message, toy, write, root):
    old, folder = (toy / "toy.far").read_bytes(), write("words.dic", "dogs,dog.N:p").parent
    (folder / "out.far").write_bytes(old)
    script = (
        f"import os, resource, signal, sys; from fstmorph.cli import main; {setup}\n"
        "sys.exit(main(['compile', 'words.dic', '-o', 'out.far']))"
    )
    done = subprocess.run(
        [sys.executable, "-B", "-c", script],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(root)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == status and done.stderr.startswith(message)
    assert (folder / "out.far").read_bytes() == old
    assert sorted(os.listdir(folder)) == ["out.far", "words.dic"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_named(command, write):
    outcome = command("compile", write("a.dic", "dogs,dog.N:p"), "-o", "/dev/full")
    assert outcome.status == 1 and "No space left" in outcome.err


def test_recompiling_does_not_harm_a_reader(toy, write, tmp_path, run_command):
    path = tmp_path / "out.far"
    path.write_bytes((toy / "toy.far").read_bytes())
    reader = fstmorph.load(path)
    assert run_command("compile", write("a.dic", "dogs,dog.N:p"), "-o", path).returncode == 0
    assert reader.generate("tooth", "p") == ["teeth"] and reader.lemmatize("parties") == "party"
    assert fstmorph.load(path).generate("tooth", "p") == []


def test_no_command_overwrites_what_it_reads(command, write):
    path = write("a.dic", "dogs,dog.N:p")
    for arguments in (["compile"], ["expand"], ["export", "--format", "solr", "--extra"]):
        outcome = command(*arguments, path, "-o", "a.dic")
        assert outcome.status == 2 and "overwritten" in outcome.err
    assert path.read_text() == "dogs,dog.N:p"
