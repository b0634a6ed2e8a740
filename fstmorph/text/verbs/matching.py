"""Walk the analyser over tokens, stepping over the words that may stand inside a verb group."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from fstmorph.formats.verb_rows import LAST, PRONOUN, Row
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.walking.verb_automata import Analyzer
from fstmorph.text.verbs.citing import Citing
from fstmorph.text.verbs.group import Match, VerbGroup, verb_group
from fstmorph.text.verbs.words import Verb, Word

MAX_INSERTED = 6
# Puts a reading after all that the dictionary has for the word.
_LATER = 1000
_MOST_REMEMBERED = 20_000

# Its text, whether it stands in the place of the reflexive, and whether this is running text.
_Pronoun = tuple[str, bool, bool]


class _Subject(Enum):
    """How much of a noun phrase was stepped over."""

    NONE = auto()
    OPEN = auto()  # its noun is still to come
    WHOLE = auto()


class _Path(NamedTuple):
    state: int
    indices: tuple[int, ...]  # a token for each word of the row; -1 for one that has none
    verb: Verb | None
    inserted: int
    subject: _Subject
    pronoun: int = -1  # the token that stands for the subject of an impersonal verb


def _pronoun(path: _Path, words: Sequence[Word], exact: bool) -> _Pronoun | None:
    if path.pronoun < 0:
        return None
    return words[path.pronoun].text, path.pronoun in path.indices, not exact


class Matcher:
    def __init__(self, dictionary: Dictionary, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        self._grammar = grammar = analyzer.grammar
        self._citing = Citing(dictionary, grammar)
        self._affirmatives = {negative: lemma for lemma, negative in grammar.negated.items()}
        self._subjects = grammar.subjects
        self._proclitics = frozenset(grammar.proclitics)
        self._not_auxiliaries = self._proclitics | {grammar.question, *grammar.reflexives}
        self._leaning = frozenset({grammar.question, *grammar.enclitics}) - {*grammar.reflexives}
        self._ranked = lru_cache(_MOST_REMEMBERED)(self._readings)
        self._moods = {mood: rank for rank, mood in enumerate(grammar.moods)}
        self._tenses = {tense: rank for rank, tense in enumerate(grammar.tenses)}

    def matches(self, words: Sequence[Word], start: int, *, exact: bool) -> list[Match]:
        """Every group whose first word is `words[start]`."""
        ends: dict[tuple[int, ...], list[_Path]] = {}
        paths = [_Path(self._analyzer.start, (), None, 0, _Subject.NONE)]
        for at in range(start, len(words)):
            read = [longer for path in paths for longer in self._read(path, words, at)]
            for path in read:
                if self._analyzer.rows(path.state):
                    own = tuple(sorted({*path.indices, path.pronoun} - {-1}))
                    ends.setdefault(own, []).append(path)
            if not exact and at > start and words[at].step:
                read += [longer for path in paths for longer in self._step_over(path, words, at)]
            paths = [path for path in read if self._analyzer.moves(path.state)]
            if not paths:
                break
        found = (self._match(own, ending, words, exact) for own, ending in ends.items())
        return [match for match in found if match]

    def _read(self, path: _Path, words: Sequence[Word], at: int) -> list[_Path]:
        if path.subject is _Subject.OPEN:
            return []
        word, moves = words[at], self._analyzer.moves(path.state)
        indices = (*path.indices, at)
        longer = [
            _Path(moves[verb.slot], indices, verb, *path[3:])
            for verb in word.verbs
            if verb.slot in moves
        ]
        for verb in word.verbs:
            if verb.lemma in self._affirmatives:
                longer += self._read_negated(path, verb, at)
        # A token's text must not pass for a slot or for the pronoun's place.
        if word.text in moves and word.text[0] not in "<@":
            longer.append(_Path(moves[word.text], indices, *path[2:]))
        if path.pronoun < 0 and word.text in self._citing.pronouns:
            longer += self._read_pronoun(path._replace(pronoun=at), words)
        return longer

    def _read_negated(self, path: _Path, verb: Verb, at: int) -> list[_Path]:
        """One word that stands for the negative and another verb."""
        negative = self._analyzer.moves(path.state).get(self._grammar.negatives[0])
        target = None if negative is None else self._analyzer.moves(negative).get(verb.slot)
        if target is None:
            return []
        meant = verb._replace(lemma=self._affirmatives[verb.lemma], rank=verb.rank + _LATER)
        return [_Path(target, (*path.indices, -1, at), meant, *path[3:])]

    def _read_pronoun(self, path: _Path, words: Sequence[Word]) -> list[_Path]:
        """It stands in the place of the reflexive, or just before it."""
        moves, reflexive = self._analyzer.moves(path.state), self._grammar.reflexive
        following = [word.text for word in words[path.pronoun + 1 : path.pronoun + 3]]
        if following[:1] == [reflexive]:
            return [path]
        if following == [self._grammar.question, reflexive] and PRONOUN in moves:
            return [path._replace(state=moves[PRONOUN], indices=(*path.indices, -1))]
        if reflexive in moves:
            return [path._replace(state=moves[reflexive], indices=(*path.indices, path.pronoun))]
        return []

    def _step_over(self, path: _Path, words: Sequence[Word], at: int) -> list[_Path]:
        if path.inserted == MAX_INSERTED:
            return []
        word = words[at]
        stepped = path._replace(inserted=path.inserted + 1)
        if word.step == "pronoun":
            target = self._analyzer.moves(path.state).get(PRONOUN)
            if target is None:
                return [stepped]
            return [stepped, stepped._replace(state=target, indices=(*path.indices, -1))]
        if not self._has_room(path, words, at):
            return []
        if word.step == "adverb" or word.text in self._subjects:
            return [stepped]
        if word.step in ("noun", "modifier") and path.subject is _Subject.NONE:
            return []
        is_whole = word.step in ("subject", "noun")
        return [stepped._replace(subject=_Subject.WHOLE if is_whole else _Subject.OPEN)]

    def _has_room(self, path: _Path, words: Sequence[Word], at: int) -> bool:
        """Whether a stressed word may stand here: after an auxiliary, before the main verb, and
        not between a clitic and the word that it leans on."""
        read = [words[index].text for index in path.indices if index >= 0]
        return (
            path.verb is None
            and read[-1] not in self._proclitics
            and not self._not_auxiliaries.issuperset(read)
            and at + 1 < len(words)
            and words[at + 1].text not in self._leaning
        )

    def _match(
        self, own: tuple[int, ...], paths: list[_Path], words: Sequence[Word], exact: bool
    ) -> Match | None:
        ranked = sorted(
            (rank, path.indices[head], group)
            for path in paths
            for rank, head, group in self._ranked(
                path.state, path.verb, path.subject is _Subject.WHOLE, _pronoun(path, words, exact)
            )
        )
        if not ranked:
            return None
        groups = self._agreeing([group for _, _, group in ranked], words, own)
        head = next(head for _, head, group in ranked if group == groups[0])
        return Match(own, head, tuple(dict.fromkeys(groups)))

    def _readings(
        self, state: int, verb: Verb | None, has_subject: bool, pronoun: _Pronoun | None
    ) -> list[tuple[tuple[int | str, ...], int, VerbGroup]]:
        """The groups that end in a state, each after its rank and the place of its head."""
        return [
            (self._rank(row, verb, group), row.head, group)
            for row in self._analyzer.rows(state)
            if not has_subject or row.form.person == 3
            for group in self._groups(row, verb, pronoun)
        ]

    def _groups(self, row: Row, verb: Verb | None, pronoun: _Pronoun | None) -> Iterable[VerbGroup]:
        """None, unless the row suits the main verb and the pronoun."""
        if verb is None:
            return [verb_group(row.lemma, row.form)] if row.lemma and not pronoun else ()
        if pronoun is None:
            return self._citing.plain(row, verb)
        return self._citing.with_pronoun(row, verb, *pronoun)

    def _rank(self, row: Row, verb: Verb | None, group: VerbGroup) -> tuple[int | str, ...]:
        """The verb's own lemma first; then by mood, the dictionary's order, tense and person."""
        is_cited = bool(verb and group.lemma != verb.lemma)
        verb_rank = verb.rank if verb else -1
        mood, tense = self._moods[group.mood], self._tenses[group.tense]
        return is_cited, row.rank == LAST, mood, verb_rank, tense, -group.person, group.gender or ""

    def _agreeing(
        self, groups: list[VerbGroup], words: Sequence[Word], own: tuple[int, ...]
    ) -> list[VerbGroup]:
        """The readings that agree with a subject pronoun in or before the group, if any do."""
        for word in words[max(own[0] - 1, 0) : own[-1]]:
            subject = self._subjects.get(word.text)
            if subject:
                return [one for one in groups if f"{one.person}{one.number}" == subject] or groups
        return groups
