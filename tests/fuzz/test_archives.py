"""An archive whose checksum is right and whose content is not ends no command in a traceback."""

import json
from collections import Counter

import pytest

from fstmorph.cli import main
from fstmorph.formats import far, layout
from fstmorph.runtime.archive import BUNDLED

ODD_VALUES = [None, -1, 1.5, True, "", "ab", "\ud800", [], [1], [[1, 2, 3, 4, 5]], {}, {"N": [[]]}]
FST_HEADER = 65


def entries_of(path):
    with open(path, "rb") as file:
        entries = far.unpack_archive(memoryview(file.read()))
    return {key: entry for key, entry in entries.items() if key != layout.CHECKSUM}


def damaged(entries, key, fuzzer):
    entry, others = entries[key], {name: part for name, part in entries.items() if name != key}
    if fuzzer.random() < 0.1:
        return fuzzer.choice([others, {**others, key: fuzzer.choice([*others.values()])}])
    try:
        text = far.unpack_text(entry)
    except far.LayoutError:
        kept = fuzzer.choice([25, FST_HEADER, FST_HEADER, FST_HEADER])
        return {**others, key: bytes(entry[:kept]) + fuzzer.fields(entry[kept:])}
    if key == layout.MANIFEST:
        manifest = json.loads(text)
        text = json.dumps({**manifest, fuzzer.choice([*manifest]): fuzzer.choice(ODD_VALUES)})
    else:
        text = fuzzer.text(text)
    return {**others, key: far.pack_text(text)}


def statuses(entries, keys, commands, fuzzer, path):
    found = Counter()
    for key in keys:
        path.unlink(missing_ok=True)
        path.write_bytes(layout.seal(damaged(entries, key, fuzzer)))
        for command in commands:
            try:
                found[main([*map(str, command), "--archive", str(path)])] += 1
            except Exception as error:
                raise AssertionError(f"{command[0]} with a damaged {key}") from error
    return found


def test_look_up_commands(fuzzer, toy, tmp_path, capfd):
    entries = entries_of(toy / "toy.far")
    commands = [
        ["info"],
        ["analyze", "walks", "Teeth", "jumping", "ice cream"],
        ["analyze", "--format", "jsonl", "--extra", toy / "words.dic", "walks"],
        ["generate", "index", "p"],
        ["paradigm", "walk"],
        ["expand"],
        ["export", "--format", "att"],
        ["export", "--format", "solr"],
    ]
    keys = [key for _ in fuzzer.rounds(3) for key in [*entries, layout.MANIFEST]]
    found = statuses(entries, keys, commands, fuzzer, tmp_path / "x.far")
    assert found[0] and found[1]


COMMANDS_BY_ENTRY = {
    "verbs/": ["conjugate", "чета"],
    "tables/": ["suggest", "шмръцка"],
    "guess": ["paradigm", "--guess", "шмръцка"],
    "grammar/tagsets/": ["analyze", "--tagset", "ud", "четохме"],
    "grammar/unknown/": ["analyze", "евро-шмръцките", "45-ия"],
    "grammar/text/": ["tag", "--format", "jsonl", "TEXT"],
    "grammar/tagging/": ["tag", "TEXT"],
    "grammar/lexicography/": ["stem", "вкусотия"],
    "grammar/multiword/": ["names", "TEXT"],
}


@pytest.mark.parametrize("start", COMMANDS_BY_ENTRY)
def test_commands_that_read_the_grammar(start, fuzzer, tmp_path, capfd):
    text = tmp_path / "text.txt"
    text.write_text("Иван щеше да дойде в Южния парк на 3 март\n", "utf-8")
    command = [text if word == "TEXT" else word for word in COMMANDS_BY_ENTRY[start]]
    entries = entries_of(BUNDLED)
    keys = [key for key in entries if key.startswith(start)]
    keys = [fuzzer.choice(keys) for _ in fuzzer.rounds(2)]
    assert set(statuses(entries, keys, [command], fuzzer, tmp_path / "x.far")) <= {0, 1, 2}
