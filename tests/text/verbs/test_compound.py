import pickle
import re

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import fstmorph
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.verbs.search import GroupSearch


@pytest.fixture(scope="module")
def dictionary():
    return Dictionary(Archive())


@pytest.fixture(scope="module")
def search(dictionary):
    return GroupSearch(dictionary)


@pytest.mark.parametrize(
    ("lemma", "arguments", "expected"),
    [
        ("уча", {}, "уча"),
        ("уча", {"tense": "perfect"}, "учил съм"),
        ("уча", {"tense": "perfect", "number": "p", "gender": "f"}, "учили сме"),
        ("уча", {"tense": "future", "gender": "f"}, "ще уча"),
        ("чета", {"mood": "imperative"}, "чети"),
        ("трябва", {"tense": "perfect"}, "трябвало е"),
        ("усмихвам", {}, "усмихвам се"),
        ("спомням", {}, "спомням си"),
        (" мия  се ", {"tense": "future"}, "ще се мия"),
    ],
)
def test_defaults(bg, lemma, arguments, expected):
    assert bg.conjugate(lemma, **arguments)[0] == expected


@pytest.mark.parametrize("lemma", ["", "се", "стол", "четох", "спомням се", "шмръцкам"])
def test_what_is_no_listed_verb_has_no_forms(bg, lemma):
    assert bg.conjugate(lemma, tense="future") == []


def test_an_unlisted_verb_is_conjugated_on_request(bg):
    assert bg.conjugate("шмръцкам", tense="future", person=2, guess=True) == ["ще шмръцкаш"]
    assert not bg.analyze_verb("ще шмръцкаш")


@pytest.mark.parametrize(
    ("name", "value", "valid"),
    [
        ("tense", "past", "future_perfect_in_past"),
        ("tense", None, "aorist"),
        ("mood", "subjunctive", "renarrated"),
        ("voice", "middle", "active passive"),
        ("person", 4, "1 2 3"),
        ("person", True, "1 2 3"),
        ("person", "1", "int"),
        ("number", "plural", "s p"),
        ("gender", ["m"], "m f n"),
        ("negative", "no", "False True"),
    ],
)
def test_an_unknown_value_lists_the_valid_ones(bg, name, value, valid):
    with pytest.raises(fstmorph.UsageError, match=valid):
        bg.conjugate("уча", **{name: value})


def test_only_strings_are_taken(bg):
    for call in (bg.conjugate, bg.analyze_verb):
        with pytest.raises(fstmorph.UsageError, match="string"):
            call(b"text")


def test_every_reading_is_returned(bg):
    assert [str(group) for group in bg.analyze_verb("чел съм")] == [
        "чета: indicative perfect active 1sm",
        "чета: renarrated aorist active 1sm",
        "чета: conclusive aorist active 1sm",
    ]
    assert [group.person for group in bg.analyze_verb("би чела")] == [3, 2]


def test_a_group_is_a_value(bg):
    (group,) = bg.analyze_verb("щяхме да сме учили")
    assert {pickle.loads(pickle.dumps(group))} == {group}
    with pytest.raises(AttributeError):
        group.tense = "present"


@pytest.mark.parametrize(
    "text", ["Ще учим ли?", "ЩЕ УЧИМ ЛИ", " ще\u00a0у\u0301чим\nли ", "щe у\u00adчим ли"]
)
def test_spelling_is_forgiven(bg, text):
    assert bg.analyze_verb(text) == bg.analyze_verb("ще учим ли") != ()


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("щяхме вече да сме го учили", "щяхме да сме учили"),
        ("аз съм работил", "работил съм"),
        ("ще му го дам утре", "ще дам"),
        ("чел го е", "чел е"),
        ("не го ли е чел", "не е ли чел"),
        ("не му ли се е обадил", "не се ли е обадил"),
        ("не го ли четем", "не четем ли"),
        ("бяхме ли ние чели книгата", "бяхме ли чели"),
        ("щеше ли новият министър да дойде", "щеше ли да дойде"),
        ("ще бъде ли законът приет", "ще бъде ли приет"),
        ("няма ли Иван да дойде", "няма ли да дойде"),
        ("че вчера бяхме ѝ писали", "бяхме писали"),
    ],
)
def test_inserted_words_are_stepped_over_on_request(bg, text, plain):
    assert bg.analyze_verb(text, exact=False) == bg.analyze_verb(plain) != ()
    assert not bg.analyze_verb(text)


