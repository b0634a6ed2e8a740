"""`inflect` and `agree` on single words. The expected forms are the language's."""

import pytest

import fstmorph
from fstmorph.formats.weight_files import Weights
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary


def rows(text):
    return [tuple(line.split()) for line in text.replace(";", "\n").strip().splitlines()]


@pytest.mark.parametrize(
    ("word", "features", "form"),
    rows("""
    столът c стола; литра d литрите; книга sfd книгата; новите s новия; четящи s четящ
    Книгата p Книгите; ДОБЪР k ПО-ДОБЪР; Добър u Най-добър; Човек p Хора; НПО p НПО-та
    къща-музей pd къщите-музеи; страна-членка pd страните-членки; град-държава p градове-държави
    кандидат-студент pd кандидат-студентите; заместник-кмет l заместник-кметът
    Петров-Иванов f Петрова-Иванова; Шмръцкова-Глокова m Шмръцков-Глоков
    той p те; аз p ние; него p тях; ние s аз; всеки p всички; всички f всяка; той Number=Plur те
    Георги v Георги; Надя v Надя; Аарон v Аароне; Павел v Павле; България v Българийо
    скъп v скъпи; мил v мили; мила v мила; приятелите v приятели; дете v дете; Иванова v Иванова
    Иван Case=Voc Иване
    колело p колела; звук p звуци; знак pd знаците; изгоря Psm изгорен; предвидя Psm предвиден
    гладен f гладна; известен p известни; родени f родена; колелета d колелетата
    """),
)
def test_the_first_form(bg, word, features, form):
    assert bg.inflect(word, features)[0] == form


@pytest.mark.parametrize(
    ("word", "features"), rows("четох d; четох f; учител f; Иванов d; стол v; аз f; столове k")
)
def test_what_was_not_asked_for_is_not_changed_to_find_a_form(bg, word, features):
    assert bg.inflect(word, features) == []


@pytest.mark.parametrize(
    ("lemma", "code", "form"),
    rows("""
    Георги v Георги; Надя v Надя; Аарон v Аароне; България v Българийо; скъп vm скъпи; мил vm мили
    колело p колела; изгоря Psm изгорен; предвидя Psf предвидена
    """),
)
def test_generate_agrees(bg, lemma, code, form):
    assert bg.generate(lemma, code)[0] == form


def test_a_double_surname_has_both_halves_in_its_lemma(bg):
    assert bg.lemmatize("Колева-Динева") == "Колев-Динев"


@pytest.mark.parametrize(
    ("count", "word", "form"),
    rows("""
    5 избран избрани; 5 получен получени; 1 нова нова; 1 Иванова Иванова; 2 по-добър по-добри
    5 евро евро; 5 пени пени; 3 път пъти; 3 пъти пъти; 1 пъти път; 3 пътища пътя
    5 ФАЙЛ ФАЙЛА; 5 Файл Файла; 5 ПЕЩЕРА ПЕЩЕРИ; 5 книгата книги; 1 очила очила; 5 той той
    """),
)
def test_agree(bg, count, word, form):
    assert bg.agree(int(count), word) == form


def test_the_road_is_counted_by_its_reading(bg):
    road, occasion = bg.analyze("път")
    assert (bg.agree(3, road), bg.agree(3, occasion)) == ("пътя", "пъти")


def test_a_word_must_be_text(bg):
    with pytest.raises(fstmorph.UsageError, match="must be a string"):
        bg.inflect(5, "p")


def common_paradigms(root, dictionary, count):
    weights = Weights()
    lines = (root / "lexicon/bg/generated/corpus.weights").read_text("utf-8").splitlines()
    weights.read("weights", iter(lines), [])
    ranked = sorted((w, x, tag) for x, tags in weights.lemmas.items() for tag, w in tags.items())
    for _, lemma, lexical in ranked[:count]:
        yield [cell for cell in dictionary.paradigm(lemma) if cell.lexical == lexical]


def test_properties_of_every_cell_of_the_commonest_lemmas(bg, root):
    """Each cell is asked for one letter of its paradigm, and the letters take turns."""
    dictionary = Dictionary(Archive())
    features, checked = dictionary.cells.features, 0
    for paradigm in common_paradigms(root, dictionary, 5000):
        letters = sorted({letter for cell in paradigm for letter in cell.code} - {"v"})
        for turn, cell in enumerate(paradigm if letters else ()):
            asked = features.letters[letters[turn % len(letters)]]
            forms = bg.inflect(cell, asked.letter)
            # Всички has its singular in всеки, and a verbal noun is neuter without a letter.
            if not forms or cell.lemma == "всички" or ("N" in cell.code and asked.letter == "n"):
                continue
            before = features.by_feature(cell.code)
            # Within one tense or participle, a feature may be lost or gained, but only the
            # singular of a gender replaces a value. An article is any article.
            kept = set(before) - {asked.feature, "article"}
            kept -= {"number"} if asked.feature == "gender" or {"c", "v"} & {*cell.code} else set()
            assert any(
                (reading.lemma, reading.pos) == (cell.lemma, cell.pos)
                and after.get(asked.feature) in (asked.letter, *asked.covers)
                and all(after.get(name, before[name]) == before[name] for name in kept)
                for reading in bg.analyze(forms[0])
                for after in [features.by_feature(reading.code)]
            ), (cell, asked.letter, forms)
            if cell.form.islower() and cell.form[1:]:
                shouted = fstmorph.Analysis(cell.form.upper(), cell.lemma, cell.lexical, cell.code)
                assert bg.inflect(shouted, asked.letter)[0] == forms[0].upper()
            counted = bg.analyze(bg.agree(5, cell))
            assert (cell.lemma, cell.pos) in {(x.lemma, x.pos) for x in counted}, cell
            checked += 1
    assert checked > 40_000
