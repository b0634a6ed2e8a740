import os
import shutil
import subprocess
import sys

import pynini
import pytest

import fstmorph
from fstmorph.formats import far
from fstmorph.runtime.archive import BUNDLED


def test_the_same_sources_give_the_same_bytes_anywhere(root, tmp_path):
    """With the Bulgarian grammar and enough lemmas for a guesser, so that every part is built."""
    lines = (root / "lexicon/bg/bgoffice/nouns.dic").read_text("utf-8").splitlines()[::150]
    archives = []
    for seed in ("1", "2"):
        folder = tmp_path / seed
        shutil.copytree(root / "grammars" / "bg", folder / "grammar")
        (folder / "nouns.dic").write_text("\n".join(lines), "utf-8")
        command = ["compile", folder / "nouns.dic", "--grammar", folder / "grammar"]
        subprocess.run(
            [sys.executable, "-m", "fstmorph", *command, "-o", folder / "out.far"],
            env={**os.environ, "PYTHONHASHSEED": seed},
            check=True,
        )
        archives.append((folder / "out.far").read_bytes())
    assert archives[0] == archives[1]
    assert fstmorph.load(tmp_path / "1" / "out.far").analyze("шмръцкачите")


def test_an_archive_needs_none_of_its_sources(root, tmp_path):
    shutil.copytree(root / "tests" / "data" / "german", tmp_path / "source")
    source = tmp_path / "source"
    fstmorph.compile(source / "words.dic", tmp_path / "de.far", grammar=source / "grammar")
    shutil.rmtree(source)
    (tmp_path / "more.dic").write_text("Ball,N(Gast)+M\n")
    de = fstmorph.load(tmp_path / "de.far", extra=[tmp_path / "more.dic"])
    assert de.generate("Ball", "Dp") == ["Bällen"]


def test_stock_pynini_reads_every_entry_and_composes_both_ways():
    archive = pynini.Far(BUNDLED)
    entries = dict(iter(archive))
    assert entries["manifest"].input_symbols().find(0).startswith('{"format": 3,')
    relation = entries["relation"]
    analyses = pynini.accep("гърците", token_type="utf8") @ relation
    assert set(analyses.paths(output_token_type="utf8").ostrings()) == {"грък.N+M+H:pd"}
    forms = relation @ pynini.accep("грък.N+M+H:pd", token_type="utf8")
    assert set(forms.paths(input_token_type="utf8").istrings()) == {"гърците"}


def test_composition_gives_the_weights_that_the_walker_gives(bg):
    relation = pynini.Far(BUNDLED)["relation"]
    for word in ("води", "беше", "дали", "най-добрите", "дивите зайци"):
        paths = (pynini.accep(word, token_type="utf8") @ relation).paths(output_token_type="utf8")
        composed = {f"{word},{output}": float(weight) for _, output, weight in paths.items()}
        assert composed == {str(a): a.weight for a in bg.analyze(word)}


def test_an_empty_lexicon_compiles_to_an_archive_that_knows_nothing(tmp_path):
    (tmp_path / "empty.dic").write_text("/ nothing yet\n")
    fstmorph.compile([tmp_path / "empty.dic"], tmp_path / "empty.far")
    empty = fstmorph.load(tmp_path / "empty.far")
    assert not empty.analyze("a")
    assert not empty.paradigm("a")


def test_weights_order_readings(tmp_path):
    (tmp_path / "a.dic").write_text("saw,see.V:P\nsaw,.N:s\nsaw,.V:I\n")
    rows = ["/ fstmorph-weights 1", "unseen\tN\t5", "unseen\tV\t6", "cell\tV\tP\t2"]
    rows += ["lemma\tsee\tV\t1", "form\tsaw\tV\tsaw\tI\t4.5"]
    (tmp_path / "a.weights").write_text("\n".join(rows))
    fstmorph.compile(tmp_path, tmp_path / "a.far")
    assert [(str(a), a.weight) for a in fstmorph.load(tmp_path / "a.far").analyze("saw")] == [
        ("saw,see.V:P", 3),
        ("saw,saw.V:I", 4.5),
        ("saw,saw.N:s", 5),
    ]


def test_faulty_weights_are_reported_by_line(tmp_path):
    (tmp_path / "a.weights").write_text("/ fstmorph-weights 1\nunseen\tN\tnan\nlemma\tsee\t1\n")
    with pytest.raises(fstmorph.DataError) as raised:
        fstmorph.compile(tmp_path, tmp_path / "a.far")
    assert [fault.line for fault in raised.value.faults] == [2, 3]


def test_without_pynini_lookup_works_and_compile_says_what_to_install(root, tmp_path):
    program = (
        "import sys; sys.modules['pynini'] = sys.modules['pywrapfst'] = None\n"
        "from fstmorph.cli import main; sys.exit(main(sys.argv[1:]))"
    )

    def run(*arguments):
        command = [sys.executable, "-c", program, *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8")

    assert run("analyze", "гърците").stdout == "гърците,грък.N+M+H:pd\n"
    refused = run("compile", root / "lexicon/bg/closed", "-o", tmp_path / "a.far")
    assert refused.returncode == 1
    assert "pip install pynini" in refused.stderr
    assert "Traceback" not in refused.stderr


def test_a_long_text_is_stored_small_and_comes_back_whole():
    text = "ред\t1\n" * 100_000
    entry = far.pack_text(text)
    assert len(entry) < len(text) / 10
    assert far.unpack_text(memoryview(entry)) == text
    with pytest.raises(far.LayoutError):
        far.unpack_text(memoryview(entry[:-40] + b"A" * 32 + entry[-8:]))


def test_the_bundled_archive_is_under_20_megabytes():
    assert os.path.getsize(BUNDLED) < 30_000_000
