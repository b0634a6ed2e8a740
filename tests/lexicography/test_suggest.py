import json
from collections import Counter
from itertools import product

import pytest

import fstmorph
from fstmorph.cli import main
from fstmorph.extras import archive_grammar
from fstmorph.formats.type_index import TYPE_INDEX, format_index, lemma_of, parse_index
from fstmorph.lexicography.analogy import Analogy
from fstmorph.lexicography.anchors import work_out
from fstmorph.lexicography.gaps import find_gaps, vocabulary
from fstmorph.lexicography.suggester import Suggester


@pytest.fixture(scope="module")
def suggester(bg):
    return Suggester(bg._dictionary, archive_grammar(bg._dictionary.archive))


def forms(found):
    return {record.form for record in found.records}


def test_the_table_keeps_every_lemma_with_its_classes():
    rows = {("син", "A(син)"), ("син", "N(син)+M"), ("Син", "N"), ("ас", "N"), ("ДДС", "N")}
    table = parse_index(format_index(rows))
    names = [table.classes[number] for number in table.numbers]
    assert set(zip(map(lemma_of, table.keys), names, strict=True)) == rows
    assert table.keys == sorted(table.keys)


@pytest.mark.parametrize("text", ["N\n0a\t1\n", "N\n0a\tx\n", "\n0a\n"])
def test_a_damaged_table_is_refused(text):
    with pytest.raises(ValueError, match=r"class|literal"):
        parse_index(text)


@pytest.mark.parametrize(
    ("lemma", "pos", "expected"),
    [
        ("шмръцкация", "N", {"шмръцкацията", "шмръцкации"}),
        ("шмръцкизъм", "N", {"шмръцкизма", "шмръцкизмът"}),
        ("шмръцкателен", "A", {"шмръцкателна", "шмръцкателният"}),
        ("шмръцкирам", "V", {"шмръцкираш", "шмръцкирайки", "шмръцкиран"}),
        ("Шмръцкалов", "N", {"Шмръцкалова", "Шмръцкалови"}),
    ],
)
def test_the_lemma_alone_gives_a_regular_paradigm(suggester, lemma, pos, expected):
    first = suggester.suggest(lemma)[0]
    assert (first.entry.lemma, first.entry.pos) == (lemma, pos)
    assert expected <= forms(first)
    assert first.records == suggester.grammar.inflect(first.entry)


def test_an_inflected_word_leads_to_its_lemma(suggester):
    assert suggester.suggest("шмръцкачите")[0].entry.lemma == "шмръцкач"


def test_a_listed_form_does_not_lead_to_a_made_up_lemma(suggester):
    assert suggester.suggest("четяхме")[0].entry.lemma == "чета"


def test_further_forms_choose_the_type(suggester):
    assert "шмръковете" in forms(suggester.suggest("шмрък", ["шмръкове"])[0])
    found = suggester.suggest("шмрък", ["шмърци"])
    assert found
    assert all("шмърците" in forms(suggestion) for suggestion in found)
    assert suggester.suggest("шмрък", ["котка"]) == []


def test_attested_forms_choose_the_type(suggester):
    for plural in ("шмрандове", "шмранди"):
        first = suggester.suggest("шмранд", attested={plural, plural + "те"})[0]
        assert (first.entry.lemma, plural in forms(first)) == ("шмранд", True)


def test_a_tag_sets_the_marks(suggester):
    person, thing = (suggester.suggest("шмранд", tag=tag)[0] for tag in ("N+H", "N+Z"))
    assert "v" in {record.code for record in person.records}
    assert "c" in {record.code for record in thing.records}
    with pytest.raises(fstmorph.UsageError, match="unknown N mark 'Q'"):
        suggester.suggest("шмранд", tag="N+Q")


def test_suggestions_are_ranked_and_differ(suggester):
    found = suggester.suggest("шмрен", limit=6)
    shares = [suggestion.probability for suggestion in found]
    assert shares == sorted(shares, reverse=True)
    assert 0.5 < sum(shares) <= 1 + 1e-9
    assert len({frozenset((r.form, r.code) for r in s.records) for s in found}) == 6


@pytest.mark.parametrize("word", ["", "123", "две думи", "а\x00", "а" * 5000])
def test_what_is_no_word_is_refused(suggester, word):
    with pytest.raises(fstmorph.UsageError):
        suggester.suggest(word)


def test_held_out_lemmas_keep_a_floor_by_their_endings(bg, suggester):
    table = parse_index(bg._dictionary.archive.text(TYPE_INDEX))
    held_out = {key: [] for key in table.keys[::400] if key[0] == "_"}
    rest = table._replace(keys=[], numbers=[])
    for key, number in zip(table.keys, table.numbers, strict=True):
        if key in held_out:
            held_out[key].append(table.classes[number].partition("+")[0])
        else:
            rest.keys.append(key)
            rest.numbers.append(number)
    pupil = Suggester(bg._dictionary, suggester.grammar, rest)
    right = sum(
        pupil.entries(lemma_of(key), cutoff=1, is_rough=True)[0][0].type in t
        for key, t in held_out.items()
    )
    assert right / len(held_out) > 0.8


