"""Choose among overlapping matches: the groups of a sentence, and the one group of a phrase."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fstmorph.formats.verb_rows import PRONOUN
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.walking.verb_automata import Analyzer
from fstmorph.text.verbs.group import Match, VerbGroup
from fstmorph.text.verbs.matching import Matcher
from fstmorph.text.verbs.sharing import SharedAuxiliaries
from fstmorph.text.verbs.words import Word, WordClassifier

Readings = Sequence[Sequence[Analysis]]


class GroupSearch:
    def __init__(self, dictionary: Dictionary) -> None:
        analyzer = Analyzer(dictionary.archive)
        self.grammar = analyzer.grammar
        self._vocabulary = {x for x in analyzer.symbols if isinstance(x, str)} - {PRONOUN}
        self._pronouns = self.grammar.steps["pronoun"].words
        self._optional = {x.clitics[0] for x in self.grammar.citations if x.mark}
        self._classify = WordClassifier(self.grammar, self._vocabulary).classify
        self._matches = Matcher(dictionary, analyzer).matches
        self._shared = SharedAuxiliaries(dictionary, self.grammar).after
        subjects = (x for forms in self.grammar.pronouns.values() for x in forms.values())
        self._openers = self._vocabulary.union(*subjects)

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
        matches += [joined for match in matches for joined in self._joined(match, words)]
        whole = [match for match in matches if needed.issubset(match.indices)]
        # Unless exact, a clitic may be an object as well as a part of the verb.
        plain = [match for match in whole if not _has_clitics(match)]
        best = self._longest(plain, words) + self._longest(whole, words)
        return list(dict.fromkeys(group for match in best for group in match.groups))

    def in_sentence(self, tokens: Sequence[str], readings: Readings) -> list[Match]:
        """The groups of two or more words. Only those that share an auxiliary overlap."""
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
        for match in sorted(chosen):
            for shared in self._shared(match, words):
                rivals = [one for one in chosen if shared.head in one.indices]
                if not all(set(one.indices) <= set(shared.indices) for one in rivals):
                    break
                chosen = [one for one in chosen if one not in rivals] + [shared]
        return sorted(chosen)

    def _longest(self, matches: list[Match], words: Sequence[Word]) -> list[Match]:
        longest = max((len(match.indices) for match in matches), default=0)
        best = [match for match in matches if len(match.indices) == longest]
        return sorted(best, key=lambda match: self._preference(match, words))

    def _joined(self, match: Match, words: Sequence[Word]) -> Iterator[Match]:
        """The match with the verbs that share its auxiliaries, and the words that join them."""
        for shared in self._shared(match, words):
            between = range(match.indices[-1], shared.head)
            joiners = (at for at in between if words[at].is_boundary)
            indices = tuple(sorted({*match.indices, *joiners, *shared.indices}))
            match = Match(indices, match.head, match.groups + shared.groups)
            yield match

    def _starts(self, tokens: Sequence[str], readings: Readings) -> list[int]:
        """Where a group may open: at a particle, auxiliary or pronoun, or at a verb before one."""
        starts: list[int] = []
        host = -1  # the last token that is not an object pronoun
        for at, text in enumerate(map(str.lower, tokens)):
            if text in self._openers:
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
        before = words[start - 1] if start else None
        if _has_clitics(match):
            # After a noun or its determiner, a clitic that the verb can do without is a possessive.
            is_owned = bool(before and (before.is_noun or before.step == "determiner"))
            is_possessive = is_owned and words[start].text in self._optional
            return not is_possessive and (words[match.head].is_verb or match.head != start)
        if match.groups[0].reflexive:
            return True
        if match.head == start and not words[start].is_verb:
            return _opens_clause(start, words) and not words[start].is_boundary
        # After a noun, an auxiliary that is spelt like a pronoun is its possessive.
        follows_noun = bool(before and before.is_noun)
        return not (follows_noun and words[start].step == "pronoun")

    def _is_only_linked(self, match: Match, words: Sequence[Word]) -> bool:
        """Whether this is a simple form with a particle that joins it to the word before."""
        start = match.indices[0]
        if not (start and words[start].text in words[start - 1].linkers):
            return False
        particles = {*self.grammar.proclitics, *self.grammar.reflexives, self.grammar.question}
        return all(words[at].text in particles for at in match.indices if at != match.head)


def _has_clitics(match: Match) -> bool:
    """Whether the verb is cited with clitics that it has no mark for, or that show its subject."""
    return " " in match.groups[0].lemma


def _opens_clause(at: int, words: Sequence[Word]) -> bool:
    """Whether no word comes before. Even a conjunction gives a clitic something to lean on."""
    return at == 0 or not words[at - 1].text[:1].isalnum()