@pytest.mark.parametrize(
    "text",
    [
        "щяхме, да сме учили",
        "щяхме но да сме учили",
        "бях там когато учил",
        "бях казах учил",
        "сме вече учил",
        "ще вече учим",
        "няма време да уча",
        "няма правото да учи",
        "бях учителят чел",
        "ще",
        "...",
    ],
)
def test_approximate_analysis_keeps_to_the_clause_and_to_agreement(bg, text):
    assert not [one for one in bg.analyze_verb(text, exact=False) if one.lemma in ("уча", "чета")]


def test_a_subject_pronoun_chooses_the_person(bg):
    assert [group.person for group in bg.analyze_verb("тя би чела", exact=False)] == [3]


@pytest.mark.parametrize(
    "marked",
    [
        "Утре [ще] ви [*кажа] , че [са] [били] напълно [*разрушени] .",
        "[*Дошъл] [е] и [не] [се] [е] [*обадил] .",
        "[*Виждал] го [е] .",
        "Който пише [се] [*казва] писател .",
        "Искам да пиша , за да [се] [*науча] .",
        "Това трябва [да] [бъде] [*направено] .",
        "[Не] [си] [*купувам] нищо .",
        "Майка си видя .",
        "Главата [ме] [*боли] .",
        "На нея [ѝ] [се] [*спи] .",
        "Книгата ми [се] [*чете] лесно .",
        "[Е] [*написан] от млад и обичан автор .",
        "[Не] [си] [*спомням] .",
        "Той [е] [*бил] учител .",
        "Със семейството си заминала за Рим .",
        "Това е първата съхранена книга .",
        "Питам дали са тук .",
        "Децата четат книги .",
        "",
    ],
)
def test_find(search, dictionary, marked):
    tokens = marked.split()
    words = [token.strip("[*]") for token in tokens]
    matches = search.in_sentence(words, [dictionary.analyze(word) for word in words])
    expected = [at for at, token in enumerate(tokens) if token.startswith("[")]
    assert [at for match in matches for at in match.indices] == expected
    assert [match.head for match in matches] == [at for at in expected if "*" in tokens[at]]


def test_a_token_cannot_pass_for_a_slot(search):
    assert search.in_sentence(["ще", "<R1s>", "не", "@", "ли", "е"], [()] * 6) == []


PIECES = re.split(" ", "ще да не ли се си е съм бях бил би няма го вече той мия мил мит , <R1s> @")


@seed(1)
@settings(max_examples=400, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=6))
def test_any_reading_of_any_text_can_be_conjugated(bg, search, dictionary, words):
    text = " ".join(words)
    for group in (*bg.analyze_verb(text), *bg.analyze_verb(text, exact=False)):
        assert bg.conjugate(**group._asdict()), group
    matches = search.in_sentence(words, [dictionary.analyze(word) for word in words])
    indices = [at for match in matches for at in match.indices]
    assert indices == sorted(set(indices))


def test_the_polite_form_follows_the_plain_plural(bg):
    forms = bg.conjugate("поканя", voice="passive", person=2, number="p", gender="f")
    assert forms == ["поканени сте", "поканена сте"]


def test_the_conclusive_is_read_before_the_renarrated(bg):
    assert [group.mood for group in bg.analyze_verb("пишел е")][::2] == ["conclusive", "renarrated"]


def test_a_clitic_may_also_be_an_object_in_a_clause(bg):
    lemmas = [group.lemma for group in bg.analyze_verb("ще си купя", exact=False)]
    assert lemmas == ["купя", "купя си"]


@pytest.mark.parametrize(
    ("lemma", "tense", "form"),
    [
        ("дойда и видя", "perfect", "дошъл е и видял"),
        ("дойда и видя", "future", "ще дойде и види"),
        ("стана и се облека", "pluperfect", "беше станал и се облякъл"),
    ],
)
def test_two_verbs_share_an_auxiliary(bg, lemma, tense, form):
    assert bg.conjugate(lemma, tense=tense, person=3)[0] == form
    found = [group.lemma for group in bg.analyze_verb(form) if group.tense == tense]
    assert sorted(set(found)) == sorted(set(lemma.split()) - {"и", "се"})


def test_a_shared_auxiliary_is_in_each_group_of_a_sentence(bg):
    (sentence,) = bg.tag("Тя е дошла в града и видяла морето, а после е пяла, свирила и танцувала.")
    words = [[sentence.tokens[at].text for at in span.indices] for span in sentence.verb_groups]
    assert [" ".join(group) for group in words] == [
        *("е дошла", "е видяла", "е пяла", "е свирила", "е танцувала")
    ]
    assert {span.label for span in sentence.verb_groups} == {"indicative perfect active"}
