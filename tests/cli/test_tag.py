import contextlib
import io
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import conllu
import pytest

from fstmorph.cli import main, progress

TEXT = "Той видя високата цена.\nИван ще дойде\nв София.\n"
LONG_TEXT = "Правителството прие новите закони. Те са добри, нали?\n" * 2500
TREEBANK = """\
# newdoc
# text = Той спи
1-2\tТойспи\t_\t_\t_\t_\t_\t_\t_\tA=b
1\tТой\told\tX\told\tOld=Yes\t2\tnsubj\t2:nsubj\tGloss=he himself
2\tспи\t_\t_\t_\t_\t0\troot\t_\t_
2.1\tе\t_\t_\t_\t_\t_\t_\t2:aux\t_

# only a comment

"""

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="finds workers through /proc")


@pytest.fixture
def tag(tmp_path, monkeypatch, capsys, toolkit):
    """Run the command in a folder that holds `in.txt`; give its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    # One warm tagger for all runs keeps these tests quick.
    monkeypatch.setattr("fstmorph.cli.options.load", lambda args: toolkit)

    def run(line, text=TEXT, encoding="utf-8"):
        Path("in.txt").write_bytes(text.encode(encoding))
        return main(["tag", *line.split()]), *capsys.readouterr()

    return run


def test_conllu_is_read_by_another_library(tag):
    first, second = conllu.parse(tag("in.txt")[1])
    assert first.metadata == {"sent_id": "1", "text": "Той видя високата цена."}
    assert second.metadata == {"sent_id": "2", "text": "Иван ще дойде в София."}
    assert [word["lemma"] for word in first] == ["аз", "видя", "висок", "цена", "."]
    assert first[3]["feats"] == {"Definite": "Ind", "Gender": "Fem", "Number": "Sing"}
    assert [word["misc"] for word in first[2:]] == [None, {"SpaceAfter": "No"}, None]


def test_inline(tag):
    output = tag("in.txt --format inline", "за високата цена { a_b")[1]
    assert output.startswith("за{за.PREP} високата{H=висок.A+GR:sfd}_цена{T=цена.N+F:s} \\{ a\\_b{")


def test_jsonl(tag):
    first, second = map(json.loads, tag("in.txt --format jsonl")[1].splitlines())
    assert [(chunk["text"], chunk["roles"]) for chunk in first["chunks"]] == [
        ("високата цена", "HT")
    ]
    assert [entity["label"] for entity in second["entities"]] == ["PER", "LOC"]
    assert second["verb_groups"][0]["readings"][0]["tense"] == "future"
    assert all(TEXT[t["start"] : t["end"]] == t["text"] for t in second["tokens"])


@pytest.mark.parametrize("output_format", ["conllu", "jsonl", "inline"])
def test_all_readings(tag, output_format):
    line, text = f"in.txt --format {output_format}", "Пие от минералните води."
    assert "водя" not in tag(line, text)[1]
    assert "водя" in tag(f"{line} --all-readings", text)[1]


def test_conllu_input_changes_only_four_columns_of_words(tag):
    before = TREEBANK.split("\n")
    after = tag("in.txt --input conllu", TREEBANK)[1].split("\n")
    assert after[:3] + after[5:] == before[:3] + before[5:]
    for old, new, lemma in zip(before[3:5], after[3:5], ["аз", "спя"], strict=True):
        old, new = old.split("\t"), new.split("\t")
        assert (new[:2], new[2], new[6:]) == (old[:2], lemma, old[6:])


def test_conllu_input_to_another_format(tag):
    output = tag("in.txt --input conllu --format jsonl", TREEBANK)[1]
    assert json.loads(output)["text"] == "Той спи"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_windows_file_gives_the_same(tag, encoding):
    assert tag("in.txt", TEXT.replace("\n", "\r\n"), encoding) == tag("in.txt")


def test_standard_input(tag, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode())))
    assert tag("") == tag("in.txt")


def test_several_files_are_named_and_numbered_through(tag):
    Path("b.txt").write_text("Вали.", encoding="utf-8")
    sentences = conllu.parse(tag("in.txt b.txt")[1])
    found = [(s.metadata.get("newdoc id"), s.metadata["sent_id"]) for s in sentences]
    assert found == [("in.txt", "1"), (None, "2"), ("b.txt", "3")]


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("none.txt", 1, "none.txt: cannot read"),
        ("in.txt --input conllu -o out", 1, "in.txt:1: a CoNLL-U line has 10"),
        ("in.txt -o in.txt", 2, "would be overwritten"),
        ("in.txt -o none/out", 1, "cannot write"),
        (".", 2, "name a folder for the output"),
        (". -o .", 2, "must not be the folder of texts"),
        (". in.txt -o out", 2, "files or one folder"),
    ],
)
def test_faults(tag, line, status, message):
    result = tag(line)
    assert result[0] == status and message in result[2]
    assert os.listdir() == ["in.txt"]


def test_jobs_give_the_same_bytes(tag):
    serial = tag("in.txt", LONG_TEXT)
    assert serial[1].count("# sent_id") == 5000
    assert tag("in.txt --jobs 3", LONG_TEXT) == serial


def test_jobs_meet_a_late_fault_at_the_same_place(tag):
    text = TREEBANK * 1000 + "bad line\n"
    serial = tag("in.txt --input conllu", text)
    assert serial[2].startswith("in.txt:9001: ")
    assert tag("in.txt --input conllu --jobs 2", text) == serial


def test_a_folder_is_resumed_and_a_bad_file_does_not_stop_it(tag):
    Path("texts/deep").mkdir(parents=True)
    Path("texts/bad.bin").write_bytes(b"abc\0\1\2 def")
    Path("texts/deep/a.txt").write_text(TEXT, encoding="utf-8")
    Path("texts/empty.txt").touch()
    status, _, errors = tag("texts -o texts/out")
    assert (
        status == 1 and "2 tagged, 0 already finished, 1 failed" in errors and "bad.bin" in errors
    )
    assert sorted(os.listdir("texts/out")) == ["deep", "empty.txt.conllu"]
    assert Path("texts/out/deep/a.txt.conllu").read_text(encoding="utf-8") == tag("in.txt")[1]
    Path("texts/bad.bin").unlink()
    assert tag("texts -o texts/out") == (0, "", "0 tagged, 2 already finished, 0 failed\n")
    os.utime("texts/out/empty.txt.conllu", (0, 0))
    assert tag("texts -o texts/out")[2].startswith("1 tagged, 1 already")


def test_progress_shows_only_on_a_terminal(tag, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    assert tag("in.txt")[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    shown = tag("in.txt")[2]
    assert "####] 100%" in shown and shown.endswith("\r\x1b[K")


def is_writing_in(folder, pid):
    with contextlib.suppress(FileNotFoundError):
        files = Path(f"/proc/{pid}/fd").iterdir()
        return any(os.readlink(file).startswith(str(folder)) for file in files)
    return False


@pytest.fixture
def running(tmp_path):
    """`tag --jobs 2 -o out` in the middle of its input, with its workers' process ids."""
    (tmp_path / "out").write_text("earlier")
    command = [sys.executable, "-m", "fstmorph", "tag", "--jobs", "2", "-o", tmp_path / "out"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        process.stdin.write(TEXT.encode())
        process.stdin.flush()
        while process.poll() is None and not is_writing_in(tmp_path, process.pid):
            time.sleep(0.02)
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        yield process, [int(child) for child in children]
        process.kill()


@needs_proc
@pytest.mark.parametrize("cause", ["Ctrl-C", "kill", "dead worker"])
def test_a_stopped_run_leaves_the_earlier_output_and_no_worker(running, tmp_path, cause):
    process, workers = running
    if cause == "Ctrl-C":
        os.killpg(process.pid, signal.SIGINT)
    elif cause == "kill":
        process.terminate()
    else:
        os.kill(workers[-1], signal.SIGKILL)
    errors = process.communicate(timeout=60)[1].decode()
    expected = (1, "died (signal 9") if cause == "dead worker" else (130, "interrupted")
    assert process.returncode == expected[0] and expected[1] in errors
    assert errors.count("\n") == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
    assert not any(Path(f"/proc/{worker}").exists() for worker in workers)
