"""The readings that a row gives a verb: under its own lemma, and as it is cited with clitics."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from fstmorph.formats.verb_rows import VOICES, Row, slot
from fstmorph.grammar.verbs.verb_grammar import Citation, Subject, VerbGrammar
from fstmorph.rules.facts import Reading
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.verbs.group import VerbGroup, verb_group
from fstmorph.text.verbs.words import Verb


class Citing:
    def __init__(self, dictionary: Dictionary, grammar: VerbGrammar) -> None:
        self._dictionary = dictionary
        self._grammar = grammar
        # A row that shows no gender may be impersonal too.
        self._impersonal = {grammar.impersonal, grammar.impersonal._replace(gender=None)}
        # For each form of a pronoun, how it is cited and whom it stands for.
        self.pronouns: dict[str, list[tuple[str, Subject]]] = {}
        for cited, forms in grammar.pronouns.items():
            for subject, spellings in forms.items():
                for spelling in spellings:
                    self.pronouns.setdefault(spelling, []).append((cited, subject))

    def plain(self, row: Row, verb: Verb) -> Iterator[VerbGroup]:
        """Where the row has no pronoun for its subject."""
        allows = self._grammar.allows
        if allows(row.conditions, verb.lemma, verb.lexical):
            yield verb_group(verb.lemma, row.form)
            if not row.form.reflexive and any(self._citations(row, verb, ())):
                yield verb_group(self._third_person(verb), row.form)
        elif row.form.reflexive:
            for citation in filter(_holds_for(verb), self._grammar.citations):
                lexical = f"{verb.lexical}+{citation.mark}"
                if citation.mark and allows(row.conditions, verb.lemma, lexical):
                    yield verb_group(" ".join([verb.lemma, *citation.clitics]), row.form)

    def with_pronoun(
        self, row: Row, verb: Verb, pronoun: str, is_alone: bool, in_text: bool
    ) -> Iterator[VerbGroup]:
        """A pronoun that `is_alone` was read in the place of the row's reflexive."""
        grammar = self._grammar
        if not (row.form.reflexive and grammar.allows(row.conditions, verb.lemma, verb.lexical)):
            return
        for cited, subject in self.pronouns[pronoun]:
            clitics = (cited,) if is_alone else (cited, grammar.reflexive)
            if any(x.in_text or not in_text for x in self._citations(row, verb, clitics)):
                form = row.form._replace(reflexive=not is_alone, **subject._asdict())
                yield verb_group(" ".join([self._third_person(verb), *clitics]), form)

    def _citations(self, row: Row, verb: Verb, clitics: tuple[str, ...]) -> Iterator[Citation]:
        """Those of an impersonal verb with these clitics, if the row may be impersonal."""
        if row.form.voice == VOICES[0] and row.form.subject in self._impersonal:
            fitting = (
                x for x in self._grammar.citations if x.is_impersonal and x.clitics == clitics
            )
            yield from filter(_holds_for(verb), fitting)

    def _third_person(self, verb: Verb) -> str:
        cells = self._dictionary.lexicon.forms(verb.lemma)
        cited = (x for x in cells if slot(x.code) == self._grammar.cited_slot)
        return next((x.form for x in cited if x.lexical == verb.lexical), verb.lemma)


def _holds_for(verb: Verb) -> Callable[[Citation], bool]:
    reading = Reading(verb.lemma, verb.lemma, verb.lexical, "")
    return lambda citation: citation.holds(reading)
