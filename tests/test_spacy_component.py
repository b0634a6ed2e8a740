import gc
import os
import pickle
import re
import shutil
import subprocess
import sys

import pytest

spacy = pytest.importorskip("spacy", reason="the extra `spacy` is not installed")

from spacy.tokens import Doc  # noqa: E402

import fstmorph  # noqa: E402
import fstmorph.integrations.spacy_pipe  # noqa: E402
from fstmorph.cli import main  # noqa: E402

TEXT = "Децата на Иван Петров четоха книги в София."
# No guess gives this lemma, and the bundled model does not give this tag.
EXTRA = "шмръцки,бръмчилка.N+F:p\n"
TREEBANK = "1\tвода\tвода\tNOUN\tMINE\t_\t_\t_\t_\t_\n\n"


def pipeline(**config):
    nlp = spacy.blank("bg")
    nlp.add_pipe("fstmorph", config=config)
    return nlp


@pytest.fixture(scope="module")
def nlp():
    return pipeline()


def rows(doc):
    return [(token.text, token.lemma_, token.pos_) for token in doc]


def everything(doc):
    return [(t.lemma_, t.pos_, t.tag_, str(t.morph), t.ent_type_, t.is_sent_start) for t in doc]


def test_it_fills_in_the_tokens(nlp):
    doc = nlp(TEXT)
    assert [token.lemma_ for token in doc][:6] == ["дете", "на", "иван", "петров", "чета", "книга"]
    assert (doc[0].pos_, doc[0].tag_) == ("NOUN", "Ncnpd")
    assert str(doc[0].morph) == "Definite=Def|Gender=Neut|Number=Plur"
    assert (doc[-1].pos_, str(doc[-1].morph)) == ("PUNCT", "")
    assert [(one.text, one.label_) for one in doc.ents] == [
        ("Иван Петров", "PER"),
        ("София", "LOC"),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("По-добрият", [("По", "по", "X"), ("-", "-", "PUNCT"), ("добрият", "добър", "ADJ")]),
        ("най-злия", [("най", "най", "X"), ("-", "-", "PUNCT"), ("злия", "зъл", "ADJ")]),
        ("ДДС-то", [("ДДС", "ддс", "NOUN"), ("-", "-", "PUNCT"), ("то", "то", "X")]),
        (
            "министър-председателят",
            [
                ("министър", "министър", "NOUN"),
                ("-", "-", "PUNCT"),
                ("председателят", "председател", "NOUN"),
            ],
        ),
    ],
)
def test_a_word_that_spacy_cuts(nlp, text, expected):
    words = re.split("(-)", text)
    assert rows(nlp(Doc(nlp.vocab, words, [False] * len(words)))) == expected


def test_a_title_cut_from_its_dot_ends_no_sentence(nlp):
    doc = nlp("Проф. Иванов дойде през 1950 г. Елена беше тогава тригодишна.")
    assert [token.pos_ for token in doc[:3]] == ["NOUN", "PUNCT", "PROPN"]
    assert [sentence[0].text for sentence in doc.sents] == ["Проф", "Елена"]


def test_a_token_that_holds_several_of_ours(nlp):
    doc = nlp(Doc(nlp.vocab, ["Живея", "в", "Стара Загора", "с", "децата."]))
    assert [token.lemma_ for token in doc] == ["живея", "в", "Стара Загора", "с", "дете"]
    assert [entity.text for entity in doc.ents] == ["Стара Загора"]


def test_white_space(nlp):
    doc = nlp("\n Децата  четат\n\nкниги\u00a0днес ")
    assert {(token.pos_, token.tag_) for token in doc if token.is_space} == {("SPACE", "_SP")}
    assert [t.lemma_ for t in doc if not t.is_space] == ["дете", "чета", "книга", "днес"]
    assert [one.text for one in doc.sents] == ["\n Децата  четат\n\n", "книги\u00a0днес"]


