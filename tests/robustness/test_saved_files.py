"""Every command that reads gives the same for a file however it was saved."""

import os
import subprocess
import sys

import pytest

DELAS = "шмръцка,N(жена)+F\nшмръцвам,V(гледам)+IPF+T\n"
TEXT = "Жените четат книги.\n\nШмръцките спят в София.\n"
READERS = {
    "expand FILE": DELAS,
    "analyze шмръцките --no-guess --extra FILE": DELAS,
    "analyze": "жените\nСофия\n",
    "tag FILE": TEXT,
    "names FILE": "Южен парк\nЧерно море\n",
}


def untidy(text):
    return "".join(f"{line} \t\r\n" for line in text.splitlines()) + " \r\n\r\n"


@pytest.mark.parametrize("line", READERS)
def test_windows_files(line, command, write):
    def run(name, text, encoding):
        path = write(name, text, encoding)
        arguments = [path if word == "FILE" else word for word in line.split()]
        return command(*arguments, stdin=path.read_bytes())

    clean = run("a.txt", READERS[line], "utf-8")
    assert clean.status == 0 and clean.out
    for encoding in ("utf-16", "cp1251"):
        assert run("Мои файлове/думи [1].TXT", untidy(READERS[line]), encoding) == clean


def test_a_grammar_in_windows_1251_beside_its_lexicon_and_archive(command, write):
    grammar = (
        "version 1\nfeature n\n\tp plural\npos N\n\tcells p\ntype N(жена)\n\tp = lemma -а +и\n"
    )
    write("моя/a.morph", untidy(grammar), "cp1251")
    write("моя/A.DIC", "котка,N(жена)", "utf-16")
    archives = []
    for _ in range(2):
        assert command("compile", "моя", "--grammar", "моя", "-o", "моя/a.far").status == 0
        archives.append(command("info", "моя/a.far").out)
    assert archives[0] == archives[1]
    assert command("expand", "моя/a.far").out == "котки,котка.N:p\n"


@pytest.mark.parametrize("io_encoding", ["ascii", "cp1251"])
def test_a_c_or_windows_locale(io_encoding, write):
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    extra = write("моите думи.dic", DELAS)
    done = subprocess.run(
        [sys.executable, "-m", "fstmorph", "analyze", "--extra", extra, "шмръцките"],
        env={**os.environ, **locale, "PYTHONIOENCODING": io_encoding},
        capture_output=True,
    )
    assert done.stdout.decode() == "шмръцките,шмръцка.N+F:pd\n"
