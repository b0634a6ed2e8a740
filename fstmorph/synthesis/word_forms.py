"""From one form of a word to another, changing no more than was asked for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from os.path import commonprefix

from fstmorph.formats.capitals import in_case_of
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Codes, Dictionary, codes_in
from fstmorph.runtime.lookup.cells import Request
from fstmorph.synthesis.inflection_rules import InflectionRules

_Shape = tuple[object, ...]
_MOST_SHAPES = 16_384


class WordForms:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._cells = dictionary.cells
        self._rules = InflectionRules(dictionary.archive.rules)
        # The codes that a request means, by all that the choice depends on. Many words share that.
        self._chosen: dict[_Shape, list[str]] = {}

    def forms(self, reading: Analysis, request: Request) -> list[str]:
        """The forms of `cells`, in the capitals of the reading's own form."""
        if reading.guessed or not reading.form.islower():
            return as_written(reading, self.cells(reading, request))
        codes = self._dictionary.codes_of(reading)
        chosen = self._chosen.get(self._shape(reading, codes, request)) if codes.is_alone else None
        if chosen is None or len(chosen) > 1:
            return as_written(reading, self.cells(reading, request))
        return self._dictionary.generate(reading.lemma, chosen[0]) if chosen else []

    def cells(self, reading: Analysis, request: Request) -> list[Analysis]:
        """The cells that answer a request, the likeliest first."""
        forms = self._dictionary.forms_of(reading)
        codes = codes_in(forms) if reading.guessed else self._dictionary.codes_of(reading)
        key = self._shape(reading, codes, request)
        chosen = self._chosen.get(key)
        if chosen is not None:
            return [cell for code in chosen for cell in forms if cell.code == code]
        cells = self._find(self._cells.sorted(forms), reading, request)
        if key:
            if len(self._chosen) >= _MOST_SHAPES:
                self._chosen.clear()
            self._chosen[key] = list(dict.fromkeys(cell.code for cell in cells))
        return cells

    def _shape(self, reading: Analysis, codes: Codes, request: Request) -> _Shape:
        """All that the answer depends on; nothing, if that includes how the forms are spelt."""
        rules = self._rules
        if reading.lemma in rules.groups or reading.code in codes.doubled:
            return ()
        if isinstance(request, str) and "=" not in request and rules.tested.isdisjoint(request):
            return request, codes.distinct, reading.code, reading.pos
        key: _Shape = codes.distinct, reading.code, rules.terms.of(reading)
        if isinstance(request, str) and "=" not in request:
            letters, key = request, (request, *key)
        elif of_lemma := self._cells.ud_shape([reading, *self._dictionary.forms_of(reading)]):
            wanted = tuple(self._cells.ud_features(request).items())
            letters, key = self.code_of(request) or "", (wanted, of_lemma, *key)
        else:
            return ()
        # A cell that stands for another is reached from a third, which may be one of doublets.
        return () if codes.doubled and not rules.asked.keys().isdisjoint(letters) else key

    def _find(
        self, paradigm: list[Analysis], reading: Analysis, request: Request
    ) -> list[Analysis]:
        code = self.code_of(request) or ""
        for letter in filter(self._rules.asked.__contains__, code):
            if self._rules.asked[letter].codes(reading) is None:
                continue
            rest = code.replace(letter, "")
            origins = self._changed(paradigm, reading, rest) if rest else [reading]
            for origin in origins[:1]:
                instead = self._rules.asked[letter].codes(origin)
                for other in [letter] if instead is None else instead:
                    if cells := self._changed(paradigm, origin, other):
                        return cells
            return []
        return self._changed(paradigm, reading, request)

    def code_of(self, request: Request) -> str | None:
        """The request in letters; None for UD features that the grammar gives no letters for."""
        if isinstance(request, str) and self._cells.is_code(request):
            return request
        pairs = self._cells.ud_features(request).items()
        letters = [self._rules.letters_of_ud.get(f"{name}={value}", "") for name, value in pairs]
        return "".join(letters) if all(letters) else None

    def inherent(self, reading: Analysis) -> str:
        """The letters that a word has without showing them in its code, such as a noun's gender."""
        facts = self._rules.terms.of(reading)
        return "".join([x for x, test in self._rules.inherent if facts & test.mask == test.value])

    def _changed(
        self, paradigm: Sequence[Analysis], origin: Analysis, request: Request
    ) -> list[Analysis]:
        cells = self._nearest(self._group(origin), origin, request)
        cells = cells or self._nearest(paradigm, origin, request)
        if not cells and isinstance(request, str) and self._cells.is_code(request):
            inherent = self.inherent(origin)
            rest = "".join([x for x in request if x not in inherent])
            cells = self._nearest(paradigm, origin, rest) if rest != request else []
        if len(cells) > 1:
            cells = _in_manner_of(origin, cells, paradigm)
        return cells

    def _group(self, reading: Analysis) -> list[Analysis]:
        """The forms of the lemmas that make up one paradigm with this one."""
        lemmas, holds = self._rules.groups.get(reading.lemma, ((), None))
        if holds is None or not holds(reading):
            return []
        return [x for lemma in lemmas for x in self._dictionary.paradigm(lemma) if holds(x)]

    def _nearest(
        self, paradigm: Sequence[Analysis], origin: Analysis, request: Request
    ) -> list[Analysis]:
        if not paradigm:
            return []
        named, paradigm = self._named(request), self._cells.having(paradigm, request)
        for kept in self._rules.kept:
            applies = kept.keeps_none or not kept.letters.isdisjoint(origin.code)
            if applies and kept.unless.isdisjoint(named):
                paradigm = [cell for cell in paradigm if kept.allows(origin.code, cell.code)]
        return self._cells.nearest(paradigm, origin, request)

    def _named(self, request: Request) -> Iterable[str]:
        if isinstance(request, str) and self._cells.is_code(request):
            return self._cells.features.by_feature(request)
        return self._cells.ud_features(request)


def _in_manner_of(
    origin: Analysis, cells: list[Analysis], paradigm: Sequence[Analysis]
) -> list[Analysis]:
    """Where one of several doublets was written, the one most like it comes first."""
    written, codes = origin.form.lower(), [cell.code for cell in cells]
    doublets = {cell.form for cell in paradigm if cell.code == origin.code}
    if len(doublets) < 2 or written == origin.lemma.lower():
        return cells

    def rank(cell: Analysis) -> tuple[int, int, bool]:
        form = cell.form.lower()
        return codes.index(cell.code), -len(commonprefix([written, form])), form != written

    return sorted(cells, key=rank)


def as_written(reading: Analysis, cells: Sequence[Analysis]) -> list[str]:
    """The distinct forms of some cells, in the capitals of the reading's own form."""
    if len(cells) < 2 and reading.form.islower():
        return [cells[0].form] if cells else []
    return list(dict.fromkeys(in_case_of(reading.form, x.form, reading.lemma) for x in cells))
