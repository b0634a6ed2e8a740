"""Damaged text gives a result or a fault, and what is read can be written and read again."""

import contextlib
import io

from fstmorph import DataError, Error
from fstmorph.formats.decoding import read_text
from fstmorph.formats.dela import Record, parse_entry, parse_records
from fstmorph.formats.lexicon import read_lexicon
from fstmorph.grammar.loading import parse_grammar

LINES = [
    r"100\-mètres,cent=mètres.N+z1:ms:mp/a comment",
    r"т\.е\.,.ADV",
    "грък,N(грък)![:v:c]+M+H/m",
    "head(head.N1:s) of state(state.N1:s),NC_NofN+Hum",
    '"котки,котка.N:p";;',
    "matrix\tN4:s+Math",
]


def test_dela_lines(fuzzer):
    read = refused = 0
    for _ in fuzzer.rounds(6000):
        faults, lines = [], fuzzer.text(fuzzer.choice(LINES)).split("\n")
        for _, item in read_lexicon("x", lines, faults):
            read += 1
            if isinstance(item, Record):
                assert parse_records(str(item), lambda cause: None) == [item], lines
            elif not item.components:
                again = parse_entry(str(item))
                assert (again.lemma, again.marks) == (item.lemma, item.marks), lines
        refused += any(not fault.warning for fault in faults)
    assert read > 1000 and refused > 1000


def test_bytes(fuzzer):
    refused = 0
    for _ in fuzzer.rounds(1000):
        codec = fuzzer.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251"])
        data = fuzzer.fields("Жените четат.\r\nДецата пишат.\r".encode(codec) * 3)
        named = fuzzer.choice([None, None, "utf-16", "cp1251", "utf-7", "shift_jis"])
        try:
            text = read_text(io.BytesIO(data[: fuzzer.randint(0, len(data))]), named)
        except DataError:
            refused += 1
        else:
            assert "\r" not in text and "\0" not in text
    assert refused > 100


def test_grammars(fuzzer, toy):
    text = (toy / "grammar" / "toy.morph").read_text("utf-8")
    entries = list(map(parse_entry, (toy / "words.dic").read_text("utf-8").splitlines()[1:]))
    built = 0
    for _ in fuzzer.rounds(300):
        try:
            grammar = parse_grammar({"toy.morph": fuzzer.text(text)})
        except DataError as error:
            assert error.faults
            continue
        built += 1
        for entry in entries:
            records = None
            with contextlib.suppress(Error):
                grammar.check(entry)
                records = [record[:4] for record in grammar.inflect_all([entry])]
            if records is not None:
                assert records == grammar.inflect(entry)
    assert built > 20
