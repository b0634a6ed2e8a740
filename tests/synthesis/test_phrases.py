"""Noun phrases that no lexicon lists. The expected forms are the language's."""

import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def rows(text):
    return [tuple(map(str.strip, line.split("|"))) for line in text.strip().splitlines()]


@pytest.mark.parametrize(
    ("phrase", "features", "form"),
    rows("""
    нов български филм | pd | новите български филми
    нов български филм | l | новият български филм
    новите български филми | so | нов български филм
    нов филм | c | нови филма
    нов филм | k | по-нов филм
    най-нов филм | pd | най-новите филми
    Нов Файл | pd | Новите Файлове
    НОВ ФАЙЛ | pd | НОВИТЕ ФАЙЛОВЕ
    много добре написана книга | pd | много добре написаните книги
    избраният от вас продукт | p | избраните от вас продукти
    написана от млад автор книга | pd | написаните от млад автор книги
    учен от голям град | p | учени от голям град
    онлайн магазин | l | онлайн магазинът
    изключително важно решение | d | изключително важното решение
    голямо червено куче | d | голямото червено куче
    лошо климатично условие | pd | лошите климатични условия
    голям и красив град | pd | големите и красиви градове
    бял, зелен и червен флаг | p | бели, зелени и червени флагове
    моя нова книга | pd | моите нови книги
    новата ми книга | p | новите ми книги
    майка ми | p | майките ми
    майка ми | d | майка ми
    този човек | p | тези хора
    този човек | d | този човек
    всеки ден | p | всички дни
    два стола | d | двата стола
    5 книги | d | 5-те книги
    двадесет и пет книги | d | двадесет и петте книги
    две хиляди души | d | двете хиляди души
    двадесет и първи век | l | двадесет и първият век
    чаша студена вода | pd | чашите студена вода
    Закон за движението | h | Закона за движението
    право да гласува | d | правото да гласува
    река Дунав | d | реката Дунав
    книга, написана от Вазов | pd | книгите, написани от Вазов
    права и задължения | d | правата и задълженията
    страна членка | pd | страните членки
    групи ученици | s | група ученици
    нов бизнес план | pd | новите бизнес планове
    USB порт | l | USB портът
    държавен глава | l | държавният глава
    първи път | pd | първите пъти
    нова шмръцка | pd | новите шмръцки
    кузделска книга | pd | кузделските книги
    скъп приятел | v | скъпи приятелю
    мила майка | v | мила майко
    скъпите приятели | v | скъпи приятели
    Иван Петров | v | Иване Петров
    Иван Вазов | v | Иване Вазов
    уважаем господин Иванов | v | уважаеми господин Иванов
    уважаем господин Иванов | vf | уважаема госпожо Иванова
    господин министър | v | господин министре
    господин Иванов | f | госпожа Иванова
    г-жа Петрова | m | г-н Петров
    проф. Иванов | f | проф. Иванова
    """),
)
def test_inflect(bg, phrase, features, form):
    assert bg.inflect(phrase, features)[0] == form


def test_the_two_articles_come_in_order_and_ud_features_work(bg):
    assert bg.inflect("нов филм", "d") == ["новия филм", "новият филм"]
    assert bg.inflect("нов филм", {"Number": "Plur", "Definite": "Def"}) == ["новите филми"]


@pytest.mark.parametrize(
    ("text", "features"),
    rows("""
    децата играят навън | p
    пия вода | p
    нова филм | p
    на масата | p
    книга, която чета | p
    hello world | p
    някакъв човек | d
    два стола | s
    книгата ми | o
    Иван Петров | f
    нов филм | f
    нов филм | R1s
    Нова Зеландия | d
    """),
)
def test_no_form_is_made_up(bg, text, features):
    assert bg.inflect(text, features) == []


@pytest.mark.parametrize(
    ("count", "phrase", "form"),
    rows("""
    5 | нов файл | нови файла
    5 | див заек | диви заека
    1 | нови файла | нов файл
    1 | нови книги | нова книга
    2 | нов ученик | нови ученици
    5 | непрочетено съобщение | непрочетени съобщения
    5 | ново евро | нови евро
    2 | литър мляко | литра мляко
    3 | горски път | горски пътя
    3 | пореден път | поредни пъти
    5 | децата играят | децата играят
    """),
)
def test_agree(bg, count, phrase, form):
    assert bg.agree(int(count), phrase) == form


@pytest.mark.parametrize(
    ("phrase", "lemma"),
    rows("""
    Шотландската национална партия | Шотландска национална партия
    Закона за движението по пътищата | Закон за движението по пътищата
    Новите сили за бързо реагиране | Нови сили за бързо реагиране
    младите хора | млад човек
    нови файла | нов файл
    новите ми книги | нова книга
    новите очила | нови очила
    двата стола | два стола
    следващите 10-12 месеца | следващи 10-12 месеца
    госпожо Иванова | госпожа Иванова
    Иване Петров | Иван Петров
    """),
)
def test_lemmatize(bg, phrase, lemma):
    assert bg.lemmatize(phrase) == lemma


@pytest.mark.parametrize(
    "text", ["Мария Иванова", "Сена Лейн", "Анжело Содано", "Ар Ти И", "той чете", "80-те години"]
)
def test_lemmatize_leaves_alone(bg, text):
    assert bg.lemmatize(text) == text


def test_without_guessing_every_word_must_be_listed(bg):
    assert bg.lemmatize("новите шмръцки", guess=False) == "новите шмръцки"
    assert bg.lemmatize("новите книги", guess=False) == "нова книга"


def test_spans_have_lemmas(bg):
    (sentence,) = bg.tag(
        "Новите правила на Шотландската национална\nпартия и на Европейския съюз ще бъдат приети "
        "от госпожа Иванова през 90-те години."
    )
    assert sentence.multiwords[-1].lemma == "Европейски съюз"
    assert {"Шотландска национална партия", "Европейски съюз", "Иванова", "90-те години"} == {
        entity.lemma for entity in sentence.entities
    }
    assert [x.lemma for x in sentence.chunks][:2] == [
        "ново правило",
        "Шотландска национална партия",
    ]
    assert [x.lemma for x in sentence.verb_groups] == ["приема"]
    assert pickle.loads(pickle.dumps(sentence)).chunks[0].lemma == "ново правило"


WORDS = "нов новата ми и , много 5 5-те два книга стола Иван Иванов на да чете „ USB този г-н - ."


@settings(max_examples=500)
@given(st.lists(st.sampled_from(WORDS.split()), max_size=6), st.sampled_from("pdvfck"))
def test_any_row_of_words_gives_a_result(bg, words, features):
    text = " ".join(words)
    assert all(len(form.split()) == len(words) for form in bg.inflect(text, features))
    assert len(bg.agree(2, text).split()) == len(words)
    assert len(bg.lemmatize(text).split()) >= len(words) - words.count("ми")
