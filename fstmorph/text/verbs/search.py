"""Choose among overlapping matches: the groups of a sentence, and the one group of a phrase."""

from __future__ import annotations

from collections.abc import Sequence

from fstmorph.formats.verb_rows import PRONOUN
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.walking.verb_automata import Analyzer
from fstmorph.text.verbs.group import Match, VerbGroup
from fstmorph.text.verbs.matching import Matcher
from fstmorph.text.verbs.words import Word, WordClassifier

Readings = Sequence[Sequence[Analysis]]


class GroupSearch:
    def __init__(self, archive: Archive) -> None:
        analyzer = Analyzer(archive)
        self.grammar = analyzer.grammar
        self._vocabulary = {x for x in analyzer.symbols if isinstance(x, str)} - {PRONOUN}
        self._pronouns = self.grammar.steps["pronoun"].words
        self._classify = WordClassifier(self.grammar, self._vocabulary).classify
        self._matches = Matcher(analyzer).matches

    def in_phrase(self, tokens: Sequence[str], readings: Readings, exact: bool) -> list[VerbGroup]:
        """The readings of the longest group that leaves no verb or particle of the phrase over."""
        words = list(map(self._classify, tokens, readings))
        if exact:
            matches = self._matches(words, 0, exact=True)
            needed = set(range(len(words)))
        else:
            starts = range(len(words))
            matches = [one for start in starts for one in self._matches(words, start, exact=False)]
            needed = {at for at, word in enumerate(words) if self._must_be_in_group(word)}
        whole = [match for match in matches if needed.issubset(match.indices)]
        longest = max((len(match.indices) for match in whole), default=0)
        best = [match for match in whole if len(match.indices) == longest]
        best.sort(key=lambda match: self._preference(match, words))
        return list(dict.fromkeys(group for match in best for group in match.groups))

    def in_sentence(self, tokens: Sequence[str], readings: Readings) -> list[Match]:
        """The groups of two or more words, none sharing a token or lying inside another."""
        starts = self._starts(tokens, readings)
        if not starts:
            return []
        words = list(map(self._classify, tokens, readings))
        matches = [
            match
            for start in starts
            for match in self._matches(words, start, exact=False)
            if len(match.indices) > 1 and self._suits_context(match, words)
        ]
        if len(matches) > 1:
            matches.sort(key=lambda match: self._preference(match, words))
        taken: set[int] = set()
        chosen = []
        for match in matches:
            span = range(match.indices[0], match.indices[-1] + 1)
            if taken.isdisjoint(span):
                taken.update(span)
                chosen.append(match)
        return sorted(chosen)

    def _starts(self, tokens: Sequence[str], readings: Readings) -> list[int]:
        """Where a group may open: at a particle or auxiliary, or at a verb just before one."""
        starts: list[int] = []
        host = -1  # the last token that is not an object pronoun
        for at, text in enumerate(map(str.lower, tokens)):
            if text in self._vocabulary:
                is_new = host >= 0 and host not in starts[-2:]
                if is_new and self._classify(tokens[host], readings[host]).verbs:
                    starts.append(host)
                starts.append(at)
            if text not in self._pronouns:
                host = at
        return starts

    def _must_be_in_group(self, word: Word) -> bool:
        if word.step:
            return False
        return word.is_verb or word.text in self._vocabulary

    def _preference(self, match: Match, words: Sequence[Word]) -> tuple[int, bool, bool, int]:
        """Longer first, a full verb before the copula, then the order that suits its place.

        A verb comes before its clitics mostly at the start of a clause; elsewhere they more
        likely belong to the next verb.
        """
        start = match.indices[0]
        is_copula = match.groups[0].lemma == self.grammar.copula_lemma
        suits_verb = _opens_clause(start, words) and words[start].is_verb
        is_misplaced = match.head == start and not suits_verb
        return -len(match.indices), is_copula, is_misplaced, start

    def _suits_context(self, match: Match, words: Sequence[Word]) -> bool:
        """Whether the words are likely to be what the match takes them for."""
        start = match.indices[0]
        if self._is_only_linked(match, words):
            return False
        if match.groups[0].reflexive:
            return True
        if match.head == start and not words[start].is_verb:
            return _opens_clause(start, words) and not words[start].is_boundary
        # After a noun, an auxiliary that is spelt like a pronoun is its possessive.
        follows_noun = start > 0 and words[start - 1].is_noun
        return not (follows_noun and words[start].step == "pronoun")

    def _is_only_linked(self, match: Match, words: Sequence[Word]) -> bool:
        """Whether this is a simple form with a particle that joins it to the word before."""
        start = match.indices[0]
        if not (start and words[start].text in words[start - 1].linkers):
            return False
        particles = {*self.grammar.proclitics, *self.grammar.reflexives, self.grammar.question}
        return all(words[at].text in particles for at in match.indices if at != match.head)


def _opens_clause(at: int, words: Sequence[Word]) -> bool:
    """Whether no word comes before. Even a conjunction gives a clitic something to lean on."""
    return at == 0 or not words[at - 1].text[:1].isalnum()
