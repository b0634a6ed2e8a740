import pytest

from fstmorph.errors import DataError
from fstmorph.rules.book import RuleBook
from fstmorph.rules.kinds import Kind
from fstmorph.text.patterns import STATEMENTS, Patterns

HEAD = """version 1
list colour = red green  # a comment
  blue
define Number = /\\d+/
"""


def patterns(rules):
    return Patterns(RuleBook({"a.rules": HEAD + rules}).open(Kind("a.rules", run_on=STATEMENTS)))


def matches(rules, text, accept=None):
    compiled, words = patterns(rules), text.split()
    spelt = [compiled.spell(w, [w.rstrip("s")], ["capital"] * w[0].isupper(), ()) for w in words]
    return [f"{label} {' '.join(words[a:b])}" for a, b, label, _ in compiled.match(spelt, accept)]


@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        ("rule A = [ Number colour+ ]", "a 2 Red blues cars", ["A 2 Red blues"]),
        ('rule A = "a" [ Number ] "b"', "a 1 b a 2 c 3 b", ["A 1"]),
        ('rule A = [ Number ] ~"b"', "1 b 2 c 3", ["A 2", "A 3"]),
        ("rule A = ^ [ Number ]\nrule B = [ Number ] $", "1 2 3", ["A 1", "B 3"]),
        ("rule A = [ colour&!<capital> ]", "Red red", ["A red"]),
        ("rule A = [ colour&<capital> ]", "Red red Car", ["A Red"]),
        ('rule A = [ ("x" | Number){2,3} ]', "x a x 1 2 3", ["A x 1 2"]),
        ('rule A = [ "Car" ]', "car Car CAR", ["A Car", "A CAR"]),
        ('rule A = [ "red" ]\nrule B = [ colour+ ]', "blue red", ["B blue", "A red"]),
        (
            'rule A = [ "red" ]\nrule B = (<@A> | <@B>) [ Number ]',
            "1 red 2 3",
            ["A red", "B 2", "B 3"],
        ),
        ("rule A = [ Number? ]", "a b", []),
    ],
)
def test_matching(rules, text, expected):
    assert matches(rules, text) == expected


def test_a_refused_match_is_tried_again_from_the_next_token():
    assert matches("rule A = [ Number+ ]", "1 2 3", lambda first, end: end - first < 3) == ["A 2 3"]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("rule A = [ color ]", "did you mean 'colour'"),
        ("rule A = Number", r"expected \[, found the end"),
        ("rule A = [ ( Number ]", r"expected \)"),
        ("rule A = [ /(/ ]", "bad expression"),
        ("rule A = [ Number{3,1} ]", "bad pattern"),
        ("define B = B\nrule A = [ B ]", "in terms of itself"),
        ("rules A = [ Number ]", "did you mean 'rule'"),
        ("rule [ Number ]", "rule LABEL ="),
    ],
)
def test_a_fault_is_reported_with_its_line(rules, cause):
    with pytest.raises(DataError, match=rf"^a\.rules:5: .*{cause}"):
        patterns(rules)


def test_another_version_is_refused():
    with pytest.raises(DataError, match="not 3"):
        patterns("version 3")
