"""From one form of a word to another, changing no more than was asked for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from os.path import commonprefix

from fstmorph.formats.capitals import in_case_of
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.lookup.cells import Request
from fstmorph.synthesis.inflection_rules import InflectionRules

_REMEMBERED_REQUESTS = 8192


class WordForms:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._cells = dictionary.cells
        self._rules = InflectionRules(dictionary.archive.rules)
        # The same few words come back in phrase after phrase.
        self._remembered = lru_cache(_REMEMBERED_REQUESTS)(self._forms)

    def forms(self, reading: Analysis, request: Request) -> list[str]:
        """The forms of `cells`, in the capitals of the reading's own form."""
        find = self._remembered if isinstance(request, str) else self._forms
        return list(find(reading, request))

    def cells(self, reading: Analysis, request: Request) -> list[Analysis]:
        """The cells that answer a request, the likeliest first."""
        paradigm = self._dictionary.paradigm_of(reading)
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
        return "".join(letter for letter, holds in self._rules.inherent if holds(reading))

    def _forms(self, reading: Analysis, request: Request) -> list[str]:
        return as_written(reading, self.cells(reading, request))

    def _changed(
        self, paradigm: Sequence[Analysis], origin: Analysis, request: Request
    ) -> list[Analysis]:
        cells = self._nearest(self._group(origin), origin, request)
        cells = cells or self._nearest(paradigm, origin, request)
        if not cells and isinstance(request, str) and self._cells.is_code(request):
            rest = "".join(x for x in request if x not in self.inherent(origin))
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
        named = self._named(request)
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


def as_written(reading: Analysis, cells: Iterable[Analysis]) -> list[str]:
    """The distinct forms of some cells, in the capitals of the reading's own form."""
    return list(dict.fromkeys(in_case_of(reading.form, x.form, reading.lemma) for x in cells))
