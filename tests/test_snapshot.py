"""A build may use the snapshot only while it stands for the sources."""

import lzma
import shutil
from pathlib import Path

import pytest

from fstmorph.formats import far, layout
from fstmorph.services import BUNDLED
from scripts import snapshot


@pytest.fixture(scope="module")
def archive():
    return Path(BUNDLED).read_bytes()


@pytest.fixture
def lexicon(tmp_path, monkeypatch):
    monkeypatch.setattr(snapshot, "LEXICON", shutil.copytree(snapshot.LEXICON, tmp_path / "bg"))
    return snapshot.LEXICON


def test_a_checkout_with_windows_line_ends_still_matches(archive, lexicon):
    for path in (lexicon / "closed" / "nouns.dic", lexicon / "generated" / "model.tsv"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert snapshot.is_current(archive)


@pytest.mark.parametrize("name", ["closed/nouns.dic", "new.dic", "generated/model.tsv"])
def test_a_changed_source_is_noticed(archive, lexicon, name):
    with (lexicon / name).open("a") as file:
        file.write("\n")
    assert not snapshot.is_current(archive)


def test_a_missing_or_cut_snapshot_is_not_current(tmp_path):
    path = tmp_path / "bg.far.xz"
    assert snapshot.run("current", None, path)
    path.write_bytes(lzma.compress(b"far" * 100)[:-9])
    assert snapshot.run("current", None, path)


def test_entries_are_compared_and_not_how_they_were_deflated():
    def sealed(text, may_deflate):
        return bytes(layout.seal({"text": far.pack_text(text, may_deflate)}))

    text = "word\n" * 9000
    assert sealed(text, True) != sealed(text, False)
    assert snapshot.differences(sealed(text, True), sealed(text, False)) == []
    assert snapshot.differences(sealed(text, True), sealed(text + "s", True)) == ["text"]
