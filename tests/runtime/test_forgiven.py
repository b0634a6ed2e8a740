import pytest


@pytest.mark.parametrize(
    "pairs",
    [
        "иван>Иван европа>Европа сащ>САЩ Сащ>САЩ пловдив>Пловдив",
        "благодаряяя>благодаря мнооого>много ДААА>да хубавоо>хубаво",
        "мойта>мой наште>наш тва>този ше>ще к'во>какъв к’во>какъв видиме>видя немога>мога",
        "хлѣбъ>хляб рѫка>ръка бѣше>съм градъ>град учительтъ>учител радостьта>радост",
        "голѣмиятъ>голям четѫтъ>чета сѫ>съм въ>в Ивановъ>Иванов сърдцето>сърце най-послѣ>после",
        "Шмръцковъ>Шмръцков XX-ти>двадесети XXI-вият>XXI-ви",
    ],
)
def test_what_is_not_correct_spelling_is_a_guess(bg, pairs):
    for word, lemma in (pair.split(">") for pair in pairs.split()):
        best = bg.analyze(word)[0]
        assert (best.form, best.lemma, best.guessed) == (word, lemma, True)
        assert not bg.analyze(word, guess=False)


@pytest.mark.parametrize("apostrophe", "'’‘ʼ`´")
def test_all_apostrophes_are_one(bg, apostrophe):
    name = f"Кот д{apostrophe}Ивоар"
    assert bg.analyze(name, guess=False)[0].lexical == "N+M+PR+GEO"
    (sentence,) = bg.tag(f"Играе в {name}.")
    assert [span.text for span in sentence.multiwords] == [name]


@pytest.mark.parametrize("word", ["по–добре", "по—добре", "по−добре", "по-\nдобре"])
def test_a_dash_is_a_hyphen(bg, word):
    assert [(x.lemma, x.code) for x in bg.analyze(word, guess=False)] == [("добре", "k")]


@pytest.mark.parametrize("word", ["хахаха", "ахахах", "хихи", "лол", "лооол", "хммм", "мдааа"])
def test_laughter_is_no_verb(bg, word):
    assert [(x.upos, x.guessed) for x in bg.analyze(word)] == [("INTJ", True)]


def test_a_forgiven_word_inflects_in_todays_spelling(bg):
    assert bg.inflect("рѫка", "pd") == ["ръцете"]


@pytest.mark.parametrize("word", ["ѣ" * 900, "аааббб" * 150, "а-\n" * 300, "ъ" * 900 + "ь"])
def test_the_search_for_a_spelling_is_bounded(bg, word):
    assert all(reading.guessed for reading in bg.analyze(word))
