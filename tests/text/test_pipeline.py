import itertools
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmorph

TEXT = "  Иван Петров ще чете новата книга.\r\n\r\nТой живее в София от 2001 г. "


def spans(sentence):
    return [*sentence.multiwords, *sentence.entities, *sentence.verb_groups, *sentence.chunks]


def test_layers(bg):
    first, second = bg.tag(TEXT)
    assert [token.lemma for token in first.tokens[2:]] == ["ще", "чета", "нов", "книга", "."]
    assert [entity.text for entity in first.entities] == ["Иван Петров"]
    assert [chunk.text for chunk in first.chunks] == ["новата книга"]
    (group,) = first.verb_groups
    assert (group.text, group.readings[0].tense, group.indices) == ("ще чете", "future", (2, 3))
    assert first.tokens[-1].analysis is None
    he = second.tokens[0]
    assert (he.lemma, he.upos, he.xpos, he.feats["Person"]) == ("аз", "PRON", "Ppe-os3m", "3")
    assert he.analysis in he.analyses


@settings(max_examples=50, deadline=None)
@given(st.text() | st.just(TEXT))
def test_offsets_index_the_callers_string(bg, text):
    sentences = list(bg.tag(text))
    assert "".join(token.text for s in sentences for token in s.tokens) == "".join(text.split())
    for sentence in sentences:
        for unit in (sentence, *sentence.tokens, *spans(sentence)):
            assert text[unit.start : unit.end] == unit.text


def test_decorated_words_are_read_as_plain_ones(bg):
    (decorated,) = bg.tag("Най\u2011но\u0301вата кни\u00adга\u00a0и\u0300 хареса.")
    (plain,) = bg.tag("Най-новата книга ѝ хареса.")
    assert [(t.lemma, t.xpos) for t in decorated] == [(t.lemma, t.xpos) for t in plain]
    assert decorated.tokens[1].text == "кни\u00adга"


def test_multiwords_take_the_longest_match(tmp_path):
    names = tmp_path / "names.dic"
    names.write_text(
        "Синият вир,Син вир.N+M+PR+GEO:sml\n"
        "Синият вир край село,Син вир край село.N+M+PR+ART:sml\n",
        encoding="utf-8",
    )
    text = "Синият вир край село е картина. Синият вир край града е дълбок. Мина синият вир."
    found = [
        [(m.text, m.label, m.analysis.lemma) for m in sentence.multiwords]
        for sentence in fstmorph.load(extra=[names]).tag(text)
    ]
    assert found == [
        [("Синият вир край село", "ART", "Син вир край село")],
        [("Синият вир", "GEO", "Син вир")],
        [],
    ]


def test_an_endless_stream_is_read_lazily(bg):
    sentences = itertools.islice(bg.tag(itertools.repeat("Пристигнаха. ")), 3)
    assert [sentence.start for sentence in sentences] == [0, 13, 26]


def test_sentences_pickle_with_their_layers(bg):
    sentences = list(bg.tag(TEXT))
    copies = pickle.loads(pickle.dumps(sentences))
    assert copies == sentences
    assert list(map(spans, copies)) == list(map(spans, sentences))


def test_threads_agree(bg):
    def layers(morphology):
        return [(sentence.tokens, spans(sentence)) for sentence in morphology.tag(TEXT * 3)]

    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(layers, [fstmorph.load()] * 8))
    assert results == [layers(bg)] * 8


def test_bytes_are_refused(bg):
    with pytest.raises(fstmorph.UsageError, match="not bytes"):
        list(bg.tag(TEXT.encode()))
