import re

import pytest

from fstmorph.text import surroundings

MARKED = re.compile(r"\[(.+?)\]([A-Z]+)")


@pytest.mark.parametrize(
    "marked",
    [
        "Цените паднаха с [2,5%]PERCENT, а заплатите с [три на сто]PERCENT.",
        "Платиха [5 млн. лв.]MONEY и [$ 191 300]MONEY за 20 коли.",
        "Струва [44 000 щатски долара]MONEY.",
        "Дойде на [3 май 2001 г.]DATE в [19:30 ч.]TIME",
        "Срокът е [18.02.2001]DATE, а не [петък]DATE.",
        "Живял е през [XIX век]DATE.",
        "Той май ще дойде през [май]DATE.",
        "Събраха 2000 подписа за 3 часа.",
        "Ще тръгнем в [8 часа]TIME.",
        "Бистра вода тече в реката.",
        "Видях [Бистра]PER на пазара.",
        "[Дунавската равнина]LOC е плодородна.",
        "[Адриана Дунавска]PER спечели.",
        "Говори проф. [Иван Петров Стоянов]PER.",
        "Чете [П. К. Яворов]PER.",
        "Посрещна ни г-н [Шмръцки]PER.",
        "Стигнаха до река [Шмръца]LOC.",
        "Живее на ул. „[Иван Вазов]LOC“ в [Пловдив]LOC.",
        "Работи в „[Бяло перо]ORG“ ООД.",
        "Дари на фондация „[Отворена врата]ORG“.",
        "Той каза: „Вратата е отворена“.",
        "Гледахме филма „Козият рог“.",
        "[България]LOC влезе в [НАТО]ORG.",
        "Писа до [Министерството на труда и социалната политика]ORG.",
        "Плати ДДС навреме.",
        "Сложете 1000 г сирене и 1 ч. л. сол.",
        "Струва от [1000]MONEY до [5000 лв.]MONEY",
        "Има от 1200 до 1500 работници.",
        "[Нафтогаз]ORG спря доставките, а [Райънеър]ORG отмени полета.",
        "Пилотите на [Зорбакс]ORG стачкуват.",
        "Договорът е с [Nord Stream 2 AG]ORG и [Bank of America Corp.]ORG",
        "Парите идват от бюджета на [Съюза]ORG.",
        "[иван]PER отиде в [стара загора]LOC",
        "[Иван Петров]PER\n[Мария Иванова]PER\n[Георги Димитров]PER",
        "Времето\nВали дъжд.",
        "Министърът Откри Новата Магистрала До [Стара Загора]LOC",
        "Живее в <b>[Стара</b> Загора]LOC.",
        "Работи в &quot;[Бяло перо]ORG&quot; ООД.",
        "1. Бизопролол 5 мг",
        # A name that one mention settles
        "Фирма [Зорбакс]ORG е нова. [Зорбакс]ORG расте.",
        "[Зорбакс]ORG расте. Фирма [Зорбакс]ORG е нова.",
        "Дойде г-н [Хулио Шмерцо]PER.\n\nВ [Шмерцо]PER имаме доверие.",
    ],
)
def test_entities(bg, marked):
    sentences = bg.tag(MARKED.sub(r"\1", marked))
    found = [(entity.text, entity.label) for sentence in sentences for entity in sentence.entities]
    assert found == MARKED.findall(marked)


def test_a_carried_name_does_not_depend_on_how_the_text_arrives(bg, monkeypatch):
    monkeypatch.setattr(surroundings, "REACH", 100)
    filler = "Заседава правителството. "
    text = f"Зорбакс расте. {filler}Фирма Зорбакс е нова. {filler * 2}Зорбакс расте. {filler * 5}"
    text += "Зорбакс расте."
    for parts in (text, iter(text)):
        labels = [entity.label for sentence in bg.tag(parts) for entity in sentence.entities]
        assert labels == ["ORG", "ORG", "ORG", "PER"]
