import errno
import json
import subprocess
import sys

import pytest


def test_analyze_reads_arguments_or_lines(run_command):
    expected = "гърците,грък.N+M+H:pd\nhello\\.,.?\nдецата,дете.N+N+H:pd\n"
    assert run_command("analyze", "гърците", "hello.", "децата").stdout == expected
    assert run_command("analyze", stdin=" гърците \r\n\nhello.\nдецата").stdout == expected


def test_a_guess_is_marked_and_can_be_turned_off(run_command):
    assert run_command("analyze", "шмръцкачите").stdout.startswith(
        "шмръцкачите,шмръцкач.N+M:pd/guessed\n"
    )
    assert run_command("analyze", "--no-guess", "шмръцкачите").stdout == "шмръцкачите,.?\n"


def test_formats_and_tagsets(run_command):
    assert (
        run_command("analyze", "--tagset", "btb", "гърците").stdout
        == "гърците,грък.N+M+H:pd/Ncmpd\n"
    )
    table = run_command("analyze", "--format", "tsv", "--tagset", "msd", "гърците", "a\tb").stdout
    assert table == "гърците\tгрък\tN+M+H\tpd\t\tNcmp-y\na\\tb\t\t?\t\t\t\n"
    objects = run_command("analyze", "--format", "jsonl", "--tagset", "ud", "гърците", '"').stdout
    known, unread = map(json.loads, objects.splitlines())
    assert known["analyses"][0]["feats"] == {"Definite": "Def", "Gender": "Masc", "Number": "Plur"}
    assert unread == {"form": '"', "analyses": []}


def test_generate_and_paradigm(run_command, german_far):
    assert run_command("generate", "грък", "Number=Plur|Definite=Def").stdout == "гърците\n"
    assert run_command("paradigm", "Mut", "--archive", german_far).stdout == (
        "Mut  N+M+SG\n  Ns  Mut        nominative, singular\n  Ds  Mut, Mute  dative, singular\n"
    )


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["generate", "грък", "pz"], 2, "unknown feature letter 'z'"),
        (["generate", "грък", "c"], 0, "has no form c"),
        (["paradigm", "гърците"], 1, "it is a form of грък"),
        (["analyze", "--archive", "missing.far", "a"], 1, "missing.far: cannot read"),
        (["analyse"], 2, "invalid choice"),
        ([], 2, "usage"),
    ],
)
def test_exit_status_and_message(run_command, arguments, status, message):
    result = run_command(*arguments)
    assert (result.returncode, result.stdout) == (status, "")
    assert message in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("platform, status", [("win32", 0), ("linux", 1)])
def test_an_invalid_write_is_a_closed_pipe_on_windows_alone(command, monkeypatch, platform, status):
    def refuse(*_):
        monkeypatch.setattr(sys, "platform", platform)
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("fstmorph.cli.options.write_lines", refuse)
    outcome = command("expand")
    monkeypatch.undo()
    assert (outcome.status, bool(outcome.err)) == (status, bool(status))


def test_each_line_is_answered_at_once_and_a_closed_pipe_is_quiet():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-m", "fstmorph", "analyze"], **pipes) as process:
        process.stdin.write("гърците\n".encode())
        process.stdin.flush()
        assert process.stdout.readline().decode() == "гърците,грък.N+M+H:pd\n"
        process.stdout.close()
        process.stdin.write("децата\n".encode())
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_weights_learnt_from_a_text_reorder_readings(run_command, tmp_path):
    lexicon, archive, weights = tmp_path / "a.dic", tmp_path / "a.far", tmp_path / "a.weights"
    lexicon.write_text("saw,.N:s\nsaws,saw.N:p\nsaw,see.V:P\nsees,see.V:3\naxe,.N:s\nran,run.V:P\n")
    run_command("compile", lexicon, "-o", archive)
    for text, lemma in (("saws " * 9 + "saw", "saw"), ("sees " * 9 + "saw", "see")):
        (tmp_path / "text").write_text(text + " axe ran" * 4)
        assert (
            run_command(
                "weights", tmp_path / "text", "--archive", archive, "-o", weights
            ).returncode
            == 0
        )
        run_command("compile", lexicon, weights, "-o", archive)
        assert run_command("analyze", "--archive", archive, "saw").stdout.startswith(
            f"saw,{lemma}."
        )


def test_our_own_delaf_passes_a_strict_check_and_a_foreign_repeat_does_not(run_command, tmp_path):
    (tmp_path / "ours.dic").write_text(
        run_command("paradigm", "дете", "--format", "delaf").stdout, "utf-8"
    )
    (tmp_path / "foreign.dic").write_text("auto-put,.N+N+Comp:s")
    assert run_command("check", "--strict", tmp_path / "ours.dic").returncode == 0
    assert "repeated" in run_command("check", "--strict", tmp_path / "foreign.dic").stderr


def test_a_word_list_may_have_a_spreadsheets_empty_columns(run_command):
    assert run_command("analyze", stdin="гърците;;\n;\n").stdout == "гърците,грък.N+M+H:pd\n;,.?\n"


@pytest.mark.parametrize("name", ["names", "train", "weights", "tag"])
def test_an_input_is_never_overwritten(command, write, name):
    path = write("mine.txt", "Черно море\n")
    outcome = command(name, path, "-o", path)
    assert outcome.status == 2 and "would be overwritten" in outcome.err
    assert path.read_text("utf-8") == "Черно море\n"
