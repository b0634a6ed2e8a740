import json

import conllu
import pytest

import fstmorph
from fstmorph.text.tagging.model import Model
from fstmorph.text.tagging.rebuild import build_model
from fstmorph.text.tagging.tagger import Tagger
from fstmorph.text.tagging.verdicts import checksum, read_verdicts


def test_treebank_lemmas_carry_the_verbs_clitic(command):
    text = "Усмихна се, изми се, спомни си и си отиде, но не каза за миенето.".encode()
    (sentence,) = conllu.parse(command("tag", "--treebank-lemmas", stdin=text).out)
    lemmas = [row["lemma"] for row in sentence if row["upos"] in ("VERB", "NOUN")]
    assert lemmas == ["усмихна-се", "измия-(се)", "спомня-си", "отида-(си)", "кажа", "миене"]


def test_evaluate_counts_lemmas_both_ways(command, write):
    rows = [("Усмихна", "усмихна-се"), ("каза", "кажа-(се)")]
    lines = [f"{n}\t{form}\t{lemma}\tVERB" + "\t_" * 6 for n, (form, lemma) in enumerate(rows, 1)]
    path = write("a.conllu", "\n".join(lines) + "\n\n")
    scores = json.loads(command("evaluate", path, "--format", "json").out)
    assert (scores["lemma"], scores["treebank_lemma"]) == (100, 50)


def test_verdicts_teach_the_model(bg, write):
    words = ["кхм", "води"]
    for columns, sign in (("вода NOUN Ncfpi", 1), ("водя VERB Vpitf-r3s", -1)):
        verdicts = read_verdicts(write("a.tsv", f"# comment\n{checksum(words)}\t1 {columns}\n"))
        model, _ = build_model(Tagger(bg._dictionary, Model()), [words], verdicts)
        assert sign * model.weights["noun"]["w-1 кхм"] > 0
    with pytest.raises(fstmorph.DataError, match=r"b\.tsv:1: expected a checksum"):
        read_verdicts(write("b.tsv", "abc\t1 вода\n"))