@pytest.mark.parametrize("text", ["", " ", "\n\n", "а", "...", "😀\u200b x\u0301 -- 1-2-3 a@b.bg"])
def test_every_token_of_an_odd_text_is_labelled(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert all(token.lemma_ and token.pos_ for token in doc)


def test_earlier_sentences_and_entities_are_kept(nlp):
    doc = Doc(
        nlp.vocab,
        ["Иван", "Петров", "спи", "София", "е", "в", "България"],
        sent_starts=[True, False, False, True, False, False, False],
        ents=["B-MINE", *"OOOOOO"],
    )
    doc = nlp(doc)
    assert [sentence.start for sentence in doc.sents] == [0, 3]
    found = {entity.text: entity.label_ for entity in doc.ents}
    assert (found["Иван"], found["България"]) == ("MINE", "LOC")


def test_a_parsed_doc_keeps_its_sentences(nlp):
    doc = Doc(nlp.vocab, ["Спя", ".", "Чета"], heads=[0, 0, 0], deps=["ROOT", "punct", "conj"])
    assert (len(list(nlp(doc).sents)), doc[2].lemma_) == (1, "чета")


def test_two_processes(nlp):
    texts = [TEXT, "Ще дойдем утре.", "", "По-добре късно."]
    parallel = nlp.pipe(texts, n_process=2, batch_size=1)
    assert list(map(everything, parallel)) == [everything(nlp(text)) for text in texts]


def test_the_users_files_travel_with_the_pipeline(tmp_path):
    own = tmp_path / "own"
    (own / "words").mkdir(parents=True)
    (own / "words" / "mine.dic").write_bytes(EXTRA.encode("koi8-r"))
    (own / "train.conllu").write_text(TREEBANK * 5, "utf-8")
    assert main(["train", str(own / "train.conllu"), "-o", str(own / "mine.model")]) == 0
    nlp = pipeline(extra=[str(own / "words")], model=str(own / "mine.model"), encoding="koi8-r")
    nlp.to_disk(tmp_path / "saved")
    data = nlp.to_bytes()
    shutil.rmtree(own)
    (tmp_path / "saved").rename(tmp_path / "moved")

    loaded = spacy.load(tmp_path / "moved")
    loaded.to_disk(tmp_path / "moved")
    from_bytes = pipeline().from_bytes(data)
    pickled = pickle.dumps(from_bytes.get_pipe("fstmorph"))
    texts = ["шмръцки", "вода"]
    for docs in (
        loaded.pipe(texts, n_process=2, batch_size=1),
        map(from_bytes, texts),
        map(pickle.loads(pickled), map(nlp.make_doc, texts)),
    ):
        first, second = docs
        assert (first[0].lemma_, second[0].tag_) == ("бръмчилка", "MINE")


def test_another_archive_travels_too(tmp_path, bg):
    shutil.copy(bg._dictionary.archive.path, tmp_path / "own.far")
    pipeline(archive=str(tmp_path / "own.far")).to_disk(tmp_path / "saved")
    (tmp_path / "own.far").unlink()
    assert spacy.load(tmp_path / "saved")("децата")[0].lemma_ == "дете"


def test_unpacked_files_are_removed(tmp_path, monkeypatch, nlp):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    copy = pipeline().from_bytes(nlp.to_bytes())
    assert list(tmp_path.iterdir())
    del copy
    gc.collect()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("text", "complaint"), [('{"version": 2}', "newer"), ("{", "damaged")])
def test_a_newer_or_damaged_save_is_refused(tmp_path, nlp, text, complaint):
    nlp.to_disk(tmp_path)
    (tmp_path / "fstmorph" / "bundle.json").write_text(text)
    with pytest.raises(fstmorph.DataError, match=complaint):
        spacy.load(tmp_path)


def test_spacy_finds_it_by_entry_point_and_spawns_workers(tmp_path, root):
    declared = re.search(
        r'entry-points\.spacy_factories\]\n(\w+) = "(.+)"', (root / "pyproject.toml").read_text()
    )
    info = tmp_path / "fstmorph-0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: fstmorph\nVersion: 0\n")
    (info / "entry_points.txt").write_text(f"[spacy_factories]\n{declared[1]} = {declared[2]}\n")
    code = (
        "import multiprocessing, spacy; multiprocessing.set_start_method('spawn');"
        "nlp = spacy.blank('bg'); nlp.add_pipe('fstmorph');"
        "print(*(doc[0].pos_ for doc in nlp.pipe(['5', '!'], n_process=2, batch_size=1)))"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(root)])}
    output = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert output == "NUM PUNCT\n"


def test_a_blocked_span_gets_no_entity(nlp):
    doc = nlp.make_doc(TEXT)
    doc.set_ents([], blocked=[doc[2:4]], default="missing")
    doc = nlp.get_pipe("fstmorph")(doc)
    assert [entity.text for entity in doc.ents] == ["София"]
    assert [token.ent_iob_ for token in doc[1:5]] == ["O", "B", "B", "O"]
