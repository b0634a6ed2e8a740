"""Conjugate a verb: fill the rows of the conjugation with its simple forms."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import product
from typing import NamedTuple

from fstmorph.errors import UsageError, require_text, unknown
from fstmorph.formats.verb_rows import PERSONS, VOICES, Form, Row
from fstmorph.grammar.verbs.verb_grammar import Subject, VerbGrammar
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.walking.verb_automata import Generator
from fstmorph.synthesis.cited_verbs import CitedVerb, cited_verb

_REMEMBERED_VERBS = 256
_EITHER = (False, True)


class _Wording(NamedTuple):
    """A filled row: the words around the main verb, and the slot that it took."""

    before: tuple[str, ...]
    verb: str
    after: tuple[str, ...]
    slot: str

    def __str__(self) -> str:
        return " ".join((*self.before, self.verb, *self.after))


def stored_conjugator(dictionary: Dictionary) -> Conjugator:
    generator = Generator(dictionary.archive)
    return Conjugator(dictionary, generator.grammar, generator.rows)


class Conjugator:
    """`rows` gives the generated rows of a form: an archive's, or those of a draft grammar."""

    def __init__(
        self, dictionary: Dictionary, grammar: VerbGrammar, rows: Callable[[Form], Sequence[Row]]
    ) -> None:
        self.grammar = grammar
        self._rows = rows
        subjects = PERSONS, grammar.numbers, grammar.genders
        self._valid = grammar.tenses, grammar.moods, VOICES, *[_EITHER] * 3, *subjects
        self._cited = lru_cache(_REMEMBERED_VERBS)(partial(cited_verb, dictionary, grammar))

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
        require_text("lemma", lemma)
        grammar = self.grammar
        fields = zip(Form._fields, (*construction, *switches, *subject), self._valid, strict=True)
        choices = {name: _choices(name, value, valid) for name, value, valid in fields}
        if subject[0] is None and construction[1] in grammar.default_persons:
            choices["person"] = [grammar.default_persons[construction[1]], *PERSONS]
        lemma, joiner, second = self._split(lemma)
        verb = self._cited(lemma, guess)
        if verb.has_reflexive:
            choices["reflexive"] = [switches[0] is not False]
        for form in map(Form._make, product(*choices.values())):
            # A plural has a gender only as a polite form, which has to be asked for.
            if form.number != grammar.numbers[0] and subject[2] is None:
                form = form._replace(gender=None)
            if wordings := self._wordings(verb, form):
                if joiner:
                    return self._joined(wordings, joiner, self._cited(second, guess), form)
                return list(dict.fromkeys(map(str, wordings)))
        return []

    def _split(self, text: str) -> tuple[str, str, str]:
        """A verb and, if it has them, a joiner and a second verb."""
        words = text.split()
        for at, word in enumerate(words[1:-1], 1):
            if word in self.grammar.joiners:
                return " ".join(words[:at]), word, " ".join(words[at + 1 :])
        return " ".join(words), "", ""

    def _wordings(self, verb: CitedVerb, form: Form) -> list[_Wording]:
        if verb.pronoun:
            return self._with_pronoun(verb, form)
        if verb.is_impersonal:
            is_plain = form.voice == VOICES[0] and not form.reflexive
            if form.subject != self.grammar.impersonal or not is_plain:
                return []
        return self._filled(verb, form)

    def _filled(self, verb: CitedVerb, form: Form) -> list[_Wording]:
        # Rows that show no gender serve every gender, and the plain plural precedes the polite.
        forms = [*dict.fromkeys([form, form._replace(gender=None)])]
        if form.number != self.grammar.numbers[0]:
            forms.reverse()
        return [x for one in forms for row in self._rows(one) for x in self._fill(row, verb)]

    def _fill(self, row: Row, verb: CitedVerb) -> Iterator[_Wording]:
        """The row with each of the verb's forms for its slot; nothing if it does not suit."""
        grammar, slot = self.grammar, row.words[row.head]
        before, after = row.words[: row.head], row.words[row.head + 1 :]
        if row.lemma or verb.lemma == grammar.copula_lemma:
            yield from [_Wording(before, slot, after, "")] * (row.lemma == verb.lemma)
            return
        for lexical, cells in verb.homonyms.items():
            if not grammar.allows(row.conditions, verb.lemma, lexical):
                continue
            words = before
            if verb.lemma in grammar.negated and before[-1:] == tuple(grammar.negatives[:1]):
                others = self._cited(grammar.negated[verb.lemma], False).homonyms.values()
                words, cells = before[:-1], next(iter(others), {})
            yield from (_Wording(words, form, after, slot) for form in cells.get(slot, ()))

    def _with_pronoun(self, verb: CitedVerb, form: Form) -> list[_Wording]:
        """The subject is a pronoun, which stands where the reflexive does, or just before it."""
        grammar = self.grammar
        if form.reflexive != verb.has_reflexive or form.voice != VOICES[0]:
            return []
        pronouns, subject = grammar.pronouns[verb.pronoun], Subject(*form.subject)
        pronoun = (pronouns.get(subject) or pronouns[subject._replace(gender=None)])[0]

        def placed(words: tuple[str, ...]) -> tuple[str, ...]:
            if grammar.reflexive not in words:
                return words
            at = words.index(grammar.reflexive)
            # The question particle follows the first clitic alone.
            end = at + 1 + (words[at + 1 : at + 2] == (grammar.question,))
            reflexive = (grammar.reflexive,) * verb.has_reflexive
            return *words[:at], pronoun, *words[at + 1 : end], *reflexive, *words[end:]

        impersonal = form._replace(reflexive=True, **grammar.impersonal._asdict())
        filled = self._filled(verb, impersonal)
        return [x._replace(before=placed(x.before), after=placed(x.after)) for x in filled]

    def _joined(
        self, firsts: list[_Wording], joiner: str, verb: CitedVerb, form: Form
    ) -> list[str]:
        """Each wording with the second verb, which repeats no auxiliary that the two may share."""
        grammar = self.grammar
        switches = [True] if verb.has_reflexive else _EITHER
        found = (self._wordings(verb, form._replace(reflexive=one)) for one in switches)
        seconds, texts = next(filter(None, found), []), []
        for first in firsts:
            second = next((x for x in seconds if x.slot == first.slot), None)
            if second is None:
                continue
            words = (*second.before, *second.after)
            can_share = any(second.slot in sharing.slots for sharing in grammar.sharing)
            if can_share and not verb.pronoun and not grammar.switch_words.issuperset(words):
                clitics = tuple(word for word in words if word in grammar.reflexives)
                second = second._replace(before=clitics, after=())
            texts.append(f"{first} {joiner} {second}")
        return list(dict.fromkeys(texts))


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
