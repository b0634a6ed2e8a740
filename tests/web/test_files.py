import codecs
import os

import pytest

from fstmorph import DataError
from fstmorph.formats.user_files import UserFile
from fstmorph.services.workbench.drafts import merged

OLD = "/ моите думи\nкотарак,N(сатирик)+M\nблогър,N(квадрат)+M+H"
NEW = "шмръц,INTJ"


def append(path, line=NEW, encoding=None):
    return UserFile(str(path), encoding).change(lambda lines: [*lines, line])


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("is_finished", [True, False])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "cp1251"),
    ],
)
def test_encoding_and_line_endings_are_kept(tmp_path, mark, encoding, ending, is_finished):
    path = tmp_path / "mine.dic"
    path.write_bytes(mark + (OLD + "\n" * is_finished).replace("\n", ending).encode(encoding))
    assert append(path)
    assert path.read_bytes() == mark + f"{OLD}\n{NEW}\n".replace("\n", ending).encode(encoding)


@pytest.mark.parametrize(
    ("named", "actual", "mark"),
    [("koi8-r", "koi8-r", ""), ("utf-16", "utf-16-be", "\ufeff"), ("utf-8-sig", "utf-8", "")],
)
def test_a_named_encoding(tmp_path, named, actual, mark):
    path = tmp_path / "mine.dic"
    path.write_bytes(f"{mark}{OLD}\n".encode(actual))
    append(path, encoding=named)
    assert path.read_bytes() == f"{mark}{OLD}\n{NEW}\n".encode(actual)


def test_mixed_endings_and_the_dos_end_of_file_stay(tmp_path):
    path = tmp_path / "mine.dic"
    path.write_bytes(b"a\r\n\nb \r\r\na\n\x1a")
    append(path, "c")
    assert path.read_bytes() == b"a\r\n\nb \r\r\na\nc\r\n\x1a"


@pytest.mark.parametrize(
    ("data", "line", "complaint"),
    [
        (OLD.encode("cp1251"), "ѝ,PRO", "cp1251 has no 'ѝ'"),
        (OLD.encode() + b"\xff\n", NEW, "mine.dic:3: byte 0xFF"),
        (OLD.encode("koi8-r"), NEW, "--encoding"),
    ],
)
def test_a_file_that_cannot_be_kept_whole_is_left_alone(tmp_path, data, line, complaint):
    path = tmp_path / "mine.dic"
    path.write_bytes(data)
    with pytest.raises(DataError, match=complaint):
        append(path, line)
    assert path.read_bytes() == data


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "mine.dic"
    path.write_bytes(OLD.encode())
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(DataError, match="No space left"):
        append(path)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(path, OLD.encode())]


def test_a_link_stays_a_link(tmp_path):
    (tmp_path / "real.dic").write_bytes(b"a\n")
    (tmp_path / "link.dic").symlink_to("real.dic")
    append(tmp_path / "link.dic", "b")
    assert (tmp_path / "link.dic").is_symlink()
    assert (tmp_path / "real.dic").read_bytes() == b"a\nb\n"


def test_a_statement_is_replaced_in_its_place():
    lines = ["# Head", "type N(a) : b", "  p = s", "", "# Next", "type N(c) : b", "  p = s"]
    draft = ["# Head", "type N(a) : c", "  p = x", "  v = y", "", "# New", "type N(d) : c"]
    once = merged(lines, draft)
    assert once == [*draft[:4], *lines[3:], "", "# New", "type N(d) : c"]
    assert merged(once, draft) == once
