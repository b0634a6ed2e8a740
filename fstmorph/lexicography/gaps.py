"""The words of a text that the lexicon lacks, gathered under the entries that would cover them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fstmorph.errors import UsageError
from fstmorph.lexicography.suggester import Suggester, Suggestion
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.unknown.spelling import Spelling

_LONGEST_ACRONYM = 5
# How often a word in running text is its own lemma.
_LEMMAS_AMONG_WORDS, _LEMMAS_AMONG_NAMES = 0.35, 0.95


class Gap(NamedTuple):
    """A proposed entry, and how often the text has each unknown form that it would cover."""

    suggestion: Suggestion
    counts: Counter[str]


def vocabulary(sentences: Iterable[Sequence[str]], dictionary: Dictionary) -> Counter[str]:
    """The words of the language in a text, spelt and capitalised as a lexicon would list them."""
    inside: Counter[str] = Counter()
    opening: Counter[str] = Counter()
    for tokens in sentences:
        words = [token for token in tokens if token[:1].isalpha()]
        opening.update(words[:1])
        inside.update(words[1:])
    spelling = Spelling(dictionary.archive.rules)
    everywhere = inside + opening
    counts: Counter[str] = Counter()
    for written, count in everywhere.items():
        word = spelling.variants(written)[-1]
        letters = word.lower().replace("-", "")
        if not letters.isalpha() or (spelling.alphabet and not spelling.alphabet >= set(letters)):
            continue
        if word.isupper() and len(word) > _LONGEST_ACRONYM:
            word = word.title() if word.title() in inside else word.lower()
        elif word.lower() in everywhere or (
            written not in inside and word.istitle() and not _looks_like_a_name(word, dictionary)
        ):
            word = word.lower()
        counts[word] += count
    return counts


def find_gaps(suggester: Suggester, words: Counter[str]) -> list[Gap]:
    """Every unknown word under one proposed entry; the entries that cover the most come first."""
    dictionary = suggester.dictionary
    missing = {
        word: count
        for word, count in words.most_common()
        if len(word) > 1 and not _is_listed(word, dictionary)
    }
    gaps = []
    for word in list(missing):
        if word not in missing:
            continue
        try:
            share = _LEMMAS_AMONG_WORDS if word.islower() else _LEMMAS_AMONG_NAMES
            found = suggester.suggest(word, attested=words, limit=1, lemma_share=share)
        except UsageError:
            continue
        for best in found:
            forms = [record.form for record in best.records]
            counts = Counter({form: missing.pop(form) for form in forms if form in missing})
            gaps.append(Gap(best, counts))
    return sorted(gaps, key=lambda gap: (-gap.counts.total(), gap.suggestion.entry.lemma))


def _is_listed(word: str, dictionary: Dictionary) -> bool:
    """A compound of listed words, or one with a particle or an ending, needs no entry."""
    first, *rest = word.split("-")
    if rest and not dictionary.lookup(word):
        return _is_listed(first, dictionary) and (
            first.isupper() or all(_is_listed(part, dictionary) for part in rest)
        )
    # In capitals a word matches any listed spelling, also that of a name whose capital was lost.
    return bool(dictionary.analyze(word, guess=False) or dictionary.lookup(word.upper()))


def _looks_like_a_name(word: str, dictionary: Dictionary) -> bool:
    return any(reading.lemma[:1].isupper() for reading in dictionary.analyze(word)[:1])
