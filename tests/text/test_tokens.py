import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmorph
from fstmorph.rules.book import RuleBook
from fstmorph.text.characters import plain
from fstmorph.text.token_kinds import TokenKinds
from fstmorph.text.tokens import Tokenizer


@pytest.fixture(scope="module")
def tokenizer(bg):
    return Tokenizer(bg._dictionary.archive.rules, bg._dictionary.lookup)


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
    ],
)
def test_tokens(tokenizer, text, tokens):
    assert tokenizer.tokenize(text).forms == tokens.split(" ")


@given(st.text() | st.text(alphabet="гтеА.-1,@/ \n\u0301\u00ad\u00a0"))
def test_every_character_lands_in_one_token(tokenizer, text):
    forms, gaps, starts = tokenizer.tokenize(text)
    assert "".join(forms) == "".join(text.split())
    for form, gap, start in zip(forms, gaps, starts, strict=True):
        assert form and text.startswith(form + gap, start)
        assert not gap.strip()


@pytest.mark.parametrize("unit", ["а", "а-", "1.", ".", "a.", "a@", "\u0301", "http://"])
def test_no_token_grows_without_limit(tokenizer, unit):
    forms = tokenizer.tokenize(unit * 5000).forms
    assert "".join(forms) == unit * 5000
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
        ("url", "https://a.bg www.a.bg"),
        ("email", "a@b.bg"),
        ("punctuation", ". ... „ — ("),
        ("symbol", "% € + №"),
    ],
)
def test_kinds(bg, tokenizer, kind, forms):
    kinds = TokenKinds(tokenizer.rules)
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
        Tokenizer(RuleBook({}))
