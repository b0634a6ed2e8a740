"""Read a noun phrase up to its head."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from fstmorph.runtime.analysis import Analysis
from fstmorph.synthesis.noun_groups import NounGroup, noun_groups
from fstmorph.synthesis.phrases.concord import Concord, among
from fstmorph.synthesis.phrases.phrase import Part, Parts
from fstmorph.synthesis.phrases.phrase_words import Word


class Front:
    def __init__(self, concord: Concord, words: list[Word]) -> None:
        self._concord = concord
        self._rules = concord.rules
        self._words = words
        self._complements = set(self._in_complements())

    def candidates(self) -> Iterator[tuple[NounGroup[Analysis], Parts]]:
        """Each head with the members up to it, the likeliest first."""

        def agrees(modifier: Analysis, head: Analysis, place: int) -> bool:
            return self._concord.agrees(modifier, head, list(self.names(place, head).values()))

        for group in noun_groups(len(self._words), self._heads, self._modifiers, agrees):
            if parts := self._parts(group):
                yield group, parts

    def names(self, place: int, head: Analysis) -> dict[int, Analysis]:
        """The names of a person that follow a place. Initials are stepped over."""
        rules, words = self._rules, self._words
        names: dict[int, Analysis] = {}
        for at in range(place + 1, len(words)) if rules.person(head) else ():
            word = words[at]
            if word.is_capital and len(word.text.rstrip(".")) == 1:
                continue
            found = word.having(rules.name)
            if not (word.is_capital and found) or word.gap not in ("", "."):
                break
            is_given = not names and not rules.name(head) and at + 1 < len(words)
            names[at] = min(found, key=lambda name: rules.surname(name) == is_given)
        return names

    def is_adverb(self, place: int) -> bool:
        """An adverb is often spelt as a neuter adjective, and is one before another neuter."""
        word, rules = self._words[place], self._rules
        after = self._words[place + 1 : place + 2]
        if not (after and word.having(rules.adverb)) or after[0].gap:
            return False
        modifiers = after[0].having(rules.modifier)
        if not modifiers:
            return self.is_adverb(place + 1) and not word.having(rules.modifier)
        own = set(map(self._concord.genders, word.having(rules.modifier)))
        is_alike = any(self._concord.genders(x) in own for x in modifiers)
        grades = word.having(rules.intensifier) and after[0].having(rules.gradable)
        return not is_alike or bool(grades)

    def _in_complements(self) -> Iterator[int]:
        """The places of a preposition and its noun that stand between a modifier and the head."""
        rules, words = self._rules, self._words
        for at, (before, word) in enumerate(pairwise(words), 1):
            if word.is_best(rules.link):
                is_modifier = before.is_best(rules.modifier) and not before.having(rules.head)
                rest = range(at + 1, len(words) - 1) if is_modifier else ()
                noun = next((x for x in rest if not words[x].is_best(rules.modifier)), at - 1)
                yield from range(at, noun + 1)
                return

    def _heads(self, place: int) -> list[Analysis]:
        word, concord = self._words[place], self._concord
        if (place and word.gap) or place in self._complements:
            return []
        if word.is_capital and place > min(self._complements, default=place):
            return []
        if self._is_name(place):
            return [x for x in word.having(self._rules.name) if self._is_sure_name(x, place)]
        if not word.is_listed and (word.is_capital or not any(x.is_listed for x in self._words)):
            return []
        before = self._words[max(place - 1, 0) : place]
        preferred = [x for x, test in self._rules.preferred if any(w.having(test) for w in before)]

        def rank(head: Analysis) -> tuple[bool, bool]:
            number = concord.number(head)
            return not any(test(head) for test in preferred), concord.plain(number) != number

        return sorted(word.having(self._rules.head), key=rank)

    def _is_sure_name(self, name: Analysis, place: int) -> bool:
        """A foreign name may look like the vocative of one of ours, but not before our surname."""
        concord = self._concord
        if len(self._words) == 1 or not concord.is_address(concord.number(name)):
            return True
        return any(among(x.code, self._rules.genders) for x in self.names(place, name).values())

    def _is_name(self, place: int) -> bool:
        """Whether a word that may be a person's name is one, as it is before another capital."""
        word, rules = self._words[place], self._rules
        after = self._words[place + 1 : place + 2]
        if not (word.is_capital and word.having(rules.name)):
            return False
        if not (after and after[0].is_capital):
            return len(self._words) == 1 and word.is_best(rules.name)
        if word.is_listed and not word.having(rules.modifier):
            return True
        is_common = after[0].is_listed and not after[0].having(rules.name)
        return not is_common and (word.is_listed or after[0].is_listed)

    def _modifiers(self, place: int) -> list[Analysis] | None:
        """The readings with which a word may stand before the head; None if it need not agree."""
        word, rules = self._words[place], self._rules
        if place in self._complements:
            return None
        if (place and word.gap not in ("", ",")) or word.is_best(rules.link):
            return []
        if place and (word.having(rules.joiner) or self.possessor(place)):
            return None
        if self._is_name(place):
            return []
        is_last_but_one = place + 2 >= len(self._words)
        if (self.is_adverb(place) and not is_last_but_one) or self._is_inside_numeral(place):
            return None
        agreeing = word.having(rules.counter) + word.having(rules.modifier)
        is_label = word.text.isascii() or (word.is_capital and word.text.isupper())
        return agreeing or (None if is_label or word.having(rules.attribute) else [])

    def possessor(self, place: int) -> Analysis | None:
        words = [word for word in self._words[place : place + 1] if not word.is_capital]
        return next((x for word in words for x in word.having(self._rules.possessor)), None)

    def _is_inside_numeral(self, place: int) -> bool:
        """Whether this is a word of a longer numeral, other than the one that takes the article."""
        rules, words = self._rules, self._words
        if not words[place].having(rules.counter):
            return False
        if place and words[place].having(rules.scale) and words[place - 1].having(rules.counter):
            return True
        for before, word in zip(words[place:], words[place + 1 :], strict=False):
            if before.having(rules.joiner) and word.having(rules.ordinal):
                return True
            if not word.having(rules.scale) and not word.having(rules.joiner):
                return bool(word.having(rules.counter))
        return False

    def _parts(self, group: NounGroup[Analysis]) -> Parts:
        """None of them, if the words before the head make no sense together."""
        rules, parts = self._rules, Parts()
        for place, word in enumerate(self._words[: group.head_at]):
            if place in self._complements:
                continue
            if reading := group.readings.get(place):
                if reading.guessed and group.head.guessed and not word.text[0].isdigit():
                    return {}
                parts[place] = reading, Part.MODIFIER if rules.modifier(reading) else Part.COUNTER
            elif place and word.having(rules.joiner) and place + 1 == group.head_at:
                return {}
            elif place and (clitic := self.possessor(place)):
                parts[place] = clitic, Part.POSSESSOR
            elif word.text[0].isdigit():
                parts[place] = Analysis(word.text, word.text, "", ""), Part.COUNTER
        if parts and self._concord.article(group.head):
            return {}
        return {**parts, group.head_at: (group.head, Part.HEAD)}
