import pickle
import re
import shutil

import pytest

import fstmorph

# Each error is written as [typed>meant].
FAULTY = {
    "short_article": """
        Говорих с [учителят>учителя].
        Дай го на [моят>моя] приятел.
        Чакам [автобусът>автобуса] от половин час.
        Кучето гони [пощальонът>пощальона].
        Тя живее в **[новият>новия]** квартал.""",
    "full_article": """
        [Учителя>Учителят] влезе.
        [Моя>Моят] приятел живее тук.
        Брат ми е [най-добрия>най-добрият] шофьор.
        Мисля, че [директора>директорът] на училището ще подпише заповедта.""",
    "count_form": """
        Чаках два [часове>часа].
        Купиха 15 нови [компютри>компютъра].""",
    "counted_persons": "Дойдоха двама [ученика>ученици].",
    "agreement": """
        Това е [нов>нова] книга.
        [Новото>Новата] книга е на масата.
        Видях [голяма>голямо] куче.""",
    "double_article": "Новата [книгата>книга] е там.",
    "participle_agreement": """
        Тя е [ходил>ходила] на море.
        Те не са [пристигнал>пристигнали].
        Вратата беше [затворен>затворена].""",
    "object_pronoun": """
        Човекът, с [който>когото] говорих, замина.
        С [кой>кого] говориш?""",
    "degree_hyphen": """
        Той е [по добър>по-добър] от мен.
        Тя пее [най хубаво>най-хубаво].""",
    "spelling": """
        Дадох [й>ѝ] цветя.
        Ние [четеме>четем] всеки ден.
        [Учитлят>Учителят] дойде.
        Аз [незнам>не знам] нищо.
        Това е [библио тека>библиотека].
        Живея в [пловдив>Пловдив].""",
}
CLEAN = """
    Учителят говори с директора и с неговия заместник.
    Миналия месец валя всеки ден.
    Учителя го извикаха в дирекцията.
    Преди докладът да е готов, нищо не мога да кажа.
    Никой не работи като учителят.
    Чела ли си вестника?
    Чакахме три дни и два часа, а после дойдоха петима войници.
    През 2020 студенти излязоха на протест.
    Пътуваха по четирите краища на света.
    Той се срещна с турския си колега.
    Българският и румънският премиери подписаха договора.
    Законът, забраняващ военна помощ, влезе в сила.
    Това са нашите бизнес партньори.
    Добър вечер!
    Вие сте дошла навреме.
    Столът, на който седя, е стар.
    На кой етаж живееш?
    Минахме по добър път.
    Буквата й стои след гласна.
    Видях Бръмбарчиков и Schwarzenegger в Долно Уйново.
    Бръмбарчиков пише на ivan@пример.бг и чете www.сайтт.com.
    Евродепутатката купи дву- и тристайни жилища.
    Разго-\\nворът с учи\u0301теля продължи дъл\u00adго.
"""
ERROR = re.compile(r"\[(.*?)>(.*?)\]")


def lines(text):
    return [line.strip().replace("\\n", "\n") for line in text.strip().splitlines()]


@pytest.mark.parametrize("rule, line", [(x, line) for x in FAULTY for line in lines(FAULTY[x])])
def test_an_error_is_found_and_mended(bg, rule, line):
    text = ERROR.sub(r"\1", line)
    (found,) = bg.proofread(text)
    assert (found.rule, found.text) == (rule, text[found.start : found.end])
    assert text[: found.start] + found.suggestions[0] + text[found.end :] == ERROR.sub(r"\2", line)
    assert re.fullmatch("[А-Я].* / [A-Z][ -~]*", found.message)
    assert list(bg.proofread(ERROR.sub(r"\2", line))) == []


@pytest.mark.parametrize("text", [*lines(CLEAN), "", " \n", "😀", "<p></p>", "..."])
def test_right_text_raises_no_alarm(bg, text):
    assert list(bg.proofread(text)) == []


def test_corrections_come_in_order_and_pickle(bg):
    text = "😀 Учителя влезе с нов кнга.\r\n\r\nЧаках два часове."
    found = list(bg.proofread(text))
    assert [text[one.start : one.end] for one in found] == ["Учителя", "кнга", "часове"]
    assert pickle.loads(pickle.dumps(found)) == found
    assert all(isinstance(one, fstmorph.Correction) for one in found)


def test_extra_words_raise_no_alarm(bg, write):
    text = "Купих си кайтборд."
    mine = fstmorph.load(extra=write("mine.dic", "кайтборд,N(квадрат)+M\n"))
    assert [len(list(one.proofread(text))) for one in (bg, mine)] == [1, 0]


def test_what_is_no_text_is_refused_at_once(bg):
    with pytest.raises(fstmorph.UsageError, match="must be a string"):
        bg.proofread(None)


def test_an_archive_of_the_first_release_says_what_it_lacks(root):
    old = fstmorph.load(root / "tests" / "data" / "release-0.1" / "small.far")
    with pytest.raises(fstmorph.Error, match=r"has no proofreading/errors\.rules"):
        old.proofread("чета")


@pytest.mark.parametrize(
    "file, line, cause",
    [
        ("errors", 'rule agreemnt -> p = [ "а" ]', "did you mean 'agreement'"),
        ("errors", 'rule agreement = [ "а" ]', "expected ERROR ->"),
        ("slips", "cost missing = much", "a cost is a number"),
        ("slips", "cost mising = 1", "did you mean 'missing'"),
    ],
)
def test_faults_in_the_rules_are_reported(command, root, tmp_path, file, line, cause):
    grammar = shutil.copytree(root / "grammars" / "bg", tmp_path / "bg")
    with (grammar / "proofreading" / f"{file}.rules").open("a", encoding="utf-8") as rules:
        print(line, file=rules)
    outcome = command("check", "--grammar", grammar)
    assert outcome.status == 1
    assert re.search(rf"{file}\.rules:\d+: .*{cause}", outcome.err + outcome.out)
