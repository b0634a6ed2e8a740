"""A slip in a rule file is reported with its place and the name that was meant."""

import random
import shutil

import pytest

import fstmorph

# The file, what it says, the slip, and the complaint.
SLIPS = [
    ("synthesis/counting.rules", "+H ", "+HUMAN ", "mark 'HUMAN' (did you mean 'H'?)"),
    ("synthesis/counting.rules", "* -> c p", "* -> c q", "letter 'q'"),
    ("synthesis/tables.rules", "+SUR :sm", "+SUR :s\u043c", "the Cyrillic"),
    ("text/chunks.rules", "<NOUN>", "<NUON>", "tag 'NUON' (did you mean 'NOUN'?)"),
    ("text/chunks.rules", "list coordinators", "list cordinators", "did you mean 'coordinators'"),
    ("text/chunks.rules", "= Gender Number", "= Gender Numbr", "did you mean 'Number'"),
    ("text/entities.rules", "<+ORD>", "<+ORDN>", "mark 'ORDN' (did you mean 'ORD'?)"),
    ("text/entities.rules", '"до") <@DATE>', '"до") <@DATA>', "did you mean '@DATE'"),
    ("text/entities.rules", "<Number=Plur>", "<Number=Plural>", "did you mean 'Number=Plur'"),
    ("text/multiwords.rules", "ZOO", "ZO", "did you mean 'ZOO'"),
    ("text/tokens.rules", "= PRO PREP", "= PRON PREP", "did you mean 'PRO'"),
    ("tagging/context.rules", "select NU :pn", "select NOUN :pn", "(did you mean 'N'?)"),
    ("tagging/context.rules", "remove +SUR :sf", "remove +SUR :z", "letter 'z'"),
    ("tagging/context.rules", "remove V :I\n", "remove V +PT\n", "V mark 'PT'"),
    ("tagging/labels.rules", "PUNCT +quote ", "PUNCT +qoute ", "did you mean 'quote'"),
    ("tagging/lemmas.rules", ":Ns", ":Nz", "letter 'z'"),
    ("tagging/readings.rules", "лев N+M+ABBR", "лев N+M+ABR", "did you mean 'ABBR'"),
    ("tagsets/upos.rules", "CONJ +SUBORD", "CONJ +SUB", "did you mean 'SUBORD'"),
    ("unknown/guessing.rules", "as V+PF", "as V+PFV", "did you mean 'PF'"),
    ("unknown/endings.rules", "class ADV ", "class AVD ", "did you mean 'ADV'"),
    ("lexicography/names.rules", "head MASS", "head MAS", "list 'MAS' (did you mean 'MASS'?)"),
    ("lexicography/names.rules", "known no", "known nope", "did you mean 'no'"),
    ("lexicography/ranking.rules", "N+F+H ", "N+F+Hum ", "N mark 'Hum'"),
    ("lexicography/stems.rules", "ADV +MNR\n", "ADV +MANNER\n", "did you mean 'MNR'"),
    ("lexicography/aspect.rules", "with V +PF|DU", "with V +PFV|DU", "did you mean 'PF'"),
    ("verbs/clitics.rules", "N:d N:l", "N:d N:L", "letter 'L' (did you mean 'l'?)"),
    ("sets.rules", "proper = +PR", "proper = +PROP", "did you mean 'PR'"),
    # A switch steers the shell, and no reading bears it.
    ("sets.rules", "  V :N\n", "  V :N +PASS\n", "V mark 'PASS'"),
]


@pytest.fixture
def grammar(root, tmp_path):
    return shutil.copytree(root / "grammars" / "bg", tmp_path / "g")


@pytest.fixture
def released(root, tmp_path):
    return shutil.copytree(root / "tests" / "data" / "release-0.1" / "grammar", tmp_path / "g")


def plant(path, old, new):
    """Returns the number of the line."""
    text = path.read_text("utf-8")
    path.write_text(text.replace(old, new, 1), "utf-8")
    return text[: text.index(old)].count("\n") + 1


def test_every_slip_is_a_warning_of_one_pass(grammar, command):
    places = [f"g/{name}:{plant(grammar / name, old, new)}: " for name, old, new, _ in SLIPS]
    outcome = command("check", "--grammar", "g")
    found = {line.partition("warning: ")[0]: line for line in outcome.err.splitlines()}
    assert (outcome.status, sorted(found)) == (0, sorted(places))
    for place, (*_, complaint) in zip(places, SLIPS, strict=True):
        assert complaint in found[place]
    assert command("check", "--grammar", "g", "--strict").status == 1


