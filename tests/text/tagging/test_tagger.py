from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmorph
from fstmorph.text.tagging import vocabulary
from fstmorph.text.tagging.model import Model
from fstmorph.text.tagging.rebuild import build_model, read_examples
from fstmorph.text.tagging.tagger import Tagger


@pytest.fixture(scope="module")
def dictionary():
    return fstmorph.load()._dictionary


@pytest.fixture(scope="module")
def tagger(dictionary):
    return Tagger(dictionary)


def choose(tagger, sentence):
    forms = sentence.split()
    return tagger.choose(list(map(tagger.vocabulary.word, forms)))


# None of these is among the examples that the model learns from.
CASES = """
Тя [води] кучето . | водя VERB Vpitf-r3s
Плуваме в топли [води] . | вода NOUN Ncfpi
Вчера сестра ми [купи] билети . | купя VERB Vpptf-o3s
Сестра ми ще [купи] билети . | купя VERB Vpptf-r3s
Вчера сестра [ми] купи билети . | мой PRON Psot--1
Донеси [ми] чай . | аз PRON Ppetds1
Донесоха четири [стола] . | стол NOUN Ncmt
Котката спи под [стола] . | стол NOUN Ncmsh
Влакът се движи [бавно] . | бавно ADV Dm
Чакаме [бавно] влакче . | бавен ADJ Ansi
Вратата беше [заключена] . | заключа VERB Vpptcv--sfi
Стоя пред [заключена] врата . | заключа ADJ Vpptcv--sfi
Чете [това] писмо . | този DET Pde-os-n
[Това] е писмо . | този PRON Pde-os-n
[Те] спят . | аз PRON Ppe-op3
Ще [те] чакам . | аз PRON Ppetas2
В хладилника [има] мляко . | имам VERB Vnitf-r3s
Тя [има] брат . | имам VERB Vpitf-r3s
Роден е през [1987] г. | 1987 ADJ Mofsi
Струва [1987] лв. | 1987 NUM Mc-pi
Струва 1987 [лв.] | лев NOUN Ncmt
Говори Мария [Брънзелкова] . | брънзелкова PROPN Hfsi
Искам [да] спя . | да AUX Tx
[Да] , искам . | да PART Ta
Спя [.] | . PUNCT punct
"""


@pytest.mark.parametrize("case", CASES.strip().splitlines())
def test_context_decides(tagger, case):
    sentence, expected = case.split(" | ")
    position = next(i for i, form in enumerate(sentence.split()) if form.startswith("["))
    choice = choose(tagger, sentence.replace("[", "").replace("]", ""))[position]
    assert [choice.lemma, choice.upos, choice.xpos] == expected.split()


def test_the_analysis_is_the_dictionarys_and_the_lemma_the_treebanks(tagger):
    pronoun, _, stop = choose(tagger, "Той спи .")
    assert (pronoun.analysis.lemma, pronoun.lemma) == ("той", "аз")
    assert pronoun.feats == "Case=Nom|Gender=Masc|Number=Sing|Person=3|PronType=Prs"
    assert (stop.analysis, stop.feats) == (None, "_")


def test_only_a_fixed_expression_gets_an_external_part_of_speech(tagger):
    assert choose(tagger, "Ям , за да живея")[2].feats == "ExtPos=SCONJ"
    assert choose(tagger, "Ям за двама")[1].feats == "_"


@settings(derandomize=True, deadline=None)
@given(st.lists(st.text(max_size=8) | st.sampled_from(["си", "да", "води", ",", "2", "Иван"])))
def test_any_tokens_get_filled_columns(tagger, forms):
    choices = tagger.choose(list(map(tagger.vocabulary.word, forms)))
    assert len(choices) == len(forms)
    assert all(choice.upos and choice.xpos and choice.feats for choice in choices)


def test_threads_and_a_tiny_cache_change_nothing(dictionary, tagger, monkeypatch):
    sentences = [
        case.split(" | ")[0].replace("[", "").replace("]", "") for case in CASES.split("\n")
    ]
    expected = [choose(tagger, sentence) for sentence in sentences]
    monkeypatch.setattr(vocabulary, "MAX_CACHED", 7)
    fresh = Tagger(dictionary)
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda s: choose(fresh, s), sentences * 8)) == expected * 8
    assert len(fresh.vocabulary._words) <= 7 + 8


def test_the_rules_keep_nearly_every_label_of_the_examples(tagger):
    faults = []
    labels = sum(len(sentence.right) for sentence in read_examples(tagger, faults))
    assert len(faults) < 0.03 * labels, "\n".join(map(str, faults))


def test_a_rebuilt_model_has_learnt_from_unambiguous_words(dictionary):
    corpus = [["кхм", "чете"], ["кхм", "пише"], ["брр", "книги"], ["брр", "жени", "води"]] * 10
    model, _ = build_model(Tagger(dictionary, Model()), corpus)
    assert model.weights["present"]["w-1 кхм"] > 0 > model.weights["noun"]["w-1 кхм"]
