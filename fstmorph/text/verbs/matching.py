"""Walk the analyser over tokens, stepping over the words that may stand inside a verb group."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from fstmorph.formats.verb_rows import PRONOUN, Row
from fstmorph.runtime.walking.verb_automata import Analyzer
from fstmorph.text.verbs.group import Match, VerbGroup, verb_group
from fstmorph.text.verbs.words import Verb, Word

MAX_INSERTED = 6


class _Subject(Enum):
    """How much of a noun phrase was stepped over."""

    NONE = auto()
    OPEN = auto()  # its noun is still to come
    WHOLE = auto()


class _Path(NamedTuple):
    state: int
    indices: tuple[int, ...]  # the tokens read; -1 for a pronoun that a row asks for
    verb: Verb | None
    inserted: int
    subject: _Subject


class Matcher:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        grammar = analyzer.grammar
        self._allows = grammar.allows
        self._subjects = grammar.subjects
        self._proclitics = frozenset(grammar.proclitics)
        self._not_auxiliaries = self._proclitics | {grammar.question, *grammar.reflexives}
        self._leaning = frozenset({grammar.question, *grammar.enclitics}) - {*grammar.reflexives}
        self._moods = {mood: rank for rank, mood in enumerate(grammar.moods)}
        self._tenses = {tense: rank for rank, tense in enumerate(grammar.tenses)}

    def matches(self, words: Sequence[Word], start: int, *, exact: bool) -> list[Match]:
        """Every group whose first word is `words[start]`."""
        ends: dict[tuple[int, ...], list[_Path]] = {}
        paths = [_Path(self._analyzer.start, (), None, 0, _Subject.NONE)]
        for at in range(start, len(words)):
            read = [longer for path in paths for longer in self._read(path, words[at], at)]
            for path in read:
                if self._analyzer.rows(path.state):
                    own = tuple(index for index in path.indices if index >= 0)
                    ends.setdefault(own, []).append(path)
            if not exact and at > start and words[at].step:
                read += [longer for path in paths for longer in self._step_over(path, words, at)]
            paths = [path for path in read if self._analyzer.moves(path.state)]
            if not paths:
                break
        found = (self._match(own, ending, words) for own, ending in ends.items())
        return [match for match in found if match]

    def _read(self, path: _Path, word: Word, at: int) -> list[_Path]:
        if path.subject is _Subject.OPEN:
            return []
        moves = self._analyzer.moves(path.state)
        indices = (*path.indices, at)
        longer = [
            _Path(moves[verb.slot], indices, verb, path.inserted, path.subject)
            for verb in word.verbs
            if verb.slot in moves
        ]
        # A token's text must not pass for a slot or for the pronoun's place.
        if word.text in moves and word.text[0] not in "<@":
            longer.append(_Path(moves[word.text], indices, *path[2:]))
        return longer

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
        self, own: tuple[int, ...], paths: list[_Path], words: Sequence[Word]
    ) -> Match | None:
        ranked = sorted(
            (self._rank(row, path), path.indices[row.head], verb_group(lemma, row.form))
            for path in paths
            for row in self._analyzer.rows(path.state)
            if (lemma := self._lemma(row, path))
        )
        if not ranked:
            return None
        groups = self._agreeing([group for _, _, group in ranked], words, own)
        head = next(head for _, head, group in ranked if group == groups[0])
        return Match(own, head, tuple(dict.fromkeys(groups)))

    def _lemma(self, row: Row, path: _Path) -> str | None:
        """The main verb's lemma, if the row suits that verb and the subject."""
        if path.subject is _Subject.WHOLE and row.form.person != 3:
            return None
        if path.verb is None:
            return row.lemma
        _, lemma, lexical, _ = path.verb
        return lemma if self._allows(row.conditions, lemma, lexical) else None

    def _rank(self, row: Row, path: _Path) -> tuple[int | str, ...]:
        """By mood, the dictionary's order, and tense; the third person first."""
        form = row.form
        verb_rank = path.verb.rank if path.verb else -1
        mood, tense = self._moods[form.mood], self._tenses[form.tense]
        return mood, verb_rank, tense, -form.person, form.gender or ""

    def _agreeing(
        self, groups: list[VerbGroup], words: Sequence[Word], own: tuple[int, ...]
    ) -> list[VerbGroup]:
        """The readings that agree with a subject pronoun in or before the group, if any do."""
        for word in words[max(own[0] - 1, 0) : own[-1]]:
            subject = self._subjects.get(word.text)
            if subject:
                return [one for one in groups if f"{one.person}{one.number}" == subject] or groups
        return groups
