"""Stems, the parts of a word, and derivational families."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from fstmorph.formats import layout
from fstmorph.lexicography.families import MOST_REMEMBERED, Families, Lexeme, lexeme_of
from fstmorph.lexicography.stem_rules import StemRules, without_ending
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.unknown.spelling import Spelling

_SHORTEST_STEM = 3
_SHORTEST_PIECE = 2
# A root that is no word by itself must be found after this many other prefixes.
_PREFIXES_OF_A_BOUND_ROOT = 3
# A prefix is followed by at least this share of the letters that any start of the word is.
_NEAR_THE_PEAK = 0.6
# Tokenizers of search engines do not break a word here.
_JOINER = "_"


class Segments(NamedTuple):
    """The parts of a word, which join to give it. All but the stem may be empty."""

    prefix: str
    stem: str
    suffix: str
    ending: str

    def __str__(self) -> str:
        return "|".join(filter(None, self))


class Stemmer:
    """A word stands for its best reading; pass an Analysis to choose another."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._rules = StemRules(dictionary.archive.rules)
        self._families = Families(dictionary, self._rules)
        self._spelling = Spelling(dictionary.archive.rules)
        self._forms = dictionary.archive.automaton(layout.ANALYZER)
        self._key = lru_cache(MOST_REMEMBERED)(self._find_key)

    def stem(self, word: str | Analysis) -> str:
        """The key of the word's family and of no other, in small letters and without spaces."""
        reading = self._reading(word)
        if reading is None:
            return _without_spaces(str(word).lower())
        return self._key(lexeme_of(reading))

    def family(self, word: str | Analysis) -> list[str]:
        """The listed lemmas of the word's family, its root first."""
        reading = self._reading(word)
        members = self._families.family(lexeme_of(reading)) if reading else []
        lemmas = dict.fromkeys(member.lemma for member in members)
        return [lemma for lemma in lemmas if self._dictionary.lexicon.forms(lemma)]

    def families(self) -> list[tuple[str, list[str]]]:
        """The stem dictionary: the stem and the lemmas of every family, in the order of roots."""
        members: dict[Lexeme, set[str]] = defaultdict(set)
        lexicon = self._dictionary.lexicon
        for lemma in lexicon.lemmas():
            for lexical in {form.lexical for form in lexicon.forms(lemma)}:
                members[self._families.root(Lexeme(lemma, lexical))].add(lemma)
        return [
            (self._key(root), [root.lemma, *sorted(members[root] - {root.lemma})])
            for root in sorted(members)
        ]

    def segment(self, word: str | Analysis) -> Segments:
        reading = self._reading(word)
        written = word if isinstance(word, str) else word.form
        if reading is None:
            return Segments("", written, "", "")
        plain = self._spelling.variants(written)[-1]
        cuts = self._cuts(plain.lower(), reading)
        if plain != written:
            cuts = [self._place_in(written, cut) for cut in cuts]
        return Segments(*(written[start:end] for start, end in pairwise([0, *cuts, len(written)])))

    def successor_variety(self, word: str) -> list[int]:
        """For each start of the word, how many different letters follow it in listed forms."""
        varieties = [0] * len(word)
        state = self._forms.start
        for index, letter in enumerate(word if state >= 0 else ""):
            arc = self._forms.step(state, ord(letter))
            if arc is None:
                break
            state = arc.nextstate
            labels = {arc.ilabel for arc in self._forms.arcs(state)}
            varieties[index] = sum(0 < label < layout.EDIT_LABEL for label in labels)
        return varieties

    def _reading(self, word: str | Analysis) -> Analysis | None:
        if isinstance(word, Analysis):
            return word
        return next(iter(self._dictionary.analyze(word)), None)

    def _find_key(self, lexeme: Lexeme) -> str:
        root = self._families.root(lexeme)
        return _without_spaces(self._free_name(root)) if root == lexeme else self._key(root)

    def _free_name(self, root: Lexeme) -> str:
        """The root's stem, its lemma, or that and its part of speech: the first that is free.

        The dictionary gives every root that could want the same name, so no table is needed.
        """
        stem, lemma = self._root_stem(root), root.lemma.lower()
        if _in_turn(root, self._roots_with_stem(stem))[0] == root:
            return stem
        homographs = _in_turn(root, self._families.roots_spelt(lemma))
        if homographs[0] == root and not self._roots_with_stem(lemma):
            return lemma
        number = [other for other in homographs if other.pos == root.pos].index(root) + 1
        return f"{lemma}{_JOINER}{root.pos.lower()}{number if number > 1 else ''}"

    def _roots_with_stem(self, stem: str) -> list[Lexeme]:
        endings = {"", *(ending for ending, _ in self._rules.lemma_endings)}
        roots = (root for ending in endings for root in self._families.roots_spelt(stem + ending))
        return [root for root in roots if self._root_stem(root) == stem]

    def _root_stem(self, root: Lexeme) -> str:
        return self._rules.stem_of(root.reading, _SHORTEST_STEM).lower()

    def _cuts(self, form: str, reading: Analysis) -> list[int]:
        """Where the prefix, the stem and the suffix end."""
        # A particle of degree is joined by a hyphen that the lemma lacks.
        start = form.find("-") + 1 if reading.code and "-" not in reading.lemma else 0
        if start and not form.startswith(reading.lemma[:1].lower(), start):
            start = 0
        body, chain = form[start:], self._families.ancestry(lexeme_of(reading))
        inflected = self._rules.stem_of(chain[0].reading, _SHORTEST_PIECE).lower()
        if not body.startswith(inflected):
            endings = self._rules.form_endings.of(reading)
            inflected = without_ending(body, endings, _SHORTEST_PIECE)
        negation, stem_end = 0, len(inflected)
        for link in filter(None, map(self._families.link, chain[:-1])):
            stem_end = min(stem_end, negation + link.stem_end)
            negation += link.negation
        if not body.startswith(reading.lemma[:negation]):
            negation = 0
        prefix_end = negation + len(self._prefix(body[negation:stem_end], chain))
        return [start + min(prefix_end, stem_end), start + stem_end, start + len(inflected)]

    def _prefix(self, stem: str, chain: list[Lexeme]) -> str:
        """Of the prefixes that the dictionary confirms, the one that most letters can follow."""
        varieties = self.successor_variety(stem)
        peaks = [
            (varieties[len(prefix) - 1], prefix)
            for lexeme in chain
            for prefix in self._confirmed_prefixes(lexeme)
            if stem[:-_SHORTEST_PIECE].startswith(prefix)
        ]
        variety, prefix = max(peaks, default=(0, ""))
        return prefix if variety >= _NEAR_THE_PEAK * max(varieties[1:], default=0) else ""

    def _confirmed_prefixes(self, lexeme: Lexeme) -> Iterator[str]:
        prefixes = self._rules.prefixes.of(lexeme.reading)
        pos = lexeme.pos

        def is_listed(lemma: str) -> bool:
            return any(a.lemma == lemma and a.pos == pos for a in self._dictionary.lookup(lemma))

        for prefix in filter(lexeme.lemma.startswith, prefixes):
            rest = lexeme.lemma.removeprefix(prefix)
            others = sum(is_listed(other + rest) for other in prefixes if other != prefix)
            if is_listed(rest) or others >= _PREFIXES_OF_A_BOUND_ROOT:
                yield prefix

    def _place_in(self, written: str, cut: int) -> int:
        """Where a cut in the plain spelling falls in a word with stress marks and the like."""
        ends = range(len(written), 0, -1)
        return next((e for e in ends if len(self._spelling.variants(written[:e])[-1]) <= cut), 0)


def _in_turn(root: Lexeme, listed: list[Lexeme]) -> list[Lexeme]:
    """The order in which roots choose a key: common words before names, and a guess last."""
    order = sorted(listed, key=lambda one: (not one.lemma.islower(), len(one.lemma), one))
    return order if root in order else [*order, root]


def _without_spaces(text: str) -> str:
    return _JOINER.join(text.split())
