"""The compiled loops give what their twins in Python give. `.ci/sanitize` runs this too."""

import contextlib

import pytest

from fstmorph.errors import DataError
from fstmorph.rules.book import RuleBook
from fstmorph.rules.kinds import Kind
from fstmorph.runtime.analysis import delaf_lines
from fstmorph.services import Toolkit
from fstmorph.text.asides import aside, signs_of_asides
from fstmorph.text.output import as_json
from fstmorph.text.patterns import STATEMENTS, Patterns

_loops = pytest.importorskip("fstmorph.text._loops", reason="it is not built")

WORDS = """
и в на с за да се не е са ще си го му ги ли като че по от до този това която които беше бил
вода води път пъти човека града добре бързо нова новия новият стар стари чете четат казва
мисли става прави работа вечер много три два първи България Иван Петров София ООД ЕС г. лв.
проф. т.е. най-добрият по-бързо 12 2024 3,5 5% 1-ви шмръцкачите Шмръцков hello xD :) :-( 😀
<b> </b> &quot; &nbsp; ** [1] ivan@пример.бг www.пример.бг , , , . . . ! ? ; : ( ) " „ “ - –
… & й ѝ ДДС-то
"""
GAPS = [" "] * 12 + ["", "", "\n", "\n\n", "\t", "\xa0", "\u2028"]
KIND = Kind("a.rules", run_on=STATEMENTS)


@pytest.fixture(scope="module")
def twins():
    compiled = Toolkit(None, (), None, None)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FSTMORPH_PURE_PYTHON", "1")
        python = Toolkit(None, (), None, None)
        # This makes every stage while the variable is set.
        as_json(next(python.tag("а")))
    assert python._pipeline.tagger.places == python._pipeline.tagger.decider.places
    assert compiled._pipeline.tagger.places != compiled._pipeline.tagger.decider.places
    return compiled, python


def any_text(fuzzer):
    words = fuzzer.choices(WORDS.split(), k=fuzzer.randint(0, 60))
    return "".join(word + fuzzer.choice(GAPS) for word in words)


def test_every_layer_of_any_text(twins, fuzzer):
    for _ in fuzzer.rounds(250):
        text = any_text(fuzzer)
        compiled, python = ([as_json(sentence) for sentence in one.tag(text)] for one in twins)
        assert compiled == python, text


def test_tokens_of_damaged_text_and_the_signs_of_asides(twins, fuzzer):
    for _ in fuzzer.rounds(1000):
        text = fuzzer.text(any_text(fuzzer) + " ")
        compiled, python = (one._pipeline.splitter.tokenizer.cut(text) for one in twins)
        assert compiled == python, text
        signs = set(signs_of_asides(text))
        for form, _, start in zip(*compiled, strict=True):
            assert not (aside(form) and signs.isdisjoint(range(start, start + len(form)))), form


def any_pattern(fuzzer, depth):
    def term():
        if depth and fuzzer.random() < 0.3:
            return f"( {any_pattern(fuzzer, depth - 1)} | {any_pattern(fuzzer, depth - 1)} )"
        return fuzzer.choice(['"a"', '"b"', "/[ab]/", '!"c"', '/[bc]/&!"b"', "<@X>"])

    repeats = ["", "", "", "?", "*", "+", "{0,2}", "{2,3}"]
    parts = [term() + fuzzer.choice(repeats) for _ in range(fuzzer.randint(1, 2))]
    return " ".join(parts) + fuzzer.choice(["", "", "", ' ~"a"', " $"])


def matches(rules, words):
    patterns = Patterns(RuleBook({KIND.name: "version 2\n" + rules}).open(KIND))
    spelt = [patterns.spell(word, [], [], []) for word in words]
    return patterns.match(spelt, lambda first, end: end - first != 3)


def test_any_patterns(fuzzer, monkeypatch):
    found = 0
    for _ in fuzzer.rounds(400):
        rules = ""
        for label in "XY":
            before, after = (any_pattern(fuzzer, 0) * fuzzer.randint(0, 1) for _ in "ba")
            start = fuzzer.choice(["", "", "^"])
            rules += f"rule {label} = {start} {before} [ {any_pattern(fuzzer, 1)} ] {after}\n"
        words = fuzzer.choices("abc", k=fuzzer.randint(0, 7))
        monkeypatch.delenv("FSTMORPH_PURE_PYTHON", raising=False)
        compiled = matches(rules, words)
        monkeypatch.setenv("FSTMORPH_PURE_PYTHON", "1")
        assert compiled == matches(rules, words), (rules, words)
        found += len(compiled)
    assert found > 100


def test_a_match_of_thousands_of_tokens():
    assert [one[:2] for one in matches('rule X = [ "a"+ ]', "b" + "a" * 5000)] == [(1, 5001)]


def test_impossible_repeats_are_refused():
    with pytest.raises(DataError, match="bad pattern"):
        matches('rule X = [ "a"{3,2} ]', "a")


def test_the_screen_changes_no_guess(twins, fuzzer):
    starts = ["", "", "пре", "не", "евро", "свръх", "военно", "най", "по", "проекто", "зем", "ха"]
    middles = ["медицинск", "шмръцк", "чет", "пиш", "добр", "решени", "софи", "ха", "т", "ааа", ""]
    ends = ["", "и", "а", "ите", "еме", "ейки", "ъ", "я", "ва", "е", "ът"]
    words = [start + middle + end for start in starts for middle in middles for end in ends]
    (compiled, pure), words = twins, list(filter(None, words))
    for toolkit in twins:
        assert bool(toolkit._dictionary.unknown.screened) == (toolkit is compiled)
    expected = [pure.analyze(word) or "?\n" for word in words]
    assert [compiled.analyze(word) or "?\n" for word in words] == expected
    assert compiled.delaf(words, True, lambda word: "?\n") == delaf_lines(expected)


def test_malformed_tables_are_refused(fuzzer):
    for _ in fuzzer.rounds(500):
        small = bytes(fuzzer.choice([0, 0, 0, 0, 0, 0, 0, 1, 2, 255]) for _ in range(200))
        tables = [small[fuzzer.randrange(100) : fuzzer.randrange(100, 200)] for _ in range(4)]
        with contextlib.suppress(ValueError):
            assert _loops.Matcher(*tables[:2], 3).run(["<Ā>"], lambda *_: "") in (True, False)
        with contextlib.suppress(ValueError):
            _loops.Decider(1, *tables, {}, frozenset())
    with pytest.raises(ValueError, match="malformed"):
        _loops.Decider(1, b"", b"", b"", b"", {}, frozenset())
