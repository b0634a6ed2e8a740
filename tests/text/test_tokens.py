import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

import fstmorph
from fstmorph.rules.book import RuleBook
from fstmorph.text.characters import plain
from fstmorph.text.token_kinds import TokenKinds
from fstmorph.text.tokens import Tokenizer
from fstmorph.text.word_clues import Clues


@pytest.fixture(scope="module")
def tokenizer(bg):
    return Tokenizer(Clues(bg._dictionary.archive.rules, bg._dictionary))


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("Ела, моля те!", "Ела , моля те !"),
        ("най-добрият министър-председател", "най-добрият министър-председател"),
        ("1-ви, 2-мата, 45-минутен, 11,5-минутният", "1-ви , 2-мата , 45-минутен , 11,5-минутният"),
        ("2,5% от 44 000 лв.", "2,5 % от 44 000 лв."),
        ("на 18.02.2001 г. в 19:30 ч.", "на 18.02.2001 г. в 19:30 ч."),
        ("т.е. и т.н.", "т.е. и т.н."),
        ("т. е. нищо", "т. е. нищо"),
        ("Такъв е. Нищо", "Такъв е . Нищо"),
        ("гл.серж. Петров", "гл. серж. Петров"),
        ("зам.-министърът и д-р Иванов", "зам.-министърът и д-р Иванов"),
        ("И. Вазов и Хр. Ботев", "И. Вазов и Хр. Ботев"),
        ("на тел. 112", "на тел. 112"),
        ("на ръждива тел.", "на ръждива тел ."),
        ("ген. Иванов", "ген. Иванов"),
        ("нов ген. Той", "нов ген . Той"),
        ("в съвр. език", "в съвр. език"),
        ("дойде. после", "дойде . после"),
        ("„Труд“... (да?!)", "„ Труд “ ... ( да ? ! )"),
        ("Жана д'Арк", "Жана д'Арк"),
        ("виж https://a.bg/x?y=1, www.b.bg.", "виж https://a.bg/x?y=1 , www.b.bg ."),
        ("(на ivan.p@mail.bg).", "( на ivan.p@mail.bg ) ."),
        ("&quot;Да&quot;", "&quot; Да &quot;"),
        ("Браво👍🏽!", "Браво 👍🏽 !"),
        ("въ\u0301лна пре\u00adнос по\u2011добър", "въ\u0301лна пре\u00adнос по\u2011добър"),
        ("5\u00a0лв.", "5 лв."),
        ("Жалко:-( да ;) (не:да)", "Жалко :-( да ;) ( не : да )"),
        ("#избори2024, @ivan.petrov.", "#избори2024 , @ivan.petrov ."),
        ("иван@пример.бг, пример.бг.", "иван@пример.бг , пример.бг ."),
        ("м/у км/ч", "м/у км / ч"),
        ("<b>да</b>&nbsp;&#x41;<br/>", "<b> да </b> &nbsp; &#x41; <br/>"),
        ("а<б и в>г", "а < б и в > г"),
        ("_книгите_ и file_name", "_ книгите _ и file_name"),
        ("стар¹ и 5 м²", "стар ¹ и 5 м²"),
        ("\x1b[1mкниг\x1b[mите", "\x1b[1m книг\x1b[mите"),
        ("в софия. утре", "в софия . утре"),
        ("дву-\nи тристаен", "дву - и тристаен"),
        ("по–добре, София–Варна, каза—не", "по–добре , София – Варна , каза — не"),
        ("89лв 2011г. 500г чл. 7г", "89 лв 2011 г. 500 г чл. 7г"),
        ("при 25°C. Край", "при 25 °C . Край"),
        ("हिन्दी", "हिन्दी"),
    ],
)
def test_tokens(tokenizer, text, tokens):
    assert tokenizer.tokenize(text).forms == tokens.split(" ")


def test_a_tag_with_attributes_is_one_token(tokenizer):
    tag = "<a href=\"x.html\"\n title='Да. Не'>"
    assert tokenizer.tokenize(f"{tag}тук").forms == [tag, "тук"]


def test_signs_are_cut_into_grapheme_clusters(tokenizer):
    text = "🇧🇬🇩🇪1️⃣2️⃣#️⃣👨‍👩‍👧👍🏽❤️ℹ️🏳️‍🌈🏴\U000e0067\U000e0062\U000e007f🇫"
    assert tokenizer.tokenize(text).forms == regex.findall(r"\X", text)


@given(st.text() | st.text(alphabet="гтеА.-1,@/<b>_*:)#– \n\u0301\u00ad\u00a0"))
def test_every_character_lands_in_one_token(tokenizer, text):
    forms, gaps, starts = tokenizer.tokenize(text)
    assert "".join("".join(forms).split()) == "".join(text.split())
    for form, gap, start in zip(forms, gaps, starts, strict=True):
        assert form and text.startswith(form + gap, start)
        assert not gap.strip()


@pytest.mark.parametrize(
    "unit", ["а", "а-", "1.", ".", "a.", "a@", "\u0301", "http://", "<a ", "а-\n", "_"]
)
def test_no_token_grows_without_limit(tokenizer, unit):
    forms = tokenizer.tokenize(unit * 5000).forms
    assert "".join("".join(forms).split()) == unit.strip() * 5000
    assert max(map(len, forms)) < 2100


@pytest.mark.parametrize(
    ("kind", "forms"),
    [
        ("word", "къща ГРАД въ\u0301лна"),
        ("hyphenated", "по-добър кандидат-студент"),
        ("number", "5 2,5 18.02.2001 7-8 XIX"),
        ("numeric_word", "1-ви 2-мата 45-минутен"),
        ("code", "23а Р-300 B92"),
        ("abbreviation", "г. д-р ООН ООН-то т.е."),
        ("foreign", "Windows λόγος"),
        ("url", "https://a.bg www.a.bg пример.бг"),
        ("email", "a@b.bg иван@пример.бг"),
        ("punctuation", ". ... „ — ("),
        ("symbol", "% € + № :-( 😀 &amp;"),
        ("markup", "<b> </p> ** [1] &nbsp; \x1b[0m"),
        ("hashtag", "#избори"),
        ("mention", "@ivan.petrov"),
    ],
)
def test_kinds(bg, kind, forms):
    kinds = TokenKinds(Clues(bg._dictionary.archive.rules).rules)
    assert {kinds.of(form, bg.analyze(form)) for form in forms.split()} == {kind}


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("въ\u0301лна", "вълна"),
        ("пре\u00adнос", "пренос"),
        ("и\u0300", "ѝ"),
        ("мои\u0306", "мой"),
        ("cafe\u0301", "café"),
        ("\u00ad", "\u00ad"),
    ],
)
def test_plain(form, expected):
    assert plain(form) == expected


def test_a_grammar_without_text_rules_says_so():
    with pytest.raises(fstmorph.Error, match=r"has no text/tokens\.rules"):
        Clues(RuleBook({}))
