from hypothesis import given
from hypothesis import strategies as st

from fstmorph.text.tagging import sieve

MASKS = st.sets(st.integers(0, 70), max_size=3).map(lambda places: sum(1 << p for p in places))


@given(st.lists(st.tuples(MASKS, MASKS)), st.lists(st.integers(0, 1 << 80) | MASKS))
def test_it_agrees_with_testing_each_condition_in_turn(conditions, inputs):
    sifter = sieve.Sieve(conditions)
    for bits in inputs:
        holding = [bits & needed == needed and not bits & barred for needed, barred in conditions]
        assert sifter.passed(bits) == sum(holds << n for n, holds in enumerate(holding))


def test_it_remembers_little_and_forgets_harmlessly(monkeypatch):
    monkeypatch.setattr(sieve, "_MOST_REMEMBERED", 3)
    sifter = sieve.Sieve([(1 << place, 0) for place in range(8)])
    assert list(map(sifter.passed, range(256))) == list(range(256))
    assert len(sifter._root) <= 3