def test_a_texts_unknown_forms_are_grouped(bg, suggester):
    sentences = [
        ["Шмръцкачите", "и", "един", "шмръцкач", "видяха", "Шмръцкалова", "."],
        ["Шмръцкачът", "чака", "шмръцкачите", ",", "DVD", "и", "страните-членки", "."],
    ]
    gaps = find_gaps(suggester, vocabulary(sentences, bg._dictionary))
    assert [(gap.suggestion.entry.lemma, gap.counts) for gap in gaps[:1]] == [
        ("шмръцкач", Counter({"шмръцкачите": 2, "шмръцкач": 1, "шмръцкачът": 1}))
    ]
    assert [list(gap.counts) for gap in gaps[1:]] == [["Шмръцкалова"]]


def test_printed_lines_can_be_appended(tmp_path, capsys):
    text = tmp_path / "text.txt"
    text.write_text("Двама шмръцкачи чакат шмръцкача.", "cp1251")
    assert main(["suggest", str(text)]) == main(["suggest", "шмръцкирам", "--limit", "1"]) == 0
    (tmp_path / "mine.dic").write_text(capsys.readouterr().out, "utf-8")
    mine = fstmorph.load(extra=[tmp_path / "mine.dic"])
    assert mine.generate("шмръцкач", "pd") == ["шмръцкачите"]
    assert mine.generate("шмръцкирам", "R1p") == ["шмръцкираме"]


def test_the_command_reports_listed_words_and_misfits(capsys):
    assert main(["suggest", "жена", "--format", "jsonl", "--limit", "1"]) == 0
    printed = capsys.readouterr()
    assert {"form": "жените", "code": "pd"} in json.loads(printed.out)["paradigm"]
    assert "already listed" in printed.err
    assert main(["suggest", "шмрък", "котка"]) == 1
    assert main(["suggest", "шмрък", "--limit", "0"]) == 2


def test_another_language_needs_no_rules_of_its_own(german_far, capsys):
    assert main(["suggest", "Album", "Alben", "--archive", str(german_far)]) == 0
    assert capsys.readouterr().out.startswith("Album,N(Museum)+N/")


def test_five_anchors_name_a_conjugation(suggester):
    anchors = {"R2s": "шмишеш", "E1s": "шмисах", "C1s": "шмишех", "Is": "шмиши", "Psm": "шмисан"}
    solution = work_out(suggester, "шмиша", {c: [f] for c, f in anchors.items()}, "V+IPF")
    assert (solution.entry.type, solution.declaration) == ("V(пиша)", "")
    assert {"шмишат", "шмисалият", "шмишейки", "шмисане"} <= forms(solution)


def test_anchors_that_leave_a_choice_say_so(suggester):
    solution = work_out(suggester, "шмранд", {"sh": ["шмранда"]}, "N+M")
    plurals = forms(solution) | {record.form for _, record in solution.rivals}
    assert {"шмранди", "шмрандове"} <= plurals


def test_a_new_type_states_only_what_does_not_follow(suggester):
    anchors = {"sh": ["шмрека"], "sl": ["шмрекът"], "p": ["шмреци"], "dp": ["шмреците"]}
    solution = work_out(suggester, "шмряк", anchors)
    assert solution.declaration == "type N(шмряк) : N(бряг)\n  p = lemma ~к/ц ~я/е +и\n"
    assert {"шмряк", "шмрека", "шмрекът", "шмреци", "шмреците"} <= forms(solution)


def test_doublets_and_suppletion(suggester):
    solution = work_out(suggester, "шмранд", {"p": ["люде", "шмрандища"]})
    assert [r.form for r in solution.records if r.code == "pd"] == ["людете", "шмрандищата"]


@pytest.mark.parametrize(
    ("anchors", "cause"),
    [(["p"], "CELL=FORM"), (["q=а"], "feature letter"), (["sh=а", "R1s=а"], "no word has")],
)
def test_wrong_anchors_are_bad_usage(anchors, cause, capsys):
    assert main(["type", "шмранд", *anchors]) == 2
    assert cause in capsys.readouterr().err


def toy_analogy(rows):
    table = parse_index(format_index(rows))
    return Analogy(table), table.classes


def test_a_listed_relative_tells_a_mark_that_the_ending_cannot():
    stems = ["".join(letters) for letters in product("bdgkl", "aeiou", "mnprs")]
    persons = set(stems[::2])
    rows = [(stem + "tor", "N(a)+H" if stem in persons else "N(a)") for stem in stems]
    rows += [(stem + "torka", "N(b)+H") for stem in [*persons, "zyx"]]
    analogy, classes = toy_analogy(rows)
    person, thing = classes.index("N(a)+H"), classes.index("N(a)")
    assert analogy.by_ending("zyxtor") == analogy.by_ending("vyxtor")
    assert analogy.by_relatives("zyxtor")[person] > 0.7
    assert analogy.by_relatives("vyxtor")[thing] > 0.7


@pytest.mark.parametrize(
    ("word", "pos"), [("хлебопекарно", "ADV"), ("непрепрограмиран", "A"), ("неразархивиран", "A")]
)
def test_a_regular_derivative_is_its_own_lemma(suggester, word, pos):
    first = suggester.suggest(word)[0].entry
    assert (first.lemma, first.pos) == (word, pos)
