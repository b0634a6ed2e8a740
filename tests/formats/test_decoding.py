import io

import pytest

from fstmorph import DataError, UsageError
from fstmorph.formats.decoding import files_under, read_folder, read_lines, read_text
from fstmorph.formats.limits import MAX_LINE_LENGTH

TEXT = "/ words\nжената чете „книга“\nСофия е голям град\n"
PROSE = "Голямата река тече през полето и стига до морето, където я чакат старите рибари.\n" * 3


class Trickle(io.BytesIO):
    """A pipe that delivers one byte at a time."""

    def read1(self, size=-1):
        return self.read(1)


def fault_in(data, encoding=None):
    with pytest.raises(DataError) as caught:
        list(read_lines(io.BytesIO(data), encoding))
    (fault,) = caught.value.faults
    return fault


@pytest.mark.parametrize("stream", [io.BytesIO, Trickle])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
def test_every_usual_way_of_saving_gives_the_same_text(codec, ending, stream):
    assert read_text(stream(TEXT.replace("\n", ending).encode(codec))) == TEXT


@pytest.mark.parametrize(
    "text",
    [
        pytest.param("a,.N\n" * 30_000 + TEXT, id="after much ASCII"),
        pytest.param("1 – 2\n" + TEXT, id="a dash first"),
        pytest.param(PROSE.upper(), id="capitals"),
    ],
)
def test_windows_1251_is_told_from_late_or_unusual_evidence(text):
    stream = Trickle if len(text) < 1000 else io.BytesIO
    assert read_text(stream(text.encode("cp1251"))) == text


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        (PROSE, "koi8-r"),
        (PROSE, "cp866"),
        (PROSE, "iso8859-5"),
        (PROSE.lower(), "mac-cyrillic"),
        ("жена\n", "koi8-r"),
        ("été,.N\nœuf,.N\n", "cp1252"),
        ("à,.PREP\n", "cp1252"),
        ("το μεγάλο ποτάμι κυλά μέσα από τον κάμπο και φτάνει στη θάλασσα\n" * 3, "cp1253"),
    ],
)
def test_another_code_page_is_refused_until_it_is_named(text, codec):
    assert "--encoding" in fault_in(text.encode(codec)).cause
    assert read_text(io.BytesIO(text.encode(codec)), codec) == text


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_named_code_page_does_not_garble_a_unicode_file(codec):
    assert read_text(io.BytesIO(TEXT.encode(codec)), "cp1251") == TEXT


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be"])
def test_utf_16_may_be_named_without_a_mark(codec):
    assert read_text(io.BytesIO(TEXT.encode(codec)), "UTF16") == TEXT


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (PROSE.encode() + b"\xe6\n", 4, "0xE6 is not valid utf-8"),
        (PROSE.replace("\n", "\r").encode() + b"\xe6\r", 4, "0xE6"),
        (PROSE.encode("cp1251") * 20 + "жена\n".encode(), 61, "partly UTF-8"),
        (TEXT.encode("utf-16")[:-1], 3, "not valid utf-16"),
        (b"one\ntwo\nthr\0ee\n", 3, "NUL"),
        (b"PK\x03\x04\x14\0", 1, ".xlsx"),
        (b"one\n" + b"a" * (MAX_LINE_LENGTH + 1), 2, "longer than"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_names_its_line_and_cause(data, line, cause):
    fault = fault_in(data)
    assert fault.line == line and cause in fault.cause


@pytest.mark.parametrize("name", ["utf-9", "rot13", "hex", "idna"])
def test_an_unknown_encoding_is_bad_usage_even_for_ascii(name):
    with pytest.raises(UsageError, match="unknown encoding"):
        read_text(io.BytesIO(b"plain"), name)


def test_joined_files_lose_their_marks():
    data = "а\n".encode("utf-8-sig") + "б\n\x1a".encode("utf-8-sig")
    assert list(read_lines(io.BytesIO(data))) == ["а", "б"]


def test_a_folder_is_read_without_its_clutter(tmp_path):
    for name in ["a.morph", "a.morph~", ".DS_Store", "Thumbs.db", "~$a.txt", "OUT.FAR"]:
        (tmp_path / name).write_bytes(b"text" if name == "a.morph" else b"\0\0\0\0")
    assert files_under(tmp_path) == ["OUT.FAR", "a.morph"]
    assert read_folder(tmp_path, skipped=(".far",)) == {"a.morph": "text"}