def test_compile_warns_and_strictly_refuses(grammar, write, tmp_path):
    plant(grammar / "synthesis" / "counting.rules", "+H ", "+HUMAN ")
    arguments = write("a.dic", "стол,N(град)+M"), tmp_path / "a.far"
    with pytest.raises(fstmorph.DataError, match="HUMAN"):
        fstmorph.compile(*arguments, grammar=grammar, strict=True)
    with pytest.warns(UserWarning, match="HUMAN"):
        fstmorph.compile(*arguments, grammar=grammar)
    assert fstmorph.load(tmp_path / "a.far").agree(2, "стол") == "стола"


def test_a_file_that_nothing_reads(grammar, command):
    (grammar / "unknown" / "guessing.rules").rename(grammar / "unknown" / "guesing.rules")
    (grammar / "README.md").write_text("Notes are no rules.")
    assert command("check", "--grammar", "g").err == (
        "g/unknown/guesing.rules: warning: unknown file 'unknown/guesing.rules' "
        "(did you mean 'unknown/guessing.rules'?)\n"
    )


def test_the_released_grammar_is_clean_and_checked_too(released, command):
    assert command("check", "--grammar", "g", "--strict").status == 0
    line = plant(released / "counting.rules", "+H ", "+HUMAN ")
    (released / "tables.rules").rename(released / "table.rules")
    outcome = command("check", "--grammar", "g")
    mark, file = outcome.err.splitlines()
    assert outcome.status == 0 and mark.startswith(f"g/counting.rules:{line}: warning: ")
    assert "did you mean 'tables.rules'" in file


def test_a_file_at_an_old_path_takes_the_place_of_the_new_one(grammar, write, tmp_path):
    write("g/counting.rules", "version 1\nother\n  * -> p\n")
    with pytest.warns(
        UserWarning, match="synthesis.counting.rules: counting.rules is read instead"
    ):
        fstmorph.compile(write("a.dic", "стол,N(град)+M"), tmp_path / "a.far", grammar=grammar)
    assert fstmorph.load(tmp_path / "a.far").agree(2, "стол") == "столове"


def test_a_needed_tag_must_be_given(grammar, command):
    line = plant(grammar / "sets.rules", "tag noun", "tag nuon")
    outcome = command("check", "--grammar", "g")
    assert outcome.status == 1 and "lacks `tag noun = ...`" in outcome.err
    assert f"sets.rules:{line}: warning: unknown name of a tag 'nuon' (did you" in outcome.err


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("sets.rules", "  V :N\n", "  @verbal_noun\n", "defined in terms of itself"),
        ("sets.rules", "set copula", "set finite", "defined twice"),
        ("inflection/shells/verb.morph", "if +SP", "if @copula", "depend on marks alone"),
        ("inflection/shells/noun.morph", "if +PT", "if +PL", "did you mean 'PT'"),
        ("synthesis/counting.rules", "version 2", "version 3", "reads versions 1 to 2"),
    ],
)
def test_errors(grammar, command, name, old, new, cause):
    place = f"g/{name}:{plant(grammar / name, old, new)}: "
    outcome = command("check", "--grammar", "g")
    assert outcome.status == 1
    assert any(line.startswith(place) and cause in line for line in outcome.err.splitlines())


def test_another_language_names_its_own_tags(write, tmp_path):
    write("g/a.morph", "version 2\nfeature n\n  1 one\n  2 many\npos SUBST\n  cells 1 2\n")
    write("g/b.morph", "type SUBST(cat)\n  1 = lemma\n  2 = lemma +s\n")
    write("g/sets.rules", "version 2\ntag noun = SUBST\n")
    write("g/synthesis/counting.rules", "version 2\nother\n  SUBST -> 2\n")
    arguments = write("a.dic", "dog,SUBST(cat)"), tmp_path / "a.far"
    fstmorph.compile(*arguments, grammar=tmp_path / "g", strict=True)
    assert fstmorph.load(tmp_path / "a.far").agree(3, "dog") == "dogs"


def test_damaged_rule_files_give_faults_and_never_a_crash(grammar, command):
    chance, signs = random.Random(1), [*'+:@|!<>[]()=#/"$*\\ \n', "\n  ", " -> ", " if "]
    texts = {path: path.read_text("utf-8") for path in sorted(grammar.rglob("*.rules"))}
    for _ in range(8):
        for path, text in texts.items():
            for start in (chance.randrange(len(text)) for _ in range(6)):
                text = text[:start] + chance.choice(signs) + text[start + chance.randrange(4) :]
            path.write_text(text, "utf-8")
        assert command("check", "--grammar", "g").status == 1
