import json

import pytest

from fstmorph.cli import main


@pytest.fixture
def conjugate(capsys):
    def run(line):
        status = main(["conjugate", *line.split()])
        return status, *capsys.readouterr()

    return run


def test_genders_stand_side_by_side(conjugate):
    assert conjugate("мия --tense perfect --person 3 --reflexive --negative --question")[1] == (
        "indicative perfect active\n"
        "  3s  не се ли е мил    не се ли е мила  не се ли е мило\n"
        "  3p  не са ли се мили\n"
    )


def test_without_flags_every_tense_and_mood_is_shown(conjugate):
    headings = [line for line in conjugate("уча")[1].splitlines() if line.endswith("active")]
    assert len(headings) == 9 + 9 + 1 + 1 + 9 + 7


def test_data_formats(conjugate):
    line = "пиша --tense future --voice passive --person 3 --number s --gender f --format "
    assert conjugate(line + "tsv")[1] == "ще бъде писана\tindicative\tfuture\t3\ts\tf\n"
    assert json.loads(conjugate(line + "jsonl")[1])["forms"] == ["ще бъде писана"]


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("уча --tense futur", 2, "did you mean 'future'"),
        ("четох", 1, "form of чета"),
        ("стол", 1, "not listed as that part of speech"),
        ("уча --mood imperative --tense aorist", 0, "no such form"),
    ],
)
def test_complaints(conjugate, line, status, message):
    result = conjugate(line)
    assert result[:2] == (status, "")
    assert message in result[2]
