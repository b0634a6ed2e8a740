import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmorph
from fstmorph.text import pieces
from fstmorph.text.pieces import Cutter
from fstmorph.text.sentences import MAX_SENTENCE_TOKENS, SentenceSplitter


@pytest.fixture(scope="module")
def splitter(bg):
    return SentenceSplitter(bg._dictionary.archive.rules, bg._dictionary)


def spans(segments):
    return [(segment.origin + segment.starts[0], segment.forms) for segment in segments]


def by_pieces(splitter, chunks):
    return spans(
        segment for piece in Cutter(splitter).cut(chunks) for segment in splitter.split(*piece)
    )


# A bar marks each end of a sentence.
@pytest.mark.parametrize(
    "marked",
    [
        "Войната избухна през 1950 г.| Елена беше тогава тригодишна.",
        "През 1950 г. много хора загинаха.",
        "През 1950 г. Елена беше тригодишна.",
        "Каза, че през 1996 г. Русия е платила.",
        "Убоде се на ръждива тел.| Потече кръв.",
        "Звънете на тел. 112 или вижте стр. 4.| Там пише.",
        "Дойде проф. Иванов от гр. София.| Седна.",
        "Живял е през XIX в.| Пише за него във в. „Труд“.",
        "Чете Ив. Вазов и П. К. Яворов.",
        "Пие витамин С.| Той помага.",
        "Купи круши, сливи и др.| После си тръгна.",
        "Струва 5 млн. лв.| Няма пари.",
        "Така ли?!| Да...| Добре.",
        "Ами... не знам.",
        "– Идваш ли? – попита той.| – Идвам.",
        "Каза: „Ела.“| „Не“, отвърнах.",
        'Каза: "Ела."| "Не", отвърнах.',
        "(Това е всичко.)| Край.",
        "1. Общи положения",
        "Чл. 5. Всеки има право на труд.",
        "Победиха с 3: 0.| Радваха се.",
        "Заглавие|\n\nтекст на\nдва реда.",
        "Заглавие|\r\n \r\nтекст на\r\nдва реда.",
        "Дойде проф.|\n\nИванов",
        # Lists and laws
        "1. Увод|\n2. Методи",
        "I. Въведение|\nII. Обзор|\nА. Цели",
        "Здравейте,|\nПиша Ви във връзка с обявата.",
        "1. Увод| 2. Методи| 3. Изводи",
        "1.1. Обхват|\n1.2 Цели|\nа) първо,|\nб) второ|\n(3) Трето.",
        "Чл. 7. (1) Срокът тече от 2001 г.| (2) Той е едногодишен.",
        "Чл. 7. (Изм. - ДВ, бр. 5 от 2001 г.) Всеки има право.",
        "§ 5. Правят се следните изменения:|\n1. Алинея 2 се отменя.",
        "„Чл. 46.\n(1) Министърът решава.“",
        "Продукти:|\n200 г сирене|\n3 яйца|\n1 ч. л. сол|\nРазбийте яйцата.",
        "Зае 3. място в класирането.",
        # Footnotes, markup and smileys
        "Градът е стар.[1]| Има крепост.¹| Има и мост.*| Край.",
        "**Важно.**| Децата спят.| <b>Тихо.</b>| <i>Моля</i> ви.| *Не* сега.",
        "\x1b[31mСтоп.\x1b[0m| \x1b[1mЧакай\x1b[0m тук.",
        "<h1>Времето</h1>|<p>Вали дъжд<br>|Духа<br>вятър</p>",
        "# Заглавие|\nтекст под него.|\n* едно|\n* две|\n- три|\n- четири",
        "Жалко. :(| Ще чакам.",
        "Супер :)| Ще дойда 😀 утре.",
        "Дойде ген. <b>Иванов</b>.",
        # Abbreviations
        "На 5 ян. 2020 г. и на 3 фев. Иван закъсня.",
        "Срещата е на 12 сеп.| Тогава ще видим.",
        "В пон. и съб. работим до ок. 18 ч.",
        "Живее в бл. 5, вх. А, ет. 3.",
        "Спахме в х. Мусала и в к.к. Албена.",
        "Законът (обн. ДВ, бр. 5; изм. ДВ, бр. 7; отм. ДВ, бр. 9) не важи.",
        "Пулсът е 72 уд./мин. в покой.",
        # Small letters
        "отивам в софия.| утре се връщам.",
        "Отивам в пловдив.| утре се връщам.",
        "ок.| ще дойда в 5.| чакай ме!| как си?| добре",
        "Какво? попита той.",
        "Основаха пол. партия.",
        # Lines
        "Времето|\nВали дъжд.",
        "Иван Петров|\nМария Иванова|\nГеорги Димитров",
        "здрасти|\nкак си|\nидваш ли?|\nда",
        "[12:30] Иван: ще дойда в пон.|\n[12:31] Мария: добре|\nИван: чао",
        "Правителството прие\nновия закон на\nНародното събрание.",
        "Вчера президентът посети\nСофия и Пловдив.",
        "Това каза вчера пред журналисти президентът Румен\nРадев след срещата си с премиера.",
        "1. Комисията проверява всички подадени в срок\nзаявления и издава разрешенията.",
    ],
)
def test_sentences(splitter, marked):
    found = [segment.text for segment in splitter.split(marked.replace("|", ""))]
    assert found == [sentence.strip() for sentence in marked.split("|")]


def test_white_space_holds_no_sentence(splitter):
    assert list(splitter.split(" \n\n\t")) == []


def test_a_text_without_an_end_is_cut(splitter):
    lengths = [len(segment.forms) for segment in splitter.split("дума " * 2500)]
    assert lengths == [MAX_SENTENCE_TOKENS, MAX_SENTENCE_TOKENS, 500]


PARTS = [" ", " ", ". ", ".", "\n", "\r\n", "!", '"', "(", ")", "-", "1950 г.", "Той", "Иван", "т."]
PARTS += ["дума", "1.", "**", ":)", "# ", "<b>", "</p>", '<a b="', ">", "[1]", "&quot;", "  "]


@given(st.lists(st.sampled_from([*PARTS, "правителството. "])).map("".join), st.integers(1, 40))
def test_sentences_do_not_depend_on_how_the_text_arrives(splitter, text, size):
    chunks = [text[start : start + size] for start in range(0, len(text), size)]
    assert by_pieces(splitter, chunks) == spans(splitter.split(text))


@pytest.mark.parametrize("unit", ["дума ", "ТОЙ Е ТУК. ", "Дойде през 1950 г. Той спи. "])
def test_a_long_text_without_a_plain_end_is_cut_between_sentences(splitter, monkeypatch, unit):
    monkeypatch.setattr(pieces, "WINDOW", 12_000)
    text = unit * (2 * pieces.WINDOW // len(unit))
    assert by_pieces(splitter, text) == spans(splitter.split(text))


@pytest.mark.parametrize("unit", ["дума ", "а", " ", "."])
def test_an_endless_line_comes_in_bounded_pieces(splitter, unit):
    first, second = itertools.islice(Cutter(splitter).cut(itertools.repeat(unit * 999)), 2)
    assert 0 < len(first.text) == second.origin <= pieces.WINDOW
    assert 0 < len(second.text) <= pieces.WINDOW


@pytest.mark.parametrize("text", [b"bytes", None, [b"bytes"]])
def test_what_is_not_text_is_refused(splitter, text):
    with pytest.raises(fstmorph.Error, match="must be"):
        list(Cutter(splitter).cut(text))
