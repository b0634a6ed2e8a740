"""One reading of one word."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from operator import attrgetter
from typing import NoReturn

from fstmorph.formats.escapes import delaf_line
from fstmorph.formats.layout import RARE
from fstmorph.runtime.conversions import Conversions


class Analysis:
    """A form with its lemma and tags. Immutable; equal readings may differ in weight.

    Attributes:
        form: The word as it was asked for.
        lemma: Its dictionary form.
        lexical: The part of speech with the lemma's marks, such as `N+M+H`.
        code: The inflection code, such as `pd`; empty for a word that does not inflect.
        weight: The negative log probability of the reading.
        guessed: Whether the reading was inferred, for a word that the lexicon lacks.
    """

    # The compiled walker fills these slots itself.
    __slots__ = ("_conversions", "code", "form", "guessed", "lemma", "lexical", "weight")

    form: str
    lemma: str
    lexical: str
    code: str
    weight: float
    guessed: bool
    _conversions: Conversions

    def __init__(
        self,
        form: str,
        lemma: str,
        lexical: str,
        code: str,
        weight: float = 0.0,
        guessed: bool = False,
        _conversions: Conversions = Conversions(None),  # noqa: B008
    ) -> None:
        _set_form(self, form)
        _set_lemma(self, lemma)
        _set_lexical(self, lexical)
        _set_code(self, code)
        _set_weight(self, weight)
        _set_guessed(self, guessed)
        _set_conversions(self, _conversions)

    @property
    def pos(self) -> str:
        """The part of speech, such as `N`."""
        return self.lexical.partition("+")[0]

    @property
    def rare(self) -> bool:
        """Whether the form is regular but not in use, as the plural of a mass noun is."""
        return self.weight >= RARE

    @property
    def upos(self) -> str:
        """The Universal Dependencies part of speech."""
        return self._conversions.tagsets.tag("upos", self)

    @property
    def feats(self) -> Mapping[str, str]:
        """The Universal Dependencies features."""
        return self._conversions.tagsets.feats(self)

    @property
    def msd(self) -> str:
        """The MULTEXT-East tag."""
        return self._conversions.tagsets.tag("msd", self)

    @property
    def btb(self) -> str:
        """The BulTreeBank tag."""
        return self._conversions.tagsets.tag("btb", self)

    @property
    def unimorph(self) -> str:
        """The UniMorph features."""
        return self._conversions.tagsets.tag("unimorph", self)

    def __str__(self) -> str:
        return delaf_line(self.form, self.lemma, self.lexical, self.code)

    def __repr__(self) -> str:
        return f"<Analysis {self}{' guessed' if self.guessed else ''}>"

    def __eq__(self, other: object) -> bool:
        return _key(self) == _key(other) if isinstance(other, Analysis) else NotImplemented

    def __hash__(self) -> int:
        return hash(_key(self))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("an Analysis cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("an Analysis cannot be changed")

    def __reduce__(self) -> tuple[type[Analysis], tuple[object, ...]]:
        reading = self.form, self.lemma, self.lexical, self.code
        return Analysis, (*reading, self.weight, self.guessed, self._conversions)


_key = attrgetter("form", "lemma", "lexical", "code", "guessed")
# The slots' own setters get past `__setattr__`, and more quickly than `object.__setattr__` does.
_set_conversions, _set_code, _set_form, _set_guessed, _set_lemma, _set_lexical, _set_weight = (
    vars(Analysis)[name].__set__ for name in Analysis.__slots__
)


def revised(
    old: Analysis,
    *,
    form: str | None = None,
    lemma: str | None = None,
    lexical: str | None = None,
    code: str | None = None,
    weight: float | None = None,
    guessed: bool | None = None,
) -> Analysis:
    """A copy of a reading with some of its fields changed."""
    return Analysis(
        old.form if form is None else form,
        old.lemma if lemma is None else lemma,
        old.lexical if lexical is None else lexical,
        old.code if code is None else code,
        old.weight if weight is None else weight,
        old.guessed if guessed is None else guessed,
        old._conversions,
    )


# A word's readings, or the line to print because it has none.
Answer = tuple[Analysis, ...] | str


def delaf_lines(answers: Iterable[Answer]) -> bytes:
    """A line in UTF-8 for each reading, with a comment on those that are guessed."""
    return "".join(
        answer
        if isinstance(answer, str)
        else "".join(f"{reading}{'/guessed' * reading.guessed}\n" for reading in answer)
        for answer in answers
    ).encode("utf-8", "replace")
