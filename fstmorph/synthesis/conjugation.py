"""Conjugate a verb: fill the rows of the conjugation with its simple forms."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import product

from fstmorph.errors import UsageError, unknown
from fstmorph.formats.verb_rows import PERSONS, VOICES, Form, Row, slot
from fstmorph.grammar.verbs.verb_grammar import VerbGrammar
from fstmorph.runtime.dictionary import Dictionary

_REMEMBERED_VERBS = 256
_EITHER = (False, True)


class Conjugator:
    """`rows` gives the generated rows of a form: an archive's, or those of a draft grammar."""

    def __init__(
        self, dictionary: Dictionary, grammar: VerbGrammar, rows: Callable[[Form], Sequence[Row]]
    ) -> None:
        self.grammar = grammar
        self._dictionary = dictionary
        self._rows = rows
        subjects = PERSONS, grammar.numbers, grammar.genders
        self._valid = grammar.tenses, grammar.moods, VOICES, *[_EITHER] * 3, *subjects
        self._homonyms = lru_cache(_REMEMBERED_VERBS)(self._simple_forms)

    def conjugate(
        self,
        lemma: str,
        guess: bool,
        construction: tuple[str, str, str],
        switches: tuple[bool | None, bool, bool],
        subject: tuple[int | None, str | None, str | None],
    ) -> list[str]:
        """The form in the order that stands alone; several if there are doublets, or none.

        The last three arguments hold the fields of a `Form`. A field left as None takes the first
        value that the verb has.
        """
        grammar = self.grammar
        lemma, clitic = self.split_lemma(lemma)
        fields = zip(Form._fields, (*construction, *switches, *subject), self._valid, strict=True)
        choices = {name: _choices(name, value, valid) for name, value, valid in fields}
        if subject[0] is None and construction[1] in grammar.default_persons:
            choices["person"] = [grammar.default_persons[construction[1]], *PERSONS]
        if clitic:
            if not self._is_cited_with(lemma, clitic, guess):
                return []
            choices["reflexive"] = [switches[0] is not False]
        for form in map(Form._make, product(*choices.values())):
            # Rows that show no gender serve every gender.
            rows = *self._rows(form), *self._rows(form._replace(gender=None))
            if texts := [text for row in rows for text in self._fill(row, lemma, guess)]:
                return list(dict.fromkeys(texts))
        return []

    def split_lemma(self, lemma: str) -> tuple[str, str | None]:
        """Take off the reflexive clitic with which dictionaries cite some verbs."""
        if not isinstance(lemma, str):
            raise UsageError(f"the lemma must be a string, not {type(lemma).__name__}")
        words = lemma.split()
        if len(words) > 1 and words[-1] in self.grammar.reflexives:
            return " ".join(words[:-1]), words[-1]
        return " ".join(words), None

    def _is_cited_with(self, lemma: str, clitic: str, guess: bool) -> bool:
        construction = self.grammar.tenses[0], self.grammar.moods[0], VOICES[0]
        cited = self.conjugate(lemma, guess, construction, (True, False, False), (None, None, None))
        return any(clitic in text.split() for text in cited)

    def _fill(self, row: Row, lemma: str, guess: bool) -> Iterator[str]:
        """The row with each of the verb's forms for its slot; nothing if it does not suit."""
        if row.lemma or lemma == self.grammar.copula_lemma:
            yield from [" ".join(row.words)] * (row.lemma == lemma)
            return
        before, after = row.words[: row.head], row.words[row.head + 1 :]
        for lexical, cells in self._homonyms(lemma, guess).items():
            if self.grammar.allows(row.conditions, lemma, lexical):
                for form in cells.get(row.words[row.head], ()):
                    yield " ".join((*before, form, *after))

    def _simple_forms(self, lemma: str, guess: bool) -> dict[str, dict[str, list[str]]]:
        """By lexical tag, which keeps homonyms apart, and then by slot."""
        homonyms: dict[str, dict[str, list[str]]] = {}
        for cell in self._dictionary.paradigm(lemma, self.grammar.pos, guess):
            homonyms.setdefault(cell.lexical, {}).setdefault(slot(cell.code), []).append(cell.form)
        return homonyms


def _choices(name: str, value: object, valid: Sequence[object]) -> Sequence[object]:
    if value is None and name in ("reflexive", "person", "number", "gender"):
        return valid
    # True equals 1, but is no person.
    if value in valid and isinstance(value, bool) == (valid is _EITHER):
        return [value]
    name, names = f"value for {name}" if valid is _EITHER else name, list(map(str, valid))
    if str(value) in names:
        wanted, found = type(valid[0]).__name__, type(value).__name__
        raise UsageError(f"the {name} must be {wanted}, not {found}; valid: {' '.join(names)}")
    raise UsageError(unknown(name, value, names))
