import pytest

from fstmorph.errors import DataError
from fstmorph.formats.conllu import MAX_SENTENCE_LINES, format_block, parse_feats, read_conllu

SAMPLE = """\
# sent_id = a
# text = Vámonos ya
1-2\tVámonos\t_\t_\t_\t_\t_\t_\t_\t_
1\tVamos\tir\tVERB\t_\tMood=Imp\t0\troot\t_\t_
2\tnos\t_\t_\t_\t_\t1\tobj\t_\t_
2.1\tva\t_\t_\t_\t_\t_\t_\t1:conj\t_
3\tya\t_\t_\t_\t_\t1\tadvmod\t_\tGloss=right now

1\t#\t_\t_\t_\t_\t_\t_\t_\t_

"""


def test_every_line_comes_back():
    blocks = list(read_conllu(SAMPLE.splitlines()))
    assert "".join(format_block(block.lines) for block in blocks) == SAMPLE
    assert [block.first_line for block in blocks] == [1, 9]


def test_words_leave_out_ranges_and_empty_nodes():
    block = next(read_conllu(SAMPLE.splitlines()))
    assert [row.form for row in block.words] == ["Vamos", "nos", "ya"]
    assert block.comment("text") == "Vámonos ya"
    assert block.comment("newdoc") is None


def test_stray_spaces_and_a_missing_last_blank_line_change_nothing():
    untidy = [f" {line} \r\n" for line in SAMPLE.rstrip().splitlines()]
    assert list(read_conllu(untidy)) == list(read_conllu(SAMPLE.splitlines()))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Plain text.", "this one has 1"),
        ("x\ta" + "\t_" * 8, "the ID 'x'"),
        ("1\t" + "\t_" * 8, "the FORM column is empty"),
    ],
)
def test_a_bad_line_is_named(line, cause):
    with pytest.raises(DataError, match=f"^in.conllu:2: .*{cause}"):
        list(read_conllu(["# fine", line], "in.conllu"))


def test_an_endless_sentence_is_refused():
    with pytest.raises(DataError, match="no blank line"):
        list(read_conllu(["# more"] * (MAX_SENTENCE_LINES + 1)))


def test_feats():
    assert parse_feats("_") == {}
    assert parse_feats("Case=Nom|Poss=Yes") == {"Case": "Nom", "Poss": "Yes"}
