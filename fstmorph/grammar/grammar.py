"""A whole grammar, and how it inflects one lexicon entry."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from fstmorph.errors import Misfit, UsageError, unknown, with_hint
from fstmorph.formats.dela import CellFilter, Entry, Record
from fstmorph.formats.features import Features
from fstmorph.formats.layout import RARE
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.formats.scripts import cyrillic_letter, hidden_letter
from fstmorph.grammar.inflection.operations import Alternation
from fstmorph.grammar.inflection.shells import PartOfSpeech
from fstmorph.grammar.inflection.types import InflectionalType
from fstmorph.grammar.multiword.type_reader import MultiwordTypes

_Kind = tuple[str, tuple[str, ...], CellFilter | None]

# Finding the nearest name is slow, and a file with more wrong ones than this is not misspelt.
_MOST_TYPES_CORRECTED = 300


@dataclass(eq=False)
class Grammar:
    files: Mapping[str, str]
    features: Features
    parts_of_speech: Mapping[str, PartOfSpeech]
    letter_classes: Mapping[str, frozenset[str]]
    alternations: Mapping[str, Alternation]
    types: Mapping[str, InflectionalType]
    multiword: MultiwordTypes
    _shells: dict[_Kind, tuple[str, tuple[str, ...]]] = field(default_factory=dict, repr=False)
    # The type of each kind of entry whose marks and filter are known to leave it a cell.
    _fruitful: dict[object, InflectionalType] = field(default_factory=dict, repr=False)
    _complaints: dict[str, str] = field(default_factory=dict, repr=False)

    def inflect(self, entry: Entry) -> list[Record]:
        """The entry's forms in paradigm order, with no transducer involved. Raises Misfit."""
        forms = self._forms(entry)
        lexical = self.shell(entry._replace(filter=None) if entry.filter else entry)[0]
        records = [Record(form, entry.lemma, lexical, code) for form, code in forms]
        if not records:
            raise Misfit(f"the marks and the filter leave {entry.lemma!r} no form of {entry.type}")
        if not all(0 < len(record.form) <= MAX_WORD_LENGTH for record in records):
            raise Misfit(f"a form would be empty or longer than {MAX_WORD_LENGTH} characters")
        return records

    def inflect_all(self, entries: Iterable[Entry]) -> Iterator[tuple[str, str, str, str, float]]:
        """What `inflect` gives for entries that passed `check`, each with its weight."""
        known: dict[tuple[str, str, tuple[str, ...]], list[tuple[str, str, str]]] = {}
        for entry in entries:
            if entry.type is None or entry.type not in self.types:
                yield from ((*record, 0.0) for record in self.inflect(entry))
                continue
            lemma, inflection = entry.lemma, self.types[entry.type]
            lexical, cells = self.shell(entry)
            tail = inflection.tail(lemma)
            key = entry.type, tail, cells
            if key not in known:
                known[key] = inflection.endings(tail, cells)
            stem = lemma[: len(lemma) - len(tail)]
            for form, code in dict.fromkeys((x + stem + end, code) for x, end, code in known[key]):
                yield form, lemma, lexical, code, RARE * self.is_rare(entry, form, code)

    def is_rare(self, entry: Entry, form: str, code: str) -> bool:
        """Whether the shell says that nobody uses this form of an entry of one word."""
        pos = self.parts_of_speech[entry.pos]
        return entry.type in self.types and pos.is_rare(form, entry.lemma, entry.marks, code)

    def lacking_types(self, entry: Entry) -> list[str]:
        """The types that the entry or its components name, and that this grammar lacks."""
        own = entry.type is None or entry.type in self.types or entry.type in self.multiword.types
        names = [unit.type for unit in entry.components if unit.type not in self.types]
        return list(dict.fromkeys(names if own else [str(entry.type), *names]))

    def check(self, entry: Entry) -> list[Record] | None:
        """Raise Misfit exactly where `inflect` would. Returns the forms if it had to make them."""
        kind = entry.type, entry.pos, entry.marks, entry.filter
        inflection = None if entry.components else self._fruitful.get(kind)
        if inflection is None and entry.type and entry.type in self.types and not entry.components:
            own = self.types[entry.type]
            # A lemma that does not fit is the first thing to complain of.
            own.tail(entry.lemma)
            if not own.cells.keys().isdisjoint(self.shell(entry)[1]):
                inflection = self._fruitful[kind] = own
        if inflection:
            keeps_a_stem = len(inflection.tail(entry.lemma)) < len(entry.lemma)
            if keeps_a_stem and len(entry.lemma) + inflection.most_added <= MAX_WORD_LENGTH:
                return None
        return self.inflect(entry)

    def normalized(self, lexical: str, code: str) -> str:
        """The code in printing order, if it is one of this grammar's for that tag."""
        if all(letter in self.features.letters for letter in code):
            canonical = self.features.canonical(code)
            pos = self.parts_of_speech.get(lexical.partition("+")[0])
            if pos and canonical in pos.cells:
                return canonical
        return code

    def shell(self, entry: Entry) -> tuple[str, tuple[str, ...]]:
        """The entry's lexical tag, and the cells that its marks and filter allow. Raises Misfit."""
        kind = entry.pos, entry.marks, entry.filter
        if kind not in self._shells:
            if entry.pos not in self.parts_of_speech:
                complaint = unknown("part of speech", entry.pos, self.parts_of_speech)
                raise Misfit(with_hint(complaint, cyrillic_letter(entry.pos)))
            pos = self.parts_of_speech[entry.pos]
            cells = pos.shell(entry.marks)
            if entry.filter:
                listed = {self._cell(pos, code) for code in entry.filter.codes}
                cells = tuple(code for code in cells if (code in listed) != entry.filter.drop)
            self._shells[kind] = pos.lexical(entry.marks), cells
        return self._shells[kind]

    def _code(self, written: str) -> str:
        try:
            return self.features.canonical(written)
        except UsageError as error:
            raise Misfit(with_hint(str(error), cyrillic_letter(written))) from None

    def _cell(self, pos: PartOfSpeech, written: str) -> str:
        code = self._code(written)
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
            if entry.filter or entry.components:
                raise Misfit(f"a filter or a component needs a type, as in {entry.pos}(model)")
            return [(entry.lemma, "")]
        if entry.type in self.multiword.types:
            return self._filtered(self.multiword.types[entry.type].inflect(entry), entry.filter)
        raise Misfit(self._complaint(entry.type))

    def _filtered(
        self, forms: list[tuple[str, str]], cells: CellFilter | None
    ) -> list[tuple[str, str]]:
        """A multiword's cells come from its type, and not from the shell."""
        if cells is None:
            return forms
        listed = {frozenset(self._code(written)) for written in cells.codes}
        return [(form, code) for form, code in forms if (frozenset(code) in listed) != cells.drop]

    def _complaint(self, name: str) -> str:
        if name not in self._complaints:
            if len(self._complaints) >= _MOST_TYPES_CORRECTED:
                return unknown("type", name, ())
            complaint = unknown("type", name, [*self.types, *self.multiword.types])
            hidden = hidden_letter(name) or cyrillic_letter(name[0])
            self._complaints[name] = with_hint(complaint, hidden)
        return self._complaints[name]
