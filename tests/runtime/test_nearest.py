"""Both walkers find the words that trying every edit finds."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph.formats import layout
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.conversions import Conversions
from fstmorph.runtime.walking import _walker, walker
from fstmorph.runtime.walking.nearest import WIDEST_GAP, Costs

LETTERS = "абвгдежзийклмнопрстуфхцчшщъьюя"
EQUAL = Costs("", bytes([40] * 4))


@pytest.fixture(scope="module")
def walkers():
    archive = Archive()
    tables = (tuple(archive.lines(key)) for key in (layout.LEXICALS, layout.CODES))
    arguments = "bg", archive.arrays(layout.ANALYZER), archive.text(layout.EDITS), *tables
    return [kind.Walker(*arguments, Conversions(None)) for kind in (_walker, walker)]


def one_edit(word):
    """Each edited word, cut after the edit: a second one may only change what follows."""
    for at in range(len(word) + 1):
        before, after = word[:at], word[at:]
        yield before, after[1:]
        yield before + after[1:2] + after[:1], after[2:]
        for letter in LETTERS + "-":
            yield before + letter, after
            yield before + letter, after[1:]


@pytest.mark.parametrize("typed", ["учитл", "кнгиа", "прозорецц", "найдобър"])
def test_nothing_within_two_edits_is_missed(walkers, typed):
    near = set(one_edit(typed))
    costs = {done + more + rest: 10 for done, left in near for more, rest in one_edit(left)}
    costs |= {done + left: 5 for done, left in near}
    listed = ((word, walkers[0].analyze(word)) for word in costs)
    expected = sorted((costs[word] + found[0].weight, word) for word, found in listed if found)
    expected = [pair for pair in expected if pair[0] <= expected[0][0] + WIDEST_GAP]
    assert expected
    # An endless cost for capitals keeps names out.
    found = walkers[0].nearest(typed, EQUAL, math.inf, 10_000)
    assert [pair for pair in found if pair[1].strip(LETTERS + "-") == ""] == expected


@settings(max_examples=25)
@given(
    st.text("аеоинтрск-яё", max_size=7),
    st.binary(min_size=49, max_size=49),
    st.sampled_from([0.0, 3.0]),
    st.integers(0, 8),
)
def test_the_two_walkers_agree(walkers, typed, table, capital, limit):
    costs = Costs("аентс", bytes(40 + byte % 120 for byte in table))
    compiled, python = (one.nearest(typed, costs, capital, limit) for one in walkers)
    assert compiled == python


def test_a_table_of_the_wrong_size_is_refused(walkers):
    with pytest.raises(ValueError, match="does not fit"):
        walkers[0].nearest("а", Costs("аб", b"1234"), 0.0, 1)
