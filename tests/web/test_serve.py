import http.client
import json
import re
import signal
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

from fstmorph.cli import main

JSON = {"Content-Type": "application/json"}


def post(address, route, body):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
    connection.request("POST", f"/api/v1/{route}", body, JSON)
    with connection.getresponse() as response:
        return response.status, json.load(response)


def test_the_command_serves_until_it_is_interrupted(flask, tmp_path, root):
    lexicon = tmp_path / "mine.dic"
    command = [sys.executable, "-m", "fstmorph", "serve", "--port", "0", "--lexicon", lexicon]
    with subprocess.Popen(
        command,
        cwd=root,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A background job inherits an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            assert post(address, "entries/save", json.dumps({"entry": "шмръц,INTJ"}))[0] == 200
            server.send_signal(signal.SIGINT)
            assert (server.wait(60), server.stderr.read()) == (0, "")
        finally:
            server.kill()
    assert lexicon.read_text("utf-8").endswith("шмръц,INTJ\n")


def test_it_binds_to_loopback(workspace):
    from fstmorph.web.server import listen

    with listen(workspace, 0) as server:
        assert server.socket.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize("is_chunked", [False, True])
def test_a_large_request_is_refused(address, is_chunked):
    body = b'{"word": "a"}' + b" " * (1 << 20)
    status, answer = post(address, "analyze", iter([body]) if is_chunked else body)
    assert (status, answer) == (413, {"error": "a request must be smaller than 1,048,576 bytes"})


def test_a_busy_port(flask, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 1
    assert "choose another with --port" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--lexicon", "forms.dic"], "this is a DELAF"),
        (["--lexicon", "missing/mine.dic"], "its folder does not exist"),
        (["--lexicon", "."], "not a regular file"),
        (["--lexicon", "mine.far"], "is an archive"),
        (["--lexicon", "same", "--types", "./same"], "different files"),
        (["--model", "missing.model"], "missing.model"),
    ],
)
def test_bad_files_stop_it_at_the_start(flask, tmp_path, monkeypatch, capsys, arguments, complaint):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "forms.dic").write_text("коти,кот.N:p\n", "utf-8")
    assert main(["serve", "--port", "0", *arguments]) != 0
    assert complaint in capsys.readouterr().err


def test_without_flask_it_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "flask", None)
    assert main(["serve"]) == 1
    assert "pip install flask" in capsys.readouterr().err
