"""From a bare multiword name to a DELAC entry: find its head and modifiers, and choose a type."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from fstmorph.errors import Error, LineError, Misfit, UsageError, unknown
from fstmorph.formats.capitals import in_case_of
from fstmorph.formats.dela import Component, Entry, parse_entry
from fstmorph.formats.scripts import hidden_letter
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.multiword.agreement import ANY_WORDS, STAYS, StructuralType
from fstmorph.lexicography.name_rules import NONE, Facts, NameRules
from fstmorph.lexicography.name_words import Attested, Reading, WordReader
from fstmorph.rules.book import RuleBook
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.noun_groups import NounGroup, noun_groups

_INVARIABLE = "invariable"
_MOST_WORDS = 30
# A name met this often, and never with the article, does not take it.
_ENOUGH_BARE_USES = 5
# Only the last member of a hyphenated word inflects.
_LAST_MEMBER = re.compile(r"[^\W_]*$")


_Group = NounGroup[Reading]


class NameTyper:
    """Reads a name's words in the dictionary, and chooses its type by the grammar's rules."""

    def __init__(
        self, dictionary: Dictionary, grammar: Grammar, corpus: Iterable[str] = ()
    ) -> None:
        self.grammar = grammar
        self._rules = rules = NameRules(RuleBook(grammar.files), grammar)
        self._tag = rules.tag
        self._links = {rules.tag.preposition, rules.tag.conjunction}
        self._paradigms = {rules.singular: "singular", rules.plural: "plural"}
        self._agreement = self.grammar.multiword.agreement
        nouns, modifiers = map(self._agreement.role_of, (self._tag.noun, self._tag.adjective))
        if nouns is None or modifiers is None:
            raise Error("the grammar's multiword types need roles for nouns and for adjectives")
        self._head_role, self._modifier_role = nouns, modifiers
        self._attested = Attested(corpus)
        self._reader = WordReader(dictionary, self.grammar, self._rules, self._attested)

    def check_class(self, semantic_class: str) -> None:
        """Raise UsageError unless this is one of the grammar's classes of names."""
        marks = self.grammar.parts_of_speech[self._tag.noun].marks
        group = marks[self._tag.person_class].group
        classes = [name for name, mark in marks.items() if mark.group == group]
        if semantic_class not in classes:
            raise UsageError(unknown("class", semantic_class, classes))

    def entry(
        self, name: str, semantic_class: str | None = None, paradigm: str | None = None
    ) -> Entry:
        """The likeliest entry, keeping to a class or a paradigm if given. Raises LineError."""
        words = _words(name)
        if semantic_class is None and self._is_person(words):
            semantic_class = self._tag.person_class
        group = None if semantic_class == self._tag.person_class else self._group(words)
        if group is not None:
            semantic_class = semantic_class or self._class(words, group)
            paradigm = paradigm or self._paradigm(words, group, semantic_class)
        if group is not None and paradigm and paradigm != _INVARIABLE:
            # A head with no plural cannot fill a full paradigm.
            for tried in (paradigm, self._paradigms[group.head.number]):
                if entry := self._inflected(words, group, tried, semantic_class):
                    return entry
        return self._invariable(words, group, semantic_class)

    def _is_person(self, words: list[str]) -> bool:
        if not words[0][0].isupper() or not words[-1][0].isupper():
            return False
        if self._rules.semantic_class(words[-1]) or self._rules.semantic_class(words[0].lower()):
            return False
        first, *between, last = map(self._reader.tags, words)
        surname, place = self._tag.surname, self._tag.place_class
        if self._tag.given_name in first:
            return surname in last or self._tag.adjective not in first
        if any(self._tag.preposition in tags for tags in between):
            return False
        return surname in last and not first & {self._tag.adjective, place} and place not in last

    def _group(self, words: list[str]) -> _Group | None:
        """The longest run of modifiers that agree with the noun after them, and that noun."""
        members = [_last_member(word) for word in words]
        joiners = [self._tag.conjunction in self._reader.tags(word) for word in words]

        def heads(place: int) -> list[Reading]:
            nouns = [] if place and joiners[place] else self._nouns(members[place])
            return [noun for noun in nouns if not place or self._bare(noun.code) == noun.code]

        def modifiers(place: int) -> list[Reading] | None:
            return None if place and joiners[place] else self._modifiers(members[place])

        groups = noun_groups(len(words), heads, modifiers, self._agrees)
        # A capitalised word is taken for a head only on the dictionary's word.
        best = next((g for g in groups if members[g.head_at].islower() or not _guessed(g)), None)
        if best is not None and words[0].islower():
            self._add_appositions(best, members)
        return best

    def _nouns(self, word: str) -> list[Reading]:
        nouns = self._head_role.parts_of_speech
        # Common nouns first: a capital may only be there because the word is in a name.
        readings = self._reader.listed(word.lower(), nouns) or self._reader.listed(word, nouns)
        is_listed = any(reading.code in self._paradigms for reading in readings)
        if word.islower() and not is_listed and self._reader.tags(word).isdisjoint(self._links):
            # An ending tells the type of a lemma well, but the gender of a plural badly.
            by_ending = self._reader.by_ending(word, nouns)
            lemmas = [reading for reading in by_ending if reading.lemma == word]
            readings = readings + lemmas + self._reader.guessed(word, nouns) + by_ending
        readings = [reading for reading in readings if reading.code[:1] in self._paradigms]
        return sorted(readings, key=lambda reading: self._bare(reading.code) != reading.code)

    def _modifiers(self, word: str) -> list[Reading]:
        adjectives = self._modifier_role.parts_of_speech
        tag, read = self._tag, self._reader.listed
        listed = [r for r in read(word, adjectives) if tag.cardinal not in r.marks]
        is_noun = any(r.code == self._rules.singular for r in read(word.lower(), (tag.noun,)))
        if not listed and (is_noun or self._reader.tags(word) & {tag.preposition, tag.cardinal}):
            return []
        readings = listed + self._reader.by_ending(word, adjectives)
        return sorted(readings, key=lambda r: (r.guessed, self._bare(r.code) != r.code))

    def _agrees(self, modifier: Reading, head: Reading, place: int) -> bool:
        letter = self._rules.gender_letters.get(head.gender or "", "")
        code = head.number + letter * (head.number == self._rules.singular)
        return code in (modifier.code, self._bare(modifier.code))

    def _add_appositions(self, group: _Group, members: list[str]) -> None:
        for place in range(group.head_at + 1, len(members)):
            nouns = self._nouns(members[place]) if members[place].islower() else []
            agreeing = [noun for noun in nouns if noun.code == group.head.number]
            if not agreeing or self._tag.preposition in self._reader.tags(members[place]):
                return
            group.readings[place] = agreeing[0]

    def _bare(self, code: str) -> str:
        """The code without its article."""
        letters = self.grammar.features.letters
        return "".join(x for x in code if letters[x].feature not in self._agreement.first_only)

    def _class(self, words: list[str], group: _Group) -> str | None:
        if words[0].islower():
            return self._tag.animal_class if self._tag.animal in group.head.marks else None
        return self._rules.semantic_class(group.head.lemma)

    def _paradigm(self, words: list[str], group: _Group, semantic_class: str | None) -> str:
        if not group.head_at and self._tag.proper in group.head.marks:
            return _INVARIABLE
        chosen = self._rules.paradigm(self._facts(words, group, semantic_class)) or _INVARIABLE
        if words[0].islower() or not group.head_at:
            return chosen
        articled = self._inflected(words, group, self._paradigms[group.head.number], None)
        if articled is None:
            return chosen
        bare, *others = (self._attested.as_name(r.form) for r in self.grammar.inflect(articled))
        if sum(others) > bare:
            return self._paradigms[group.head.number]
        return _INVARIABLE if bare >= _ENOUGH_BARE_USES and not any(others) else chosen

    def _facts(self, words: list[str], group: _Group, semantic_class: str | None) -> Facts:
        written = "title" if group.head_at and words[group.head_at][0].isupper() else "sentence"
        return Facts(
            written="lower" if words[0].islower() else written,
            number=group.head.number,
            modifier=group.readings[0].lemma if group.head_at else NONE,
            modifiers=str(sum(place < group.head_at for place in group.readings)),
            head=group.head.lemma,
            semantic_class=semantic_class or NONE,
            next=self._kind_of_word(words, group.head_at + 1),
            known="no" if _guessed(group) else "yes",
        )

    def _kind_of_word(self, words: list[str], place: int) -> str:
        if place == len(words):
            return "nothing"
        tags = self._reader.tags(words[place]) if words[place].islower() else set()
        kinds = {self._tag.preposition: "preposition", self._tag.conjunction: "conjunction"}
        return next((kind for tag, kind in kinds.items() if tag in tags), "word")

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
                role = self._modifier_role if place < group.head_at else self._head_role
                structure.append(role.name)
                lemma += member
            else:
                structure.append(STAYS)
                lemma += word
        type_name = self._type(tuple(structure), paradigm)
        if type_name is None:
            return None
        marks = self._marks(words, group.head.gender, group.head.number, semantic_class)
        guessed = _guessed(group)
        comment = "guessed: " + " ".join(guessed) if guessed else ""
        entry = Entry(lemma, self._tag.noun, type_name, marks, tuple(components), comment=comment)
        try:
            self.grammar.inflect(entry)
        except Misfit:
            return None
        return entry

    def _invariable(
        self, words: list[str], group: _Group | None, semantic_class: str | None
    ) -> Entry:
        number = self._rules.singular
        if semantic_class == self._tag.person_class:
            gender = self._gender_of_person(words)
        elif group and self._shows_gender(words, group):
            gender, number = group.head.gender, group.head.number
        else:
            gender = self._gender_of_foreign(words, group)
        marks = self._marks(words, gender, number, semantic_class)
        entry = Entry(" ".join(words), self._tag.noun, self._type((), _INVARIABLE), marks)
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
        codes = {reading.code for reading in self._reader.listed(words[0], (self._tag.adjective,))}
        rules = self._rules
        agreeing = [x for x, y in rules.gender_letters.items() if codes == {rules.singular + y}]
        if agreeing and group is None:
            return agreeing[0]
        is_title = group and self._tag.person in group.head.marks
        by_title = group.head.gender if group and is_title else None
        is_usable = by_title and not rules.semantic_class(words[-1])
        return by_title if is_usable else rules.gender(words[-1])

    def _gender_of_person(self, words: list[str]) -> str | None:
        first, last = (self._reader.listed(words[at], (self._tag.noun,)) for at in (0, -1))
        persons = (r for r in first if self._tag.person in r.marks)
        by_given_name = {r.gender for r in persons if r.code == self._rules.singular}
        masculine, feminine = list(self._rules.gender_letters)[:2]
        marks = {letter: mark for mark, letter in self._rules.gender_letters.items()}
        by_surname = {marks.get(r.code[1:]) for r in last if self._tag.surname in r.marks}
        # Foreign women may bear a surname that looks masculine, but no man a feminine one.
        for known in (by_surname & {feminine}, by_given_name, by_surname):
            if known in ({masculine}, {feminine}):
                return known.pop()
        return feminine if self._rules.gender(words[0]) == feminine else masculine

    def _marks(
        self, words: list[str], gender: str | None, number: str, semantic_class: str | None
    ) -> tuple[str, ...]:
        tag = self._tag
        animacy = {tag.person_class: tag.person, tag.animal_class: tag.animal}
        marks = (
            gender,
            animacy.get(semantic_class or ""),
            self._tag.plural_only if number == self._rules.plural else None,
            None if words[0].islower() else self._tag.proper,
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
    parse_entry(str(Entry(" ".join(words), "_", None)))
    for word in words:
        if hidden := hidden_letter(word):
            raise LineError(hidden)
    return words


def _last_member(word: str) -> str:
    match = _LAST_MEMBER.search(word)
    return match[0] if match else ""


def _guessed(group: _Group) -> list[str]:
    return [reading.lemma for reading in group.readings.values() if reading.guessed]
