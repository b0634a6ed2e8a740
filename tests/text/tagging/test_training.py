import json

import pytest

import fstmorph
from fstmorph.cli import main
from fstmorph.errors import DataError
from fstmorph.text.tagging.model import Model, format_model, parse_model
from fstmorph.text.tagging.tagger import Tagger

# Conventions unlike ours: той is its own lemma, XPOS is a word class, and there are no features.
TREEBANK = [
    "Той/той/PRON/pro чете/чета/VERB/v книга/книга/NOUN/n",
    "Той/той/PRON/pro пише/пиша/VERB/v статия/статия/NOUN/n",
    "Тя/тя/PRON/pro вижда/виждам/VERB/v кола/кол/NOUN/n",
]


def write_treebank(path, sentences, encoding="utf-8"):
    blocks = [
        "".join(
            "\t".join([str(number), *word.split("/"), *"_" * 5]) + "\n"
            for number, word in enumerate(sentence.split(), 1)
        )
        for sentence in sentences
    ]
    path.write_text("\n".join(blocks) + "\n", encoding=encoding)
    return str(path)


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    folder = tmp_path_factory.mktemp("training")
    treebank = write_treebank(folder / "моят корпус.conllu", TREEBANK * 3)
    assert main(["train", treebank, "-o", str(folder / "mine.tsv")]) == 0
    return treebank, folder / "mine.tsv"


def test_a_trained_model_carries_the_datas_conventions_to_new_words(trained):
    tagger = Tagger(fstmorph.load()._dictionary, trained[1])
    forms = ["Той", "рисува", "картина"]
    assert [choice[1:] for choice in tagger.choose(list(map(tagger.vocabulary.word, forms)))] == [
        ("той", "PRON", "pro", "_"),
        ("рисувам", "VERB", "v", "_"),
        ("картина", "NOUN", "n", "_"),
    ]


def test_training_teaches_which_reading_to_choose(trained):
    dictionary, forms = fstmorph.load()._dictionary, ["Тя", "вижда", "кола"]
    lemmas = [
        tagger.choose(list(map(tagger.vocabulary.word, forms)))[2].analysis.lemma
        for tagger in (Tagger(dictionary), Tagger(dictionary, trained[1]))
    ]
    assert lemmas == ["кола", "кол"]


def test_training_is_reproducible_whatever_the_encoding(trained, tmp_path):
    treebank = write_treebank(tmp_path / "windows.conllu", TREEBANK * 3, "utf-16")
    assert main(["train", treebank, "-o", str(tmp_path / "again.tsv")]) == 0
    assert (tmp_path / "again.tsv").read_bytes() == trained[1].read_bytes()


def test_evaluate_scores_a_model_and_lists_its_misses(trained, capsys):
    treebank, model = trained
    assert main(["evaluate", treebank, "--model", str(model), "--format", "json"]) == 0
    scores = json.loads(capsys.readouterr().out)
    assert (scores["words"], scores["lemma"], scores["upos"]) == (27, 100, 100)
    assert main(["evaluate", treebank, "--errors", "50"]) == 0
    report = capsys.readouterr().out
    assert "xpos     0.00" in report
    assert "6\tlemma\tТой\tтой\tаз" in report


@pytest.mark.parametrize(
    ("text", "message"),
    [("", "not annotated"), ("1\tда" + "\t_" * 8, "not annotated"), ("Просто текст.", ":1: ")],
)
def test_bad_data_leaves_no_model(tmp_path, capsys, text, message):
    (tmp_path / "data").write_text(text, encoding="utf-8")
    assert main(["train", str(tmp_path / "data"), "-o", str(tmp_path / "model")]) == 1
    assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["data"]


def test_a_model_survives_its_file():
    model = Model(
        {"noun": {"w-1 end": 0.5, "w+1 #": -1.25}},
        {("", "аз", ""): ("той",)},
        {("", "NOUN", "Ncmt", "_"): ("NOUN", "n", "_")},
    )
    assert parse_model(format_model(model), "model") == model


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", ":1: not a tagging model"),
        ("fstmorph-tagger\t3\nend\n", ":1: .*version 3"),
        ("fstmorph-tagger\t1\nlabel\tnoun\n0.5\tw a", ":3: .*cut short"),
        ("fstmorph-tagger\t1\n0.5\tw a\nend\n", ":2: "),
        ("fstmorph-tagger\t1\nlabel\tnoun\nnan\tw a\nend\n", ":3: "),
        ("fstmorph-tagger\t1\nlemma\ta\nend\n", ":2: "),
    ],
)
def test_a_damaged_model_is_refused(text, message):
    with pytest.raises(DataError, match=message):
        parse_model(text, "model")
