"""Which cells of a paradigm a request for features means."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from operator import attrgetter

from fstmorph.errors import UsageError
from fstmorph.formats.features import Features, Letter
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.conversions import Conversions

Request = str | Mapping[str, str]
# By feature, the values that answer a request; None stands for having no value.
_Accepted = Mapping[str, set[str | None]]

# In UD a plural-only noun has a number of its own, but it answers a request for the plural.
_UD_ALSO = {("Number", "Plur"): "Ptan"}
_MOST_SHAPES = 8192
_code_of, _form_of = attrgetter("code"), attrgetter("form")


class Cells:
    """Reads requests, as codes or as UD features, and puts paradigms in order."""

    def __init__(self, archive: Archive, codes: Sequence[str], conversions: Conversions) -> None:
        self._conversions = conversions
        try:
            letters = [Letter(*row) for row in archive.manifest["features"] or ()]
            self._orders = {
                pos: {code: index for index, code in enumerate(cells)}
                for pos, cells in archive.manifest["cells"].items()
            }
            # A DELAF brings letters of its own, about which nothing more is known.
            others = set("".join(codes)).difference(value.letter for value in letters)
        except (LookupError, TypeError, AttributeError):
            raise archive.damaged("its manifest is unreadable") from None
        # A whole lexicon has a few hundred different rows of codes.
        self._sorted_places = lru_cache(_MOST_SHAPES)(self._places_in_order)
        self._has = lru_cache(_MOST_SHAPES)(self._code_has)
        self._parsed = lru_cache(_MOST_SHAPES)(self._parse)
        self.parts_of_speech = list(self._orders)
        self.features = Features([*letters, *(Letter(x, "", x) for x in sorted(others))])

    def is_code(self, request: Request) -> bool:
        """Whether the request is a code, as against UD features."""
        return isinstance(request, str) and ("=" not in request or "=" in self.features.letters)

    def letters(self, code: str) -> frozenset[str] | None:
        """The letters of the cell that this code names; None if they contradict each other."""
        self.features.check(code)
        written = frozenset(self.features.canonical(code))
        blank = {self.features.letters[letter].feature for letter in set(code) - written}
        return written if blank.isdisjoint(self.features.by_feature("".join(written))) else None

    def nearest(
        self, paradigm: Sequence[Analysis], origin: Analysis, request: Request
    ) -> list[Analysis]:
        """The cells that have the requested features and differ least from `origin` in the rest."""
        if isinstance(request, str) and self.is_code(request):
            self.features.check(request)
            if not self.features.is_consistent(request):
                return []
            return self._nearest(
                paradigm, origin, self._accepted(request), self._by_letters, set(request)
            )
        wanted = self.ud_features(request)
        accepted: _Accepted = {name: {x, _UD_ALSO.get((name, x), x)} for name, x in wanted.items()}
        return self._nearest(paradigm, origin, accepted, attrgetter("feats"), set())

    def having(self, paradigm: Sequence[Analysis], request: Request) -> Sequence[Analysis]:
        """Quickly, some of the cells, among which are all that `nearest` could give."""
        if not (isinstance(request, str) and self.is_code(request)):
            return paradigm
        self.features.check(request)
        return [cell for cell in paradigm if self._has(cell.code, request)]

    def _accepted(self, request: str) -> _Accepted:
        return {
            value.feature: {None} if value.unwritten else {value.letter, *value.covers}
            for value in map(self.features.letters.__getitem__, request)
        }

    def _code_has(self, code: str, request: str) -> bool:
        letters = self.features.by_feature(code)
        return all(letters.get(name) in values for name, values in self._accepted(request).items())

    def check(self, request: Request) -> None:
        """Raise UsageError, listing what is valid, for an unknown letter, name or value."""
        if isinstance(request, str) and self.is_code(request):
            self.features.check(request)
        else:
            self.ud_features(request)

    def ud_features(self, request: Request) -> Mapping[str, str]:
        if isinstance(request, str):
            return self._parsed(request)
        self._conversions.tagsets.check_features(request)
        return request

    def _parse(self, request: str) -> Mapping[str, str]:
        pairs = [pair.partition("=") for pair in request.split("|")]
        features = {name.strip(): value.strip() for name, _, value in pairs}
        if len(features) < len(pairs):
            raise UsageError(f"a feature is given twice in {request!r}")
        return self.ud_features(features)

    def ud_shape(self, readings: Sequence[Analysis]) -> tuple[object, ...]:
        """All but their codes that the UD features of one lemma's forms depend on.

        Nothing, if a rule names one of the forms.
        """
        terms, first = self._conversions.tagsets.speller("feats").terms, readings[0]
        if any(map(terms.of_form, map(_form_of, readings))):
            return ()
        return terms.of_lemma(first.lemma), first.lexical

    def in_order(self, readings: Sequence[Analysis]) -> list[list[Analysis]]:
        """One paradigm per lemma and lexical tag, in the order given, each in its shell's order."""
        paradigms = defaultdict(list)
        for reading in readings:
            paradigms[reading.lemma, reading.lexical].append(reading)
        return [self.sorted(paradigm) for paradigm in paradigms.values()]

    def sorted(self, paradigm: Sequence[Analysis]) -> list[Analysis]:
        """The forms of one lemma and lexical tag, in the order of their shell."""
        if not paradigm:
            return []
        places = self._sorted_places(paradigm[0].lexical, tuple(map(_code_of, paradigm)))
        return list(map(paradigm.__getitem__, places))

    def _places_in_order(self, lexical: str, codes: tuple[str, ...]) -> list[int]:
        order = self._orders.get(lexical.partition("+")[0], {})
        if all(code in order for code in codes):
            return sorted(range(len(codes)), key=lambda place: order[codes[place]])
        letters = list(self.features.letters)
        return sorted(range(len(codes)), key=lambda place: [*map(letters.index, codes[place])])

    def _nearest(
        self,
        paradigm: Sequence[Analysis],
        origin: Analysis,
        accepted: _Accepted,
        describe: Callable[[Analysis], Mapping[str, str]],
        letters: set[str],
    ) -> list[Analysis]:
        before = describe(origin)
        letters = letters.difference(self.features.unwritten)
        distances = {}
        for cell in paradigm:
            after = describe(cell)
            if all(after.get(name) in values for name, values in accepted.items()):
                others = {*before, *after}.difference(accepted)
                differing = [x for x in others if not self._is_alike(before.get(x), after.get(x))]
                changed = sum(name in before and name in after for name in differing)
                # A cell with the very letters may lack a feature: a count form has no article.
                is_exact = bool(letters) and not changed and letters.issubset(cell.code)
                # Another value of a feature is nearer than none: the full article stays an article.
                distances[cell] = not is_exact, 2 * len(differing) - changed
        least = min(distances.values(), default=None)
        return [cell for cell, distance in distances.items() if distance == least]

    def _is_alike(self, before: str | None, after: str | None) -> bool:
        """The plural of a count form, and the one article for either of two, change nothing."""
        letter = self.features.letters.get(before or "")
        return before == after or bool(letter and after and after in letter.covers)

    def _by_letters(self, reading: Analysis) -> Mapping[str, str]:
        return self.features.by_feature(reading.code)
