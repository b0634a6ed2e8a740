"""`check` and `compile` name every bad line in one pass."""

import shutil

import pytest

LEXICON = {
    "котка,N(жена)+F": None,
    "котка,N(женна)+F": "did you mean 'N(жена)'",
    "чета,V(чета)+IPFF": "did you mean 'IPF'",
    "стол,N(жена)+M": "'стол' does not fit N(жена)",
    "котка": "no comma",
    "котка,N(жeна)+F": "the Latin 'e'",
    "кoтка,N(жена)+F": "warning: letter 2 of 'кoтка' is the Latin 'o'",
    "коткa,N(жена)+F": "the Latin 'a'",
    "нов,А(нов)": "the Cyrillic 'А'",
    "котка,N(жена)+М": "the Cyrillic 'М'",
    "кот\u00adка,N(жена)+F": "soft hyphen",
    "котка,N(жена)+F+M": "exclude each other",
    "котка,N(жена)[:q]+F": "unknown feature letter 'q'",
    "котки,котка.N:p": "a DELAF line",
}


@pytest.mark.parametrize("arguments", [["check"], ["compile", "-o", "out.far"]])
def test_every_bad_line_is_named(arguments, command, write, tmp_path):
    write("a.dic", "\n".join(LEXICON))
    outcome = command(*arguments, "a.dic", "absent.dic")
    expected = [(f"a.dic:{n}: ", cause) for n, cause in enumerate(LEXICON.values(), 1) if cause]
    expected.append(("absent.dic: ", "cannot read"))
    assert outcome.status == 1 and not (tmp_path / "out.far").exists()
    for line, (place, cause) in zip(outcome.err.splitlines(), expected, strict=True):
        assert line.startswith(place) and cause in line


def test_expand_can_keep_going(command, write):
    path = write("a.dic", "прозорец,\nстол,N(nonesuch)+M\nвода,N(жена)+F\n")
    assert command("expand", path)[:2] == (1, "")
    status, out, err = command("expand", path, "--keep-going")
    assert status == 1 and "водите,вода.N+F:pd" in out and "стол" not in out
    assert "a.dic:1: the part of speech is missing" in err and "a.dic:2:" in err


def test_strict_makes_a_warning_an_error(command, write):
    path = write("a.dic", "cats,cat.N+F+F:p")
    assert [command("check", path, *flag).status for flag in ([], ["--strict"])] == [0, 1]
    assert command("compile", path, "-o", "a.far", "--strict").status == 1


def test_check_names_the_types_that_a_foreign_lexicon_lacks(command, write, toy):
    path = write("a.dic", "casa,N101\nmesa,N101\nhop,V1\nred(red.A2:s) hat(hat.N3:s),NC_AN")
    outcome = command("check", path, "--grammar", toy / "grammar")
    assert "types that the grammar lacks: A2 N101 N3 NC_AN\n" in outcome.out


def test_lines_before_a_broken_byte_are_still_checked(command, write):
    path = write("a.dic", "котки,котка.N:p\nкотки\n")
    path.write_bytes(path.read_bytes() + b"\xff\n")
    assert [line.split(":")[1] for line in command("check", "a.dic").err.splitlines()] == ["2", "3"]


def test_a_faulty_grammar_does_not_hide_the_lexicon(command, write):
    write("g/a.morph", "version 1\ntipe N1\n")
    write("a.dic", "cat,N1\ndog\n")
    lines = command("check", "a.dic", "--grammar", "g").err.splitlines()
    assert [line.partition(": ")[0] for line in lines] == ["g/a.morph:2", "a.dic:2"]


def test_a_fault_in_every_file_of_the_grammar_is_found_in_one_pass(command, root, tmp_path):
    folder = shutil.copytree(root / "grammars" / "bg", tmp_path / "g")
    assert command("check", "--grammar", "g", "--strict").status == 0
    paths = set(folder.rglob("*.*"))
    for path in paths:
        path.write_text(path.read_text("utf-8") + "\nnonsense ) (\n", "utf-8")
    lines = command("check", "--grammar", "g").err.splitlines()
    assert sorted(tmp_path / line.split(":")[0] for line in lines) == sorted(paths)


def test_a_rule_file_gives_all_its_faults(command, write):
    write("g/a.morph", "version 1\n")
    write("g/counting.rules", "version 1\nother\n  N -> p\n  N p\n  N -> p\n  @lost -> p\n")
    lines = command("check", "--grammar", "g").err.splitlines()
    assert [line.partition(": ")[0] for line in lines] == [f"g/counting.rules:{n}" for n in (4, 6)]
