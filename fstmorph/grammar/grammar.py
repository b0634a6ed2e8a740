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

    def inflect(self, entry: Entry) -> list[Record]:
        """The entry's forms in paradigm order, with no transducer involved. Raises Misfit."""
        forms = self._forms(entry)
        lexical, cells = self.shell(entry)
        records = [
            Record(form, entry.lemma, lexical, code)
            for code in (cells if entry.type else forms)
            for form in forms.get(code, ())
        ]
        if not records:
            raise Misfit(f"the marks and the filter leave {entry.lemma!r} no form of {entry.type}")
        if not all(0 < len(record.form) <= MAX_WORD_LENGTH for record in records):
            raise Misfit(f"a form would be empty or longer than {MAX_WORD_LENGTH} characters")
        return records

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

    def _forms(self, entry: Entry) -> Mapping[str, tuple[str, ...]]:
        if entry.type is None:
            return {"": (entry.lemma,)}
        if entry.type in self.types:
            return self.types[entry.type].forms(entry.lemma)
        complaint = unknown("type", entry.type, self.types)
        hidden = hidden_letter(entry.type)
        raise Misfit(f"{complaint}; {hidden}" if hidden else complaint)
