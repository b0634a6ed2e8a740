"""Make one form of a noun phrase: each member takes the cell that its part calls for."""

from __future__ import annotations

import itertools
import re
from typing import NamedTuple

from fstmorph.formats.limits import MAX_DOUBLETS
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.phrases.concord import Concord
from fstmorph.synthesis.phrases.phrase import Member, Part, Phrase
from fstmorph.synthesis.word_forms import WordForms, as_written


class Cell(NamedTuple):
    """An empty gender is the phrase's own. With `head_number`, the head departs from the rest."""

    number: str
    gender: str = ""
    article: str = ""
    head_number: str = ""
    is_lemma: bool = False


class Filler:
    def __init__(self, dictionary: Dictionary, words: WordForms, concord: Concord) -> None:
        self._dictionary = dictionary
        self._words = words
        self._concord = concord
        self._rules = concord.rules

    def fill(self, phrase: Phrase, cell: Cell) -> list[str]:
        """A text for each doublet of the head; none if a member lacks its form."""
        changed = self._in_gender(phrase, cell.gender) if cell.gender else phrase
        if changed is None:
            return []
        cell = cell._replace(gender=cell.gender or self.gender(phrase))
        bearers = self._bearers(changed) if cell.article else []
        choices = []
        for member in changed.members:
            own = cell if member in bearers else cell._replace(article="")
            forms = self._forms(changed, member, own)
            choices.append(forms if member.part is Part.HEAD else forms[:1])
        combined = itertools.islice(itertools.product(*choices), MAX_DOUBLETS)
        return [changed.rewritten(list(forms)) for forms in combined]

    def bearer(self, phrase: Phrase) -> Member | None:
        """The first word that can take the article, unless a determiner stands in its place."""
        for member in phrase.having(Part.MODIFIER, Part.COUNTER, Part.HEAD):
            if member.part is not Part.MODIFIER:
                return member
            if any(map(self._concord.article, self._dictionary.paradigm_of(member.reading))):
                return member
            if self._rules.determiner(member.reading):
                break
        return None

    def with_modifier_changed(self, phrase: Phrase, letters: str) -> Phrase | None:
        """For a feature that nouns lack, such as degree: the first modifier that has it changes."""
        for member in phrase.having(Part.MODIFIER):
            cells = filter(self._rules.modifier, self._words.cells(member.reading, letters))
            if other := _as_typed(member.reading, list(cells)):
                members = [x._replace(reading=other) if x is member else x for x in phrase.members]
                return phrase._replace(members=members)
        return None

    def _bearers(self, phrase: Phrase) -> list[Member]:
        """With those that repeat the article: coordinated nouns, and words that had one."""
        first = self.bearer(phrase)
        bearers = [first, *(x for x in phrase.members if self._concord.article(x.reading))]
        if first and first.part is Part.HEAD:
            bearers += phrase.having(Part.COORDINATED)
        return list(filter(None, bearers))

    def _forms(self, phrase: Phrase, member: Member, cell: Cell) -> list[str]:
        reading, part, concord = member.reading, member.part, self._concord
        plain, is_address = concord.plain(cell.number), concord.is_address(cell.number)

        def forms(number: str) -> list[str]:
            request = concord.request(part is not Part.MODIFIER, number, cell.gender, cell.article)
            return self._words.forms(reading, request)

        if part is Part.POSSESSOR:
            return [reading.form * (not cell.is_lemma)]
        if part is Part.COUNTER:
            return self._counter(reading, cell)
        if part is not Part.MODIFIER and phrase.having(Part.COUNTER):
            return [reading.form]
        if part is Part.HEAD:
            is_title = self._rules.plain_title(reading) and phrase.having(Part.NAME, Part.APPOSED)
            usual = forms(plain) if is_address and is_title else []
            return usual + forms(cell.head_number or cell.number)
        if part is Part.MODIFIER or part is Part.COORDINATED:
            return forms(cell.number)
        is_addressed = is_address and part is Part.APPOSED and self._rules.person(phrase.head)
        may_stay = part is Part.APPOSED or plain == self._rules.singular
        return forms(cell.number if is_addressed else plain) or [reading.form] * may_stay

    def _counter(self, reading: Analysis, cell: Cell) -> list[str]:
        concord = self._concord
        if not concord.is_plural(cell.number):
            return []
        if reading.lexical and not reading.guessed:
            forms = self._words.forms(reading, cell.article or concord.no_article)
            return forms or [reading.form] * (not cell.article)
        digits = re.sub(r"-\D+$", "", reading.form)
        if not cell.article:
            # With the article, digits may name a decade and count nothing.
            return [reading.form if cell.is_lemma else digits]
        numerals = filter(self._rules.counter, self._dictionary.unknown.numerals(digits))
        fitting = (x for x in numerals if concord.genders(x) in ("", cell.gender))
        return [x.form for x in fitting if concord.article(x)][:1]

    def gender(self, phrase: Phrase) -> str:
        """The first word with one gender alone tells it: a name, the head or a modifier."""
        members = (x for part in (Part.NAME, Part.HEAD, Part.MODIFIER) for x in phrase.having(part))
        known = [self._concord.genders(member.reading) for member in members]
        return next((genders for genders in known if len(genders) == 1), "".join(known)[:1])

    def _in_gender(self, phrase: Phrase, gender: str) -> Phrase | None:
        """The phrase with its titles and surnames in a gender; None if no noun shows that one."""
        members, is_shown = [], False
        for member in phrase.members:
            other = None
            if member.part in (Part.HEAD, Part.NAME, Part.APPOSED):
                other = self._counterpart(member.reading, gender)
                if other is None and self._rules.name(member.reading):
                    return None
            is_shown |= other is not None and member.part is not Part.APPOSED
            members.append(member._replace(reading=other or member.reading))
        return phrase._replace(members=members) if is_shown else None

    def _counterpart(self, reading: Analysis, gender: str) -> Analysis | None:
        """The noun, or the title that goes with it, in this gender."""
        if gender in self._concord.genders(reading):
            return reading
        cells = self._words.cells(reading, gender)
        for lemma in self._rules.titles.get(reading.lemma, ()):
            for other in self._dictionary.paradigm(lemma, reading.pos)[:1]:
                if gender in self._concord.genders(other):
                    cells += self._words.cells(other, reading.code)
        return _as_typed(reading, cells)


def _as_typed(reading: Analysis, cells: list[Analysis]) -> Analysis | None:
    """The first of the cells, in the capitals of the reading."""
    return revised(cells[0], form=as_written(reading, cells)[0]) if cells else None
