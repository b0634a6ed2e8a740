import unicodedata

import pytest


@pytest.mark.parametrize(
    ("typed", "lemma"),
    [
        ("й", "тя"),
        ("Й", "тя"),
        (unicodedata.normalize("NFD", "ѝ"), "тя"),
        (unicodedata.normalize("NFD", "войните"), "война"),
        ("деца\u0301та", "дете"),
        ("кнѝгите", "книга"),
        ("ра\u0300йон", "район"),
        ("де\u00adца\u00adта", "дете"),
        ("по\u2011добър", "добър"),
        ("Южният\u00a0парк", "Южен парк"),
        ("дeцaтa", "дете"),
        ("KНИГA", "книга"),
        ("децáта", "дете"),
        ("ДЕЦАТА", "дете"),
    ],
)
def test_spelling_is_forgiven_without_guessing(bg, typed, lemma):
    readings = bg.analyze(typed, guess=False)
    assert lemma in {a.lemma for a in readings}
    assert all(a.form == typed and not a.guessed for a in readings)


def test_the_lexicon_stays_strict(bg):
    assert "й" not in {a.form for a in bg.paradigm("тя")}
    assert "тя" not in {a.lemma for a in bg.analyze("и")}
    assert not bg.analyze("cop")  # all Latin, though it looks like сор


def test_a_lemma_is_forgiven_too(bg):
    assert bg.generate(unicodedata.normalize("NFD", "война"), "pd") == ["войните"]


@pytest.mark.parametrize(
    ("word", "lemma", "pos", "code"),
    [
        ("антигърците", "антигрък", "N", "pd"),
        ("свръхдецата", "свръхдете", "N", "pd"),
        ("евробреговете", "евробряг", "N", "pd"),
        ("нетесните", "нетесен", "A", "pd"),
        ("неизбродираните", "избродирам", "V", "Ppd"),
        ("помяукаха", "помяукам", "V", None),
        ("кандидат-космонавтите", "кандидат-космонавт", "N", "pd"),
        ("Кандидат-космонавтите", "кандидат-космонавт", "N", "pd"),
        ("жените-герои", "жена-герой", "N", "pd"),
        ("себеобвинението", "себеобвинение", "N", "sd"),
        ("водокачествата", "водокачество", "N", "pd"),
        ("книгоразпространителите", "книгоразпространител", "N", "pd"),
        ("най-препечатваните", "препечатвам", "V", "Ppdu"),
        ("1-ви", "първи", "NU", "sm"),
        ("3-тата", "трети", "NU", "sfd"),
        ("2-мата", "два", "NU", "pdM"),
        ("121-вият", "121-ви", "NU", "sml"),
        ("45-минутната", "45-минутен", "A", "sfd"),
        ("PR-агенциите", "PR-агенция", "N", "pd"),
        ("DVD-то", "DVD", "N", "sd"),
        ("SMS-ите", "SMS", "N", "pd"),
        ("ООН-то", "ООН", "N", "sd"),
        ("шмръцкачите", "шмръцкач", "N", "pd"),
        ("ШМРЪЦКАЧИТЕ", "шмръцкач", "N", "pd"),
        ("глокатизацията", "глокатизация", "N", "sd"),
        ("кузделската", "кузделски", "A", "sfd"),
        ("будлирахме", "будлирам", "V", None),
        ("Шмръцкова", "Шмръцков", "N", "sf"),
        ("Шмъглуортс", "Шмъглуортс", "N", "s"),
        ("МакКлауд", "МакКлауд", "N", "s"),
        ("ЖЩФ", "ЖЩФ", "N", "s"),
    ],
)
def test_the_first_guess(bg, word, lemma, pos, code):
    assert not bg.analyze(word, guess=False)
    readings = bg.analyze(word)
    assert all(a.guessed and a.form == word for a in readings)
    assert (readings[0].lemma, readings[0].pos) == (lemma, pos)
    assert code in (None, readings[0].code)
    assert [a.weight for a in readings] == sorted(a.weight for a in readings)


def test_a_listed_word_gets_no_guesses(bg):
    assert not any(a.guessed for a in bg.analyze("неделя"))


@pytest.mark.parametrize("word", ["hello", "23а", "1984", "-", "по-", "a-b"])
def test_what_is_no_bulgarian_word_is_not_guessed(bg, word):
    assert not bg.analyze(word)


@pytest.mark.parametrize(
    ("word", "features", "form"),
    [
        ("шмръцкачите", "sl", "шмръцкачът"),
        ("глокатизацията", "p", "глокатизациите"),
        ("кузделската", "n", "кузделското"),
        ("антигърците", "so", "антигрък"),
        ("кандидат-космонавтите", "sl", "кандидат-космонавтът"),
        ("жените-герои", "s", "жената-герой"),
        ("най-препечатваните", "f", "най-препечатваната"),
        ("45-минутната", "p", "45-минутните"),
        ("1-ви", "f", "1-ва"),
        ("DVD-то", "p", "DVD-тата"),
        ("Шмръцкова", "m", "Шмръцков"),
    ],
)
def test_a_guessed_word_inflects(bg, word, features, form):
    assert bg.inflect(word, features) == [form]


def test_an_unlisted_lemma_inflects_on_request(bg):
    assert bg.generate("будлирам", "E1p", guess=True) == ["будлирахме"]
    paradigm = bg.paradigm("шмръцкач", guess=True)
    assert all(a.guessed for a in paradigm)
    assert bg.inflect(paradigm[-1], "so") == ["шмръцкач"]
