"""Read a noun phrase after its head: the words that change with it, and a tail that stays."""

from __future__ import annotations

from fstmorph.runtime.analysis import Analysis
from fstmorph.synthesis.noun_groups import NounGroup, noun_groups
from fstmorph.synthesis.phrases.concord import Concord
from fstmorph.synthesis.phrases.front import Front
from fstmorph.synthesis.phrases.phrase import Part, Parts
from fstmorph.synthesis.phrases.phrase_words import Word

_OPENING = tuple("\"'«„“‘(")
_BEFORE_A_LABEL = ("", "-", "–", "—", "№")


class Back:
    def __init__(self, concord: Concord, words: list[Word], front: Front) -> None:
        self._concord = concord
        self._rules = concord.rules
        self._words = words
        self._front = front

    def parts(self, group: NounGroup[Analysis]) -> Parts | None:
        """None if what follows the head is no part of a noun phrase."""
        head, place, parts = group.head, group.head_at + 1, Parts()
        if clitic := self._front.possessor(place):
            parts[place], place = (clitic, Part.POSSESSOR), place + 1
        while found := self._follower(place, head):
            parts[found[0]], place = found[1:], found[0] + 1
        for at, name in self._front.names(place - 1, head).items():
            parts[at], place = (name, Part.NAME), at + 1
        # A guess needs a listed word that speaks for it.
        is_alone = head.guessed and not group.head_at and not parts
        if is_alone and not any(
            x.is_best(self._rules.link) for x in self._words[place : place + 1]
        ):
            return None
        return parts if place == len(self._words) or self._is_tail(place, group) else None

    def _follower(self, place: int, head: Analysis) -> tuple[int, Analysis, Part] | None:
        """The next word that changes with the head, with its place."""
        rules, words, concord = self._rules, self._words, self._concord
        if place == len(words) or rules.name(head) or words[place].gap not in ("", ","):
            return None
        is_joined = bool(words[place].having(rules.joiner))
        at = place + (is_joined or self._front.is_adverb(place))
        if at == len(words) or not words[at].is_listed or words[at].is_best(rules.link):
            return None
        word, number = words[at], concord.plain(concord.number(head))
        is_title = rules.person(head) and word.is_best(rules.person)
        if word.is_capital and (word.having(rules.name) or not is_title):
            return None
        if self._opens_phrase(at) and not is_title:
            return None
        nouns = [x for x in word.having(rules.head) if concord.plain(concord.number(x)) == number]
        if is_joined and nouns:
            return at, nouns[0], Part.COORDINATED
        apposed = [x for x in nouns if rules.apposed(x) and not concord.article(x)]
        if apposed and at == place and not word.gap and not rules.measure(head):
            return at, apposed[0], Part.APPOSED
        modifiers = [x for x in word.having(rules.modifier) if concord.agrees(x, head)]
        if modifiers and not word.is_best(rules.head) and not word.is_best(rules.verb):
            return at, modifiers[0], Part.MODIFIER
        return None

    def _opens_phrase(self, place: int) -> bool:
        """Whether the word modifies a noun of its own."""
        rest = self._words[place:]
        groups = noun_groups(
            len(rest),
            lambda at: rest[at].having(self._rules.head),
            lambda at: rest[at].having(self._rules.modifier),
            lambda modifier, head, _: self._concord.agrees(modifier, head),
        )
        return any(group.head_at for group in groups)

    def _is_tail(self, place: int, group: NounGroup[Analysis]) -> bool:
        """A name, a label, a prepositional phrase or another noun phrase, and no clause."""
        first, rules = self._words[place], self._rules
        if first.gap.endswith(_OPENING):
            return True
        if first.gap not in _BEFORE_A_LABEL:
            return False
        is_alone = not group.head_at and not rules.name(group.head)
        if is_alone and not first.is_best(rules.link) and not self._words[0].is_best(rules.head):
            return False
        if first.is_capital:
            # Two words of a foreign name may look like a noun with its article and a name.
            is_foreign = is_alone and self._words[0].is_capital and not first.is_listed
            is_doubtful = is_foreign and not rules.person(group.head)
            if is_doubtful and first.readings and self._concord.article(group.head):
                return False
        elif first.readings and not self._opens_phrase(place):
            is_opening = any(map(first.is_best, (rules.link, rules.head, rules.counter)))
            return is_opening and not self._has_clause(place)
        return not self._has_clause(place)

    def _has_clause(self, place: int) -> bool:
        rules = self._rules
        for before, word in zip(self._words[place - 1 :], self._words[place:], strict=False):
            if word.gap.endswith(_OPENING) or (
                before.is_best(rules.link) and word.is_best(rules.verb)
            ):
                break
            if word.is_listed and not word.is_capital and all(map(rules.verb, word.readings)):
                return True
        return False
