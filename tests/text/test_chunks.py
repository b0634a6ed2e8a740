import pytest


def chunks(bg, text):
    return [chunk for sentence in bg.tag(text) for chunk in sentence.chunks]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Облече хубавия си и пухкав пуловер.", [("хубавия си и пухкав пуловер", "HEEET", True)]),
        ("Искат по-широка данъчна схема.", [("по-широка данъчна схема", "HET", False)]),
        ("Стрелнаха го две красиви черни очи.", [("две красиви черни очи", "HEET", False)]),
        ("Купи една много стара къща.", [("една много стара къща", "HEET", False)]),
        (
            "Дължат се на високата цена на новите стоки.",
            [("високата цена", "HT", True), ("новите стоки", "HT", True)],
        ),
        ("Даде на старата хляб.", []),
        ("Беше нова къщата.", []),
        ("Децата спят.", []),
    ],
)
def test_chunks(bg, text, expected):
    assert [(c.text, c.roles, c.definite) for c in chunks(bg, text)] == expected
