"""A whole grammar, and how it inflects one lexicon entry."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from fstmorph.errors import UsageError, unknown
from fstmorph.formats.dela import CellFilter, Entry, Record
from fstmorph.formats.features import Features
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.formats.scripts import hidden_letter
from fstmorph.grammar.errors import Misfit
from fstmorph.grammar.multiword import MultiwordTypes
from fstmorph.grammar.operations import Alternation
from fstmorph.grammar.shells import PartOfSpeech
from fstmorph.grammar.types import InflectionalType

_Kind = tuple[str, tuple[str, ...], CellFilter | None]


@dataclass(eq=False)
class Grammar:
    files: Mapping[str, str]
    features: Features
    parts_of_speech: Mapping[str, PartOfSpeech]
    letter_classes: Mapping[str, frozenset[str]]
    alternations: Mapping[str, Alternation]
    types: Mapping[str, InflectionalType]
    _shells: dict[_Kind, tuple[str, tuple[str, ...]]] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        self.multiword = MultiwordTypes(self)

    def inflect(self, entry: Entry) -> list[Record]:
        """The entry's forms in paradigm order, with no transducer involved. Raises Misfit."""
        forms = self._forms(entry)
        lexical = self.shell(entry)[0]
        records = [Record(form, entry.lemma, lexical, code) for form, code in forms]
        if not records:
            raise Misfit(f"the marks and the filter leave {entry.lemma!r} no form of {entry.type}")
        if not all(0 < len(record.form) <= MAX_WORD_LENGTH for record in records):
            raise Misfit(f"a form would be empty or longer than {MAX_WORD_LENGTH} characters")
        return records

    def check(self, entry: Entry) -> None:
        """Raise Misfit exactly where `inflect` would, mostly without making the forms."""
        if entry.type and entry.type in self.types and not entry.components:
            inflection = self.types[entry.type]
            keeps_a_stem = len(inflection.tail(entry.lemma)) < len(entry.lemma)
            is_short = len(entry.lemma) + inflection.most_added <= MAX_WORD_LENGTH
            has_a_cell = any(code in inflection.cells for code in self.shell(entry)[1])
            if keeps_a_stem and is_short and has_a_cell:
                return
        self.inflect(entry)

    def normalized(self, record: Record) -> Record:
        """The record with its code in printing order, if the code is one of this grammar's."""
        if all(letter in self.features.letters for letter in record.code):
            code = self.features.canonical(record.code)
            pos = self.parts_of_speech.get(record.lexical.partition("+")[0])
            if code != record.code and pos and code in pos.cells:
                return record._replace(code=code)
        return record

    def shell(self, entry: Entry) -> tuple[str, tuple[str, ...]]:
        """The entry's lexical tag, and the cells that its marks and filter allow. Raises Misfit."""
        kind = entry.pos, entry.marks, entry.filter
        if kind not in self._shells:
            if entry.pos not in self.parts_of_speech:
                raise Misfit(unknown("part of speech", entry.pos, self.parts_of_speech))
            pos = self.parts_of_speech[entry.pos]
            cells = pos.shell(entry.marks)
            if entry.filter:
                listed = {self._cell(pos, code) for code in entry.filter.codes}
                cells = tuple(code for code in cells if (code in listed) != entry.filter.drop)
            self._shells[kind] = pos.lexical(entry.marks), cells
        return self._shells[kind]

    def _cell(self, pos: PartOfSpeech, written: str) -> str:
        try:
            code = self.features.canonical(written)
        except UsageError as error:
            raise Misfit(str(error)) from None
        if code not in pos.cells:
            raise Misfit(unknown(f"{pos.name} cell", written, pos.cells))
        return code

    def _forms(self, entry: Entry) -> list[tuple[str, str]]:
        if entry.type and entry.type in self.types:
            if entry.components:
                raise Misfit(f"{entry.type} inflects a lemma whole, so it takes no components")
            forms = self.types[entry.type].forms(entry.lemma)
            return [(form, code) for code in self.shell(entry)[1] for form in forms.get(code, ())]
        if entry.type is None:
            return [(entry.lemma, "")]
        if entry.type in self.multiword.names():
            return self.multiword.inflect(entry)
        complaint = unknown("type", entry.type, [*self.types, *self.multiword.names()])
        hidden = hidden_letter(entry.type)
        raise Misfit(f"{complaint}; {hidden}" if hidden else complaint)
