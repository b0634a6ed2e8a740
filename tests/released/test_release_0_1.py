"""What release 0.1 stored still opens, and what it offered still works. Never edit this file."""

import doctest
import hashlib
import inspect
import json
import operator
import pickle
import re
import shlex
from pathlib import Path

import pytest

import fstmorph
from fstmorph.cli import main

FROZEN = Path(__file__).parents[1] / "data" / "release-0.1"
SHA_256 = "67dcd412473131b436a7d9d8ff929fab8b24600d89746f77c5570698a0c1b4ed"
COMMANDS = re.findall(
    r"^\$ fstmorph (.*)\n((?:(?!\$ ).*\n)*)", (FROZEN / "commands.txt").read_text("utf-8"), re.M
)
FLAGS = [line.split("\t") for line in (FROZEN / "flags.txt").read_text("utf-8").splitlines()]
SIGNATURES = json.loads((FROZEN / "signatures.json").read_text("utf-8"))


@pytest.fixture(scope="module", params=["archive", "sources"])
def archive(request, tmp_path_factory):
    if request.param == "archive":
        return FROZEN / "small.far"
    path = tmp_path_factory.mktemp("compiled") / "small.far"
    sources = [FROZEN / name for name in ("words.dic", "names.dic", "text.weights")]
    assert main(["compile", *map(str, sources), f"--grammar={FROZEN}/grammar", f"-o{path}"]) == 0
    return path


def holds(found, frozen):
    """An answer may gain keys. An empty string or list in the frozen one stands for any."""
    if isinstance(frozen, dict):
        return all(key in found and holds(found[key], value) for key, value in frozen.items())
    if isinstance(frozen, list):
        return len(found) >= len(frozen) and all(map(holds, found, frozen))
    return isinstance(found, str) if frozen == "" else found == frozen


def test_the_files_are_the_originals():
    digest = hashlib.sha256()
    files = (path for path in FROZEN.rglob("*") if path.is_file() and path.name != "README.md")
    for name in sorted(path.relative_to(FROZEN).as_posix() for path in files):
        digest.update(name.encode() + (FROZEN / name).read_bytes())
    assert digest.hexdigest() == SHA_256


@pytest.mark.parametrize(("line", "expected"), COMMANDS, ids=range(len(COMMANDS)))
def test_commands(line, expected, archive, command, monkeypatch):
    monkeypatch.chdir(FROZEN)
    outcome = command(*shlex.split(line), "--archive", archive)
    assert (outcome.status, outcome.err) == (0, "")
    assert doctest.OutputChecker().check_output(expected, outcome.out, doctest.ELLIPSIS)


def test_the_rules_that_no_command_reads(archive):
    small = fstmorph.load(archive)
    counted = [small.agree(5, word) for word in ("стол", "ученик", "човек", "книга")]
    assert counted == ["стола", "ученици", "човека", "книги"]
    assert small.agree(1, "стол") == "стол"
    assert small.analyze("брега")[0].weight == 2
    assert "count form" in small.paradigm("бряг")._repr_html_()
    assert small.analyze_verb("щеше ли Иван да чете", exact=False)[0].tense == "future_in_past"


def test_weights_are_estimated_by_its_ranking_rules(archive, command):
    outcome = command("weights", FROZEN / "text.txt", "--archive", archive)
    assert "\nunseen\tV+IPF+I+AUX\t" in outcome.out


def test_the_model_is_rebuilt_from_its_examples(archive, run_module, tmp_path):
    model = tmp_path / "model.tsv"
    arguments = FROZEN / "text.txt", "-o", model, "--archive", archive
    assert run_module("fstmorph.text.tagging.rebuild", *arguments).returncode == 0
    [sentence] = fstmorph.load(archive, model=model).tag("Иван чете.")
    assert [token.upos for token in sentence.tokens] == ["PROPN", "VERB", "PUNCT"]


def test_the_trained_model_serves_the_bundled_archive():
    [sentence] = fstmorph.load(model=FROZEN / "trained.model").tag("води")
    assert (sentence.tokens[0].lemma, sentence.tokens[0].xpos) == ("вода", "MINE")


def test_pickles():
    values = pickle.loads((FROZEN / "values.pickle").read_bytes())
    analysis, sentence = values["analysis"], values["sentence"]
    assert isinstance(analysis, fstmorph.Analysis) and isinstance(sentence, fstmorph.Sentence)
    assert (str(analysis), analysis.btb) == ("гърците,грък.N+M+H:pd", "Ncmpd")
    assert (sentence.tokens[5].lemma, sentence.tokens[5].feats["Gender"]) == ("кола", "Fem")
    layers = sentence.entities, sentence.multiwords, sentence.verb_groups, sentence.chunks
    firsts = [spans[0].text for spans in layers]
    assert firsts == ["Иван Петров", "Стара Загора", "ще купи", "новата кола"]
    assert sentence.multiwords[0].analysis.lemma == "Стара Загора"
    assert (sentence.verb_groups[0].readings[0].tense, sentence.chunks[0].roles) == ("future", "HT")
    assert pickle.loads(pickle.dumps(sentence)) == sentence
    assert "count form" in values["paradigm"]._repr_html_()
    assert values["morphology"].conjugate(**values["verb"]._asdict()) == ["ще чета"]
    assert str(values["segments"]) == "пре|включ|ва|м"
    assert values["error"].faults[0].file == "absent.dic"


def test_the_saved_spacy_pipeline():
    spacy = pytest.importorskip("spacy", reason="the extra `spacy` is not installed")
    nlp = spacy.load(FROZEN / "spacy")
    pickled = pickle.loads((FROZEN / "component.pickle").read_bytes())
    for tag in (nlp, lambda text: pickled(nlp.make_doc(text))):
        assert (tag("кайтсърфистите")[0].lemma_, tag("води")[0].tag_) == ("кайтсърфист", "MINE")


@pytest.mark.parametrize(("needed", "flags"), FLAGS, ids=[needed for needed, _ in FLAGS])
def test_flags(needed, flags, monkeypatch):
    monkeypatch.setattr(f"fstmorph.cli.commands.{needed.split()[0]}.run", lambda args: 0)
    for flag, _, values in (item.partition("=") for item in flags.split()):
        for value in values.split("|"):
            assert main([*needed.split(), flag, *filter(None, [value])]) == 0


@pytest.mark.parametrize("name", SIGNATURES)
def test_signatures(name):
    parameters = inspect.signature(operator.attrgetter(name)(fstmorph)).parameters.values()
    found = [
        [one.name, one.kind.name, None if one.default is one.empty else repr(one.default)]
        for one in parameters
    ]
    frozen = SIGNATURES[name]
    positional = [one for one in frozen if one[1] != "KEYWORD_ONLY"]
    assert found[: len(positional)] == positional and all(one in found for one in frozen)
    assert all(one[2] is not None for one in found if one not in frozen)


def test_routes(archive, workbench_client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"lexicon": "mine.dic", "types": "mine.morph", "templates": "templates.txt"}
    client = workbench_client(str(archive), **files)
    for call in map(json.loads, (FROZEN / "routes.jsonl").read_text("utf-8").splitlines()):
        route, request = f"/api/v1/{call['route']}", call["request"]
        response = client.get(route) if request is None else client.post(route, json=request)
        assert response.status_code == call["status"], route
        assert holds(response.json, call["answer"]), route
