"""Choose the rules for a search engine that cannot hold them all.

A form with no rule falls to the engine's stemmer, and its stem does not match the lemma that the
word's other forms get. So a lemma keeps all of its rules or none.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from fstmorph.errors import UsageError
from fstmorph.formats.layout import RARE
from fstmorph.integrations.search_engines import Rule, survives_tokenizer
from fstmorph.runtime.dictionary import Dictionary


def shortlisted(
    dictionary: Dictionary, rules: Iterable[Rule], top: int | None, words: Counter[str] | None
) -> list[Rule]:
    """At most `top` rules, and if `words` are given, only for the lemmas that are among them."""
    if words is None and not _has_weights(dictionary):
        raise UsageError("the archive has no weights to tell common words by; add --corpus")
    by_lemma: dict[str, list[Rule]] = defaultdict(list)
    for form, lemma in rules:
        if survives_tokenizer(form):
            by_lemma[lemma].append((form, lemma))
    counts = _as_tokens(words or {})

    def total(lemma: str, frequencies: Mapping[str, float]) -> float:
        return sum(frequencies.get(form, 0) for form in {x.lower() for x, _ in by_lemma[lemma]})

    lemmas = [lemma for lemma in by_lemma if words is None or total(lemma, counts)]
    if words is not None and not lemmas:
        raise UsageError("the corpus has no listed word")
    if top is not None:
        probabilities = _probabilities(dictionary)
        lemmas.sort(key=lambda x: (total(x, counts), total(x, probabilities)), reverse=True)
    chosen: list[Rule] = []
    for lemma in lemmas:
        if top is None or len(chosen) + len(by_lemma[lemma]) <= top:
            chosen += by_lemma[lemma]
    return sorted(chosen)


def _has_weights(dictionary: Dictionary) -> bool:
    """Rare forms and later doublets weigh something even without them, but no best form does."""
    lexicon = dictionary.compiled
    return any(0 < best.weight < RARE for x in lexicon.lemmas() for best in lexicon.forms(x)[:1])


def _probabilities(dictionary: Dictionary) -> dict[str, float]:
    found: dict[str, float] = defaultdict(float)
    for lemma in dictionary.lexicon.lemmas():
        for reading in dictionary.lexicon.forms(lemma):
            found[reading.form.lower()] += math.exp(-max(reading.weight, 0))
    return found


def _as_tokens(words: Mapping[str, int]) -> Counter[str]:
    """The engine sees most hyphenated words as their parts."""
    counts: Counter[str] = Counter()
    for word, count in words.items():
        for token in [word] if survives_tokenizer(word) else word.split("-"):
            counts[token.lower()] += count
    return counts
