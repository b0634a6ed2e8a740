import os

import pytest

from fstmorph import DataError
from fstmorph.formats import atomic
from fstmorph.formats.atomic import atomic_write


@pytest.fixture(params=["nameless", "no O_TMPFILE", "no /proc"])
def target(request, tmp_path, monkeypatch):
    if request.param == "no O_TMPFILE":
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)
    elif request.param == "no /proc":
        monkeypatch.setattr(atomic, "_OPEN_FILES", str(tmp_path / "absent"))
    path = tmp_path / "out"
    path.write_bytes(b"old")
    return path


def test_the_file_changes_only_at_the_end_and_keeps_its_mode(target):
    target.chmod(0o640)
    with atomic_write(target) as file:
        file.write(b"new")
        file.flush()
        assert target.read_bytes() == b"old"
    assert target.read_bytes() == b"new" and target.stat().st_mode & 0o777 == 0o640
    assert os.listdir(target.parent) == ["out"]


def test_a_failure_leaves_the_old_file_and_nothing_else(target):
    with pytest.raises(KeyboardInterrupt), atomic_write(target) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert target.read_bytes() == b"old" and os.listdir(target.parent) == ["out"]


def test_a_link_is_followed(target):
    link = target.with_name("link")
    link.symlink_to(target)
    with atomic_write(link) as file:
        file.write(b"new")
    assert link.is_symlink() and target.read_bytes() == b"new"


@pytest.mark.parametrize("name", ["absent/out", "absent/", "."])
def test_a_path_that_cannot_be_a_file_is_named(tmp_path, name):
    with pytest.raises(DataError, match="cannot write"), atomic_write(f"{tmp_path}/{name}"):
        pass
    assert not os.listdir(tmp_path)
