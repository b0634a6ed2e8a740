"""What `tag` writes, against the validator of Universal Dependencies."""

import json
import subprocess
import sys
import unicodedata

import pytest

TEXT = """Сестро, Иване, елате! Купих два Мерцедеса за три квадрилиона лева.
Билият там би дошъл. Така че в Рамките На „Както и да е“ може би ще бъда пръв.
Мой край, въ\u0301лна и Правител-
ството <b>реши</b> :) #избори 2011г. на XX-ти &quot;Ω&quot;."""


def with_dummy_heads(text):
    """The first word of each sentence is its root, and all others depend on it."""
    for line in text.splitlines():
        columns = line.split("\t")
        if len(columns) == 10:
            relation = "punct" if columns[3] == "PUNCT" else "dep"
            columns[6:8] = ("0", "root") if columns[0] == "1" else ("1", relation)
        yield "\t".join(columns) + "\n"


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_the_validator_passes_tagged_text(command, write, form):
    pytest.importorskip("udtools")
    tagged = command("tag", stdin=unicodedata.normalize(form, TEXT).encode()).out
    path = write("a.conllu", "".join(with_dummy_heads(tagged)))
    script = "import sys, udtools.cli; sys.exit(udtools.cli.main())"
    arguments = [sys.executable, "-c", script, "--lang", "bg", "--level", "4", path]
    result = subprocess.run(arguments, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_words_of_a_range_stand_as_they_were_written(command):
    rows = [
        "1-2 Дайму _",
        "1 Дай _",
        "2 му _",
        "3-4 годе SpaceAfter=No",
        "3 го _",
        "4 де _",
        "5 . _",
    ]
    text = "".join("\t".join([*row.split()[:2], *"_" * 7, row.split()[2]]) + "\n" for row in rows)
    output = command("tag", "--input", "conllu", "--format", "jsonl", stdin=text.encode()).out
    record = json.loads(output)
    assert record["text"] == "Дайму годе."
    assert [record["text"][x["start"] : x["end"]] for x in record["tokens"]][:2] == ["Дай", "му"]
