"""From a verb as people cite it, with its clitics, to its simple forms."""

from __future__ import annotations

from typing import NamedTuple

from fstmorph.formats.verb_rows import slot
from fstmorph.grammar.verbs.verb_grammar import Citation, VerbGrammar
from fstmorph.rules.facts import Reading
from fstmorph.runtime.dictionary import Dictionary

# The forms of each slot, by the lexical tag that keeps homonyms apart.
Homonyms = dict[str, dict[str, list[str]]]


class CitedVerb(NamedTuple):
    """`pronoun` is the first form of the clitic that stands for the verb's subject, if one does."""

    lemma: str
    homonyms: Homonyms
    has_reflexive: bool = False
    is_impersonal: bool = False
    pronoun: str = ""


def cited_verb(dictionary: Dictionary, grammar: VerbGrammar, text: str, guess: bool) -> CitedVerb:
    """It has no forms if the text cites no verb."""
    first, *clitics = text.split() or [""]
    if first in grammar.reflexives and len(clitics) == 1:
        first, clitics = clitics[0], [first]
    if clitics or not dictionary.paradigm(first, grammar.pos):
        for citation in grammar.citations:
            is_meant = citation.is_impersonal and citation.clitics == tuple(clitics)
            if is_meant and (verb := _impersonal(dictionary, grammar, first, citation)):
                return verb
    if not clitics or clitics[-1] not in grammar.reflexives:
        return _verb(dictionary, grammar, " ".join([first, *clitics]), guess)
    lemma, homonyms, *_ = _verb(dictionary, grammar, " ".join([first, *clitics[:-1]]), guess)
    fitting = {
        lexical: cells
        for lexical, cells in homonyms.items()
        if grammar.reflexive_of(lemma, lexical) == clitics[-1]
    }
    optional = {
        f"{lexical}+{citation.mark}": cells
        for citation in grammar.citations
        if citation.mark and citation.clitics == (clitics[-1],)
        for lexical, cells in homonyms.items()
        if citation.holds(Reading(lemma, lemma, lexical, ""))
    }
    return CitedVerb(lemma, fitting or optional, has_reflexive=True)


def _verb(dictionary: Dictionary, grammar: VerbGrammar, lemma: str, guess: bool) -> CitedVerb:
    homonyms: Homonyms = {}
    for cell in dictionary.paradigm(lemma, grammar.pos, guess):
        homonyms.setdefault(cell.lexical, {}).setdefault(slot(cell.code), []).append(cell.form)
        lemma = cell.lemma
    return CitedVerb(lemma, homonyms)


def _impersonal(
    dictionary: Dictionary, grammar: VerbGrammar, form: str, citation: Citation
) -> CitedVerb | None:
    for reading in dictionary.analyze(form, guess=False):
        is_cited = reading.pos == grammar.pos and slot(reading.code) == grammar.cited_slot
        if is_cited and citation.holds(reading):
            cells = _verb(dictionary, grammar, reading.lemma, False).homonyms[reading.lexical]
            pronoun, *reflexive = citation.clitics or [""]
            return CitedVerb(
                reading.lemma, {reading.lexical: cells}, bool(reflexive), True, pronoun
            )
    return None
