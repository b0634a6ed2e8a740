"""`tag --trace` names the rule behind each removed reading, and changes nothing else."""

import json

import conllu
import pytest

TEXT = "Той води децата към чисти води за 20 лв.\n".encode()


def test_each_reading_is_accounted_for(command, root):
    record = json.loads(command("tag", "--trace", "--format", "jsonl", stdin=TEXT).out)
    for index, token in enumerate(record["tokens"]):
        *losers, winner = (step for step in record["trace"] if step["token"] == index)
        assert {step["fate"] for step in losers} <= {"removed", "outscored"}
        had_rivals = any(step["fate"] == "outscored" for step in losers)
        assert winner["fate"] == ("chosen" if had_rivals else "kept")
        assert winner["reading"].startswith(token["analysis"]["lemma"] if index < 7 else "")
    for step in (step for step in record["trace"] if step["fate"] == "removed"):
        lines = (root / "grammars" / "bg" / step["rule"]["file"]).read_text("utf-8").splitlines()
        assert lines[step["rule"]["line"] - 1] == step["rule"]["text"]
    # After a preposition and an adjective, води is no verb.
    noun = [(step["fate"], step["reading"]) for step in record["trace"] if step["token"] == 5]
    assert ("removed", "водя.V+IPF+T:R3s") in noun and noun[-1] == ("kept", "вода.N+F:p")
    abbreviation = next(step for step in record["trace"] if step["token"] == 8)
    assert abbreviation["rule"]["file"] == "tagging/readings.rules"


@pytest.mark.parametrize("style", ["conllu", "inline"])
def test_the_trace_is_comment_lines(command, style):
    plain, traced = (
        command("tag", "--format", style, *x, stdin=TEXT).out for x in ([], ["--trace"])
    )
    lines = traced.splitlines(keepends=True)
    assert "".join(line for line in lines if not line.startswith("# trace ")) == plain
    assert "# trace 2 води: chosen водя.V+IPF+T:R3s [present:imp3s] by the model\n" in lines


def test_tracing_traced_conllu_again_changes_nothing(command):
    once = command("tag", "--trace", stdin=TEXT).out
    assert len(conllu.parse(once)[0]) == 9
    assert command("tag", "--trace", "--input", "conllu", stdin=once.encode()).out == once
