"""A new stage is one module and one line of Sentence."""

import json
import os
import shutil
import subprocess
import sys

MODULE = """
from fstmorph.rules.kinds import Kind
from fstmorph.text.units import Span, extent

KIND = Kind("text/greetings.rules", lines=("greeting CONDITION...",))


class Stage:
    def __init__(self, dictionary):
        file = dictionary.archive.rules.open(KIND)
        self.tests = file.each(file.of("greeting"), lambda one: file.test(one.fields[1]))

    def find(self, sentence):
        for index, token in enumerate(sentence.tokens):
            if token.analysis and any(test(token.analysis) for test in self.tests):
                yield Span(*extent(sentence, [index], "HELLO"))
"""


def test_a_new_stage_is_checked_run_and_written(root, tmp_path, write):
    package = shutil.copytree(
        root / "fstmorph", tmp_path / "fstmorph", ignore=shutil.ignore_patterns("data")
    )
    for folder in ("grammars", "lexicon/bg/generated"):
        shutil.copytree(root / folder, tmp_path / folder)
    write("fstmorph/text/stages/greetings.py", MODULE)
    units = (package / "text" / "units.py").read_text("utf-8")
    line = '    greetings = _layer("greetings", Span)\n'
    write("fstmorph/text/units.py", units.replace("    chunks = ", line + "    chunks = "))
    write("grammars/bg/text/greetings.rules", "version 2\ngreeting INTJ\ngreeting INTERJ\n")

    def run(*arguments, text=""):
        command, environment = [sys.executable, "-m", "fstmorph"], os.environ | {"PYTHONPATH": "."}
        keywords = {
            "cwd": tmp_path,
            "env": environment,
            "capture_output": True,
            "encoding": "utf-8",
        }
        return subprocess.run([*command, *arguments], input=text, **keywords)

    compiled = run("compile", write("a.dic", "ало,INTJ"), "-o", "a.far")
    assert "greetings.rules:3: warning: unknown part of speech 'INTERJ'" in compiled.stderr
    record = json.loads(run("tag", "--archive", "a.far", "--format", "jsonl", text="Ало!").stdout)
    assert [(span["text"], span["label"]) for span in record["greetings"]] == [("Ало", "HELLO")]
