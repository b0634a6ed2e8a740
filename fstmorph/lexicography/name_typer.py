"""From a bare multiword name to a DELAC entry: find its head and modifiers, and choose a type."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fstmorph.errors import LineError, Misfit, UsageError, unknown
from fstmorph.formats.dela import Component, Entry, parse_entry
from fstmorph.formats.scripts import hidden_letter
from fstmorph.grammar import Grammar
from fstmorph.grammar.multiword.agreement import ANY_WORDS, STAYS, StructuralType, in_case_of
from fstmorph.lexicography.name_rules import Facts, NameRules
from fstmorph.lexicography.name_words import Attested, Reading, WordReader
from fstmorph.runtime.dictionary import Dictionary

_NOUN, _MODIFIER = "N", "A"
_GENDER_LETTERS = {"M": "m", "F": "f", "N": "n"}
_INVARIABLE = "invariable"
_PARADIGM_OF_NUMBER = {"s": "singular", "p": "plural"}
_LINKS = {"PREP", "CONJ"}
_PERSONS, _ANIMALS = "PERS", "ZOO"

_MOST_WORDS = 30
# A name met this often, and never with the article, does not take it.
_ENOUGH_BARE_USES = 5
# Only the last member of a hyphenated word inflects.
_LAST_MEMBER = re.compile(r"[^\W_]*$")


class _Group(NamedTuple):
    """The words that inflect, by their place in the name."""

    readings: dict[int, Reading]
    head_at: int

    @property
    def head(self) -> Reading:
        return self.readings[self.head_at]

    @property
    def number(self) -> str:
        return "p" if "p" in self.head.code else "s"


class NameTyper:
    """Reads a name's words in the dictionary, and chooses its type by the grammar's rules."""

    def __init__(
        self, dictionary: Dictionary, grammar: Grammar, corpus: Iterable[str] = ()
    ) -> None:
        self.grammar = grammar
        self._rules = NameRules(self.grammar)
        self._agreement = self.grammar.multiword.agreement
        self._attested = Attested(corpus)
        self._reader = WordReader(dictionary, self.grammar, self._rules, self._attested)

    def check_class(self, semantic_class: str) -> None:
        """Raise UsageError unless this is one of the grammar's classes of names."""
        marks = self.grammar.parts_of_speech[_NOUN].marks
        classes = [name for name, mark in marks.items() if mark.group == "class"]
        if semantic_class not in classes:
            raise UsageError(unknown("class", semantic_class, classes))

    def entry(
        self, name: str, semantic_class: str | None = None, paradigm: str | None = None
    ) -> Entry:
        """The likeliest entry, keeping to a class or a paradigm if given. Raises LineError."""
        words = _words(name)
        if semantic_class is None and self._is_person(words):
            semantic_class = _PERSONS
        group = None if semantic_class == _PERSONS else self._group(words)
        if group is not None:
            semantic_class = semantic_class or self._class(words, group)
            paradigm = paradigm or self._paradigm(words, group, semantic_class)
        if group is not None and paradigm and paradigm != _INVARIABLE:
            # A head with no plural cannot fill a full paradigm.
            for tried in (paradigm, _PARADIGM_OF_NUMBER[group.number]):
                if entry := self._inflected(words, group, tried, semantic_class):
                    return entry
        return self._invariable(words, group, semantic_class)

    def _is_person(self, words: list[str]) -> bool:
        if not words[0][0].isupper() or not words[-1][0].isupper():
            return False
        if self._rules.semantic_class(words[-1]) or self._rules.semantic_class(words[0].lower()):
            return False
        first, *between, last = map(self._reader.tags, words)
        if "GIV" in first:
            return "SUR" in last or "A" not in first
        if any("PREP" in tags for tags in between):
            return False
        return "SUR" in last and first.isdisjoint({"A", "GEO"}) and "GEO" not in last

    def _group(self, words: list[str]) -> _Group | None:
        """The longest run of modifiers that agree with the noun after them, and that noun."""
        members = [_last_member(word) for word in words]
        modifiers: dict[int, list[Reading]] = {}
        best = None
        for place, member in enumerate(members):
            if place and "CONJ" in self._reader.tags(words[place]):
                continue
            groups = self._agreeing(modifiers, self._nouns(member), place)
            # A capitalised word is taken for a head only on the dictionary's word.
            sure = (g for g in groups if member.islower() or not _guessed(g))
            best = next(sure, best)
            modifiers[place] = self._modifiers(member)
            if not modifiers[place]:
                break
        if best is not None and words[0].islower():
            self._add_appositions(best, members)
        return best

    def _nouns(self, word: str) -> list[Reading]:
        nouns = self._agreement.roles[_NOUN].parts_of_speech
        # Common nouns first: a capital may only be there because the word is in a name.
        readings = self._reader.listed(word.lower(), nouns) or self._reader.listed(word, nouns)
        is_listed = any(reading.code in _PARADIGM_OF_NUMBER for reading in readings)
        if word.islower() and not is_listed and self._reader.tags(word).isdisjoint(_LINKS):
            # An ending tells the type of a lemma well, but the gender of a plural badly.
            by_ending = self._reader.by_ending(word, nouns)
            lemmas = [reading for reading in by_ending if reading.lemma == word]
            readings = readings + lemmas + self._reader.guessed(word, nouns) + by_ending
        readings = [reading for reading in readings if reading.code[:1] in _PARADIGM_OF_NUMBER]
        return sorted(readings, key=lambda reading: self._bare(reading.code) != reading.code)

    def _modifiers(self, word: str) -> list[Reading]:
        adjectives = self._agreement.roles[_MODIFIER].parts_of_speech
        listed = [r for r in self._reader.listed(word, adjectives) if "CAR" not in r.marks]
        is_noun = any(r.code == "s" for r in self._reader.listed(word.lower(), (_NOUN,)))
        if not listed and (is_noun or not self._reader.tags(word).isdisjoint({"PREP", "CAR"})):
            return []
        readings = listed + self._reader.by_ending(word, adjectives)
        return sorted(readings, key=lambda r: (r.guessed, self._bare(r.code) != r.code))

    def _agreeing(
        self, modifiers: dict[int, list[Reading]], heads: list[Reading], place: int
    ) -> Iterator[_Group]:
        for head in heads:
            if place and self._bare(head.code) != head.code:
                continue
            code = "p" if "p" in head.code else "s" + _GENDER_LETTERS.get(_gender(head) or "", "")
            chosen = {
                at: agreeing[0]
                for at, readings in modifiers.items()
                if (agreeing := [r for r in readings if code in (r.code, self._bare(r.code))])
            }
            if len(chosen) == len(modifiers):
                yield _Group({**chosen, place: head}, place)

    def _add_appositions(self, group: _Group, members: list[str]) -> None:
        for place in range(group.head_at + 1, len(members)):
            nouns = self._nouns(members[place]) if members[place].islower() else []
            agreeing = [noun for noun in nouns if noun.code == group.number]
            if not agreeing or "PREP" in self._reader.tags(members[place]):
                return
            group.readings[place] = agreeing[0]

    def _bare(self, code: str) -> str:
        """The code without its article."""
        letters = self.grammar.features.letters
        return "".join(x for x in code if letters[x].feature not in self._agreement.first_only)

    def _class(self, words: list[str], group: _Group) -> str | None:
        if words[0].islower():
            return _ANIMALS if "Z" in group.head.marks else None
        return self._rules.semantic_class(group.head.lemma)

    def _paradigm(self, words: list[str], group: _Group, semantic_class: str | None) -> str:
        if not group.head_at and "PR" in group.head.marks:
            return _INVARIABLE
        chosen = self._rules.paradigm(self._facts(words, group, semantic_class)) or _INVARIABLE
        if words[0].islower() or not group.head_at:
            return chosen
        articled = self._inflected(words, group, _PARADIGM_OF_NUMBER[group.number], None)
        if articled is None:
            return chosen
        bare, *others = (self._attested.as_name(r.form) for r in self.grammar.inflect(articled))
        if sum(others) > bare:
            return _PARADIGM_OF_NUMBER[group.number]
        return _INVARIABLE if bare >= _ENOUGH_BARE_USES and not any(others) else chosen

    def _facts(self, words: list[str], group: _Group, semantic_class: str | None) -> Facts:
        written = "title" if group.head_at and words[group.head_at][0].isupper() else "sentence"
        return Facts(
            written="lower" if words[0].islower() else written,
            number=group.number,
            modifier=group.readings[0].lemma if group.head_at else "none",
            modifiers=str(sum(place < group.head_at for place in group.readings)),
            head=group.head.lemma,
            semantic_class=semantic_class or "none",
            next=self._kind_of_word(words, group.head_at + 1),
            known="no" if _guessed(group) else "yes",
        )

    def _kind_of_word(self, words: list[str], place: int) -> str:
        if place == len(words):
            return "nothing"
        tags = self._reader.tags(words[place]) if words[place].islower() else set()
        return "preposition" if "PREP" in tags else "conjunction" if "CONJ" in tags else "word"

    def _inflected(
        self, words: list[str], group: _Group, paradigm: str, semantic_class: str | None
    ) -> Entry | None:
        """The entry with this paradigm, if it inflects and its words have the forms for that."""
        lemma, components, structure = "", [], []
        for place, word in enumerate(words):
            lemma += " " * bool(place)
            if reading := group.readings.get(place):
                member = _last_member(word)
                lemma += word.removesuffix(member)
                code = self._bare(reading.code)
                if code != reading.code and code in reading.forms:
                    member = in_case_of(member, reading.forms[code][0])
                span = len(lemma), len(lemma) + len(member)
                components.append(Component(*span, reading.lemma, reading.type, code))
                structure.append(_MODIFIER if place < group.head_at else _NOUN)
                lemma += member
            else:
                structure.append(STAYS)
                lemma += word
        type_name = self._type(tuple(structure), paradigm)
        if type_name is None:
            return None
        marks = self._marks(words, _gender(group.head), group.number, semantic_class)
        guessed = _guessed(group)
        comment = "guessed: " + " ".join(guessed) if guessed else ""
        entry = Entry(lemma, _NOUN, type_name, marks, tuple(components), comment=comment)
        try:
            self.grammar.inflect(entry)
        except Misfit:
            return None
        return entry

    def _invariable(
        self, words: list[str], group: _Group | None, semantic_class: str | None
    ) -> Entry:
        number = "s"
        if semantic_class == _PERSONS:
            gender = self._gender_of_person(words)
        elif group and self._shows_gender(words, group):
            gender, number = _gender(group.head), group.number
        else:
            gender = self._gender_of_foreign(words, group)
        marks = self._marks(words, gender, number, semantic_class)
        entry = Entry(" ".join(words), _NOUN, self._type((), _INVARIABLE), marks)
        self.grammar.inflect(entry)
        return entry

    def _shows_gender(self, words: list[str], group: _Group) -> bool:
        """False where a foreign first word may just look like one of our nouns."""
        return (
            group.head_at > 0
            or self._rules.semantic_class(group.head.lemma) is not None
            or words[1].islower()
        )

    def _gender_of_foreign(self, words: list[str], group: _Group | None) -> str | None:
        """By an adjective or a title before it, or else by its ending."""
        codes = {reading.code for reading in self._reader.listed(words[0], (_MODIFIER,))}
        agreeing = [mark for mark, letter in _GENDER_LETTERS.items() if codes == {"s" + letter}]
        if agreeing and group is None:
            return agreeing[0]
        is_title = group and "H" in group.head.marks and not self._rules.semantic_class(words[-1])
        by_title = _gender(group.head) if group and is_title else None
        return by_title or self._rules.gender(words[-1])

    def _gender_of_person(self, words: list[str]) -> str | None:
        first, last = (self._reader.listed(word, (_NOUN,)) for word in (words[0], words[-1]))
        by_given_name = {_gender(r) for r in first if "H" in r.marks and r.code == "s"}
        by_surname = {r.code[1:].upper() for r in last if "SUR" in r.marks}
        # Foreign women may bear a surname that looks masculine, but no man a feminine one.
        for known in (by_surname & {"F"}, by_given_name, by_surname):
            if known in ({"M"}, {"F"}):
                return known.pop()
        return "F" if self._rules.gender(words[0]) == "F" else "M"

    def _marks(
        self, words: list[str], gender: str | None, number: str, semantic_class: str | None
    ) -> tuple[str, ...]:
        marks = (
            gender,
            {_PERSONS: "H", _ANIMALS: "Z"}.get(semantic_class or ""),
            "PT" if number == "p" else None,
            None if words[0].islower() else "PR",
            semantic_class,
        )
        return tuple(mark for mark in marks if mark)

    def _type(self, structure: tuple[str, ...], paradigm: str) -> str | None:
        types = {
            candidate.structure: name
            for name, candidate in self.grammar.multiword.types.items()
            if isinstance(candidate, StructuralType) and candidate.paradigm == paradigm
        }
        return types.get(structure) or types.get((ANY_WORDS,))


def _words(name: str) -> list[str]:
    words = unicodedata.normalize("NFC", name).split()
    if len(words) < 2:
        raise LineError(f"{name.strip()!r} is not a name of several words")
    if len(words) > _MOST_WORDS:
        raise LineError(f"more than {_MOST_WORDS} words; expected one name a line")
    # The entry must be one that the DELAC reader takes back.
    parse_entry(str(Entry(" ".join(words), _NOUN, None)))
    for word in words:
        if hidden := hidden_letter(word):
            raise LineError(hidden)
    return words


def _last_member(word: str) -> str:
    match = _LAST_MEMBER.search(word)
    return match[0] if match else ""


def _guessed(group: _Group) -> list[str]:
    return [reading.lemma for reading in group.readings.values() if reading.guessed]


def _gender(reading: Reading) -> str | None:
    return next((mark for mark in reading.marks if mark in _GENDER_LETTERS), None)
