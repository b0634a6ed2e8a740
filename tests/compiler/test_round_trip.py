"""The bundled archive against the whole lexicon, inflected with plain strings."""

from collections import defaultdict

from fstmorph.services import checked_sources


def test_every_record_analyses_and_generates_and_nothing_else_does(bg, root):
    sources = checked_sources(root / "lexicon" / "bg", None, None, None)
    assert sources.faults == []
    readings, forms = defaultdict(set), defaultdict(set)
    for form, lemma, lexical, code in sources.expand():
        readings[form].add((lemma, lexical, code))
        forms[lemma, code].add(form)
    assert len({lemma for lemma, _ in forms if " " not in lemma}) >= 75_000

    for form, expected in readings.items():
        found = {(a.lemma, a.lexical, a.code) for a in bg.analyze(form, guess=False)}
        # A capital also matches small letters, so such a form may have more.
        assert found == expected if form.islower() else found >= expected, form
    for (lemma, code), expected in forms.items():
        assert set(bg.generate(lemma, code)) == expected, (lemma, code)

    lexicon = bg._dictionary.lexicon
    listed = sum(len(lexicon.forms(lemma)) for lemma in lexicon.lemmas())
    assert listed == sum(map(len, readings.values()))
