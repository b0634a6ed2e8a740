"""Words are read the same in chat, markup, titles, wrapped lines and old spelling."""

import json
import pickle
import warnings

import conllu
import pytest

import fstmorph

TEXT = "Вали силен дъжд и ген. Иванов ще води новите войници към Стара Загора"


def tokens(bg, text, **options):
    return [token for sentence in bg.tag(text, **options) for token in sentence.tokens]


@pytest.fixture
def tagged(run_command):
    def run(*arguments, text):
        result = run_command("tag", *arguments, stdin=text)
        result.check_returncode()
        return result.stdout

    return run


@pytest.mark.parametrize(
    ("text", "word", "lemma", "upos"),
    [
        ("а) Вали дъжд.", "Вали", "валя", "VERB"),
        ("Чл. 7. (3) Вали дъжд.", "Вали", "валя", "VERB"),
        ("Времето\nВали дъжд.", "Вали", "валя", "VERB"),
        ("Децата Играят Навън", "Играят", "играя", "VERB"),
        ("Цените Падат в Цялата Страна", "Падат", "падам", "VERB"),
        ("Аз съм Вали.", "Вали", "вали", "PROPN"),
        ("иван живее в сащ", "сащ", "сащ", "PROPN"),
        ("Правител-\nството реши.", "Правител-\nството", "правителство", "NOUN"),
        ("Правител-\r\n  ството реши.", "Правител-\r\n  ството", "правителство", "NOUN"),
        ("Правител\u00ad\nството реши.", "Правител\u00ad\nството", "правителство", "NOUN"),
        ("Правител¬\nството реши.", "Правител¬\nството", "правителство", "NOUN"),
        ("Той е най-\nдобрият.", "най-\nдобрият", "добър", "ADJ"),
        ("Сложи 200 г сирене.", "г", "грам", "NOUN"),
        ("Сложи 200 г сирене.", "200", "двеста", "NUM"),
        ("Роден е през 1950 г. в Русе.", "г.", "година", "NOUN"),
        ("Сложи 1 ч. л. сол.", "л.", "лъжица", "NOUN"),
        ("Зае 3. място.", "3", "трети", "ADJ"),
        ("Това е XX-ти конгрес.", "XX-ти", "двадесети", "ADJ"),
        ("Стои м/у тях.", "м/у", "между", "ADP"),
        ("Така е по–добре.", "по–добре", "добре", "ADV"),
        ("ше дойда утре", "ше", "ще", "AUX"),
        ("Той бѣше въ града.", "бѣше", "съм", "AUX"),
        ("хахаха ок", "хахаха", "хахаха", "INTJ"),
        ("хахаха ок", "ок", "ок", "INTJ"),
        ("Каза I love you и избяга.", "love", "love", "X"),
        ("Ползвам Windows отдавна.", "Windows", "windows", "PROPN"),
        ("Это очень хорошо.", "очень", "очень", "X"),
        ("Я тебя люблю.", "люблю", "люблю", "X"),
        ("Жалко :(", ":(", ":(", "SYM"),
    ],
)
def test_words(bg, text, word, lemma, upos):
    token = next(token for token in tokens(bg, text) if token.text == word)
    assert (token.lemma, token.upos) == (lemma, upos)
    assert text[token.start : token.end] == word


@pytest.mark.parametrize(
    ("before", "after"),
    [("<b>", "</b>"), ("_", "_"), ("**", "**"), ("\x1b[31m", "\x1b[0m"), ("", "[1]"), ("", " 😀")],
)
def test_markup_changes_nothing_around_it(bg, before, after):
    words = TEXT.split()

    def layers(text):
        (sentence,) = bg.tag(text)
        spans = [*sentence.entities, *sentence.chunks, *sentence.verb_groups, *sentence.multiwords]
        return (
            [(x.text, x.lemma, x.xpos) for x in sentence.tokens if x.text in words],
            [(x.label, x.lemma, [sentence.tokens[i].text for i in x.indices]) for x in spans],
        )

    expected = layers(" ".join(words))
    for index, word in enumerate(words):
        marked = [*words[:index], before + word + after, *words[index + 1 :]]
        assert layers(" ".join(marked)) == expected, word


def test_the_text_of_a_link_is_read_in_its_sentence(bg):
    (sentence,) = bg.tag("Виж [новите](https://a.bg/x) книги.")
    assert [chunk.lemma for chunk in sentence.chunks] == ["нова книга"]


def test_lines(bg, tagged):
    text = "Правителството прие\nновия за-\r\nкон"
    assert len(list(bg.tag(text))) == 1
    assert [x.text for x in bg.tag(text, lines=True)] == ["Правителството прие", "новия за-", "кон"]
    assert len(conllu.parse(tagged("--lines", text=text))) == 3


def test_tables_have_each_token_on_one_line(tagged):
    text = 'Правител-\nството <a\thref="x">реши</a>.'
    (sentence,) = conllu.parse(tagged(text=text))
    assert [row["form"] for row in sentence][:2] == ["Правител-ството", '<a href="x">']
    assert sentence.metadata["text"] == 'Правител-ството <a href="x">реши</a>.'
    assert tagged("--format", "inline", text=text).count("\n") == 1


def test_workers_carry_a_name_as_one_process_does(tagged):
    block = "Фирма Зорбакс е нова. " + "Заседава правителството. " * 99 + "Зорбакс расте. "
    output = tagged("--format", "jsonl", "--jobs", "2", text=block * 60)
    records = map(json.loads, output.splitlines())
    assert [x["label"] for record in records for x in record["entities"]] == ["ORG"] * 120


def test_given_tokens_are_kept(bg):
    sentence = bg.tag_tokens(["Децата", "пиха", "1 000", "чаши", ".", "Да"])
    assert [token.upos for token in sentence][:4] == ["NOUN", "VERB", "NUM", "NOUN"]
    assert [sentence.text[x.start : x.end] for x in sentence][2:] == ["1 000", "чаши", ".", "Да"]
    assert len(bg.tag_tokens([])) == 0 and bg.tag_tokens([]).entities == ()


@pytest.mark.parametrize("tokens", ["Децата", ["да", ""], ["да", " "], ["да", None], None])
def test_what_is_no_list_of_tokens_is_refused(bg, tokens):
    with pytest.raises(fstmorph.UsageError):
        bg.tag_tokens(tokens)


def test_many_texts_are_tagged_apart_and_lazily(bg):
    results = bg.tag_many(iter(["Спят. Ядат.", "", "Пиха", float("nan")]))
    assert [[x.start for x in next(results)] for _ in range(3)] == [[0, 6], [], [0]]
    with pytest.raises(fstmorph.UsageError, match=r"index 3 .* not float"):
        next(results)


def test_calls_that_are_likely_mistakes_warn(bg):
    with pytest.warns(UserWarning, match="tag_tokens"):
        assert [x.text for x in bg.tag(["Децата", "пиха"])] == ["Децатапиха"]
    with pytest.warns(UserWarning, match="letter by letter"):
        bg.analyze_many("децата")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for parts in (["Децата ", "пи", "ха"], ["Децата"], iter(["Де", "цата"])):
            bg.tag(parts)


def test_features_are_json_and_cannot_be_changed(bg):
    expected = {"Definite": "Def", "Gender": "Neut", "Number": "Plur"}
    for feats in (bg.analyze("децата")[0].feats, tokens(bg, "децата")[0].feats):
        assert json.loads(json.dumps(feats)) == pickle.loads(pickle.dumps(feats)) == expected
        with pytest.raises(TypeError):
            feats["Number"] = "Sing"
        with pytest.raises(TypeError):
            feats.clear()
