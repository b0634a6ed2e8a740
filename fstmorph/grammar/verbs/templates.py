"""Derive every row of the conjugation from a grammar's templates.

A template is varied in four steps: voice, then negative and reflexive, then the subject, and last
the order of its clitics, which depends on the person of the auxiliary.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from fstmorph.formats.verb_rows import LAST, Form, Row
from fstmorph.grammar.verbs.clitics import CliticRules, Words
from fstmorph.grammar.verbs.verb_grammar import SILENT, SWITCHES, Subject, Template, VerbGrammar


class _Variant(NamedTuple):
    """A template in one voice. `kind` is active, passive or copula."""

    kind: str
    words: Words
    head: str
    generated: bool


class _Phrase(NamedTuple):
    """The words for one subject, in one order."""

    words: Words
    head: int
    stands_alone: bool


def derive(grammar: VerbGrammar) -> list[Row]:
    """Each row once, in the order of the templates, the generated ones ranked within their form."""
    deriver = _Deriver(grammar)
    rows: dict[tuple[Words, Form, tuple[str, ...], str | None], Row] = {}
    ranks: Counter[Form] = Counter()
    for template in grammar.templates:
        for form, phrase, conditions, lemma, generated in deriver.rows(template):
            key = phrase.words, form, conditions, lemma
            known = rows.get(key)
            if known is None or (generated and not known.is_generated):
                rank = ranks[form] if generated else LAST if template.is_last else None
                ranks[form] += generated
                rows[key] = Row(phrase.words, form, phrase.head, conditions, lemma, rank)
    return list(rows.values())


class _Deriver:
    def __init__(self, grammar: VerbGrammar) -> None:
        self.grammar = grammar
        self.orders = cache(CliticRules(grammar).orders)
        self.reflexive_place = grammar.reflexive_place
        self.negative_place = grammar.negative_place
        self.reflexives = self._reflexives()
        self.gendered_words = {name for name, one in grammar.series.items() if one.shows_gender}
        self.drop_terms = frozenset().union(*(term for one in grammar.drops for term in one.terms))
        self.agreeing = cache(self._agreeing)
        self.subjects = cache(self._subjects)
        self.phrases = cache(lambda *arguments: list(self._phrases(*arguments)))

    def rows(
        self, template: Template
    ) -> Iterator[tuple[Form, _Phrase, tuple[str, ...], str | None, bool]]:
        questions = (False, True) if self.grammar.question else (False,)
        for voiced in self._voices(template):
            voice = "passive" if voiced.kind == "passive" else "active"
            lemma = self.grammar.copula_lemma if voiced.kind == "copula" else None
            for (variant, reflexive, negative), question, tense in product(
                self._switched(voiced), questions, template.tenses
            ):
                switches = reflexive, negative, question
                facts = {voice, voiced.kind, template.mood, tense, *template.words}
                facts.update(n if on else f"!{n}" for n, on in zip(SWITCHES, switches, strict=True))
                gendered = not self.gendered_words.isdisjoint(variant.words)
                polite = tuple(x for w in variant.words for x in self.grammar.polite.get(w, ()))
                for subject, barred in self.subjects(self.drop_terms & facts, gendered, polite):
                    form = Form(tense, template.mood, voice, *switches, *subject)
                    for phrase, needed in self.phrases(variant, subject, question):
                        conditions = () if lemma else needed + barred
                        is_generated = variant.generated and phrase.stands_alone
                        yield form, phrase, conditions, lemma, is_generated

    def _voices(self, template: Template) -> Iterator[_Variant]:
        yield _Variant("active", template.words, template.main, template.generated)
        at = template.words.index(template.main)
        before, after = template.words[:at], template.words[at + 1 :]
        participle = self.grammar.passive_participle
        for kind, rules in (("passive", self.grammar.passive), ("copula", self.grammar.copula)):
            fitting = (
                rule.auxiliaries
                for rule in rules
                if rule.main == template.main
                and (not rule.beside or rule.beside.intersection(template.words))
            )
            for auxiliary, generated in next(fitting, ()):
                verbs = (auxiliary, participle) if kind == "passive" else (auxiliary,)
                words = (*before, *verbs, *after)
                yield _Variant(kind, words, verbs[-1], template.generated and generated)

    def _switched(self, variant: _Variant) -> Iterator[tuple[_Variant, bool, bool]]:
        """The variant with and without its bracketed words: (variant, reflexive, negative)."""
        negatives = self.grammar.negatives
        choices: list[tuple[str | None, ...]] = []
        for word in variant.words:
            if word == self.negative_place:
                choices.append((None, negatives[0]))
            else:
                choices.append((None, word) if word == self.reflexive_place else (word,))
        for choice in product(*choices):
            words = tuple(word for word in choice if word)
            reflexive = self.reflexive_place in words
            negative = any(word in negatives for word in words)
            yield variant._replace(words=words), reflexive, negative
            if self._can_front(words, variant.head):
                fronted = (variant.head, *words[:-1])
                yield variant._replace(words=fronted, generated=False), reflexive, negative

    def _can_front(self, words: Words, head: str) -> bool:
        passed = set(words[:-1]) - {self.reflexive_place}
        return (
            words[-1] == head and bool(passed) and passed <= self.grammar.fronting.get(head, set())
        )

    def _subjects(
        self, facts: frozenset[str], gendered: bool, polite: tuple[Subject, ...]
    ) -> list[tuple[Subject, Words]]:
        """The subjects that are not dropped, each with the conditions that a verb must fail."""
        of_any_subject = facts.union(self.grammar.subject_terms)
        drops = [drop for drop in self.grammar.drops if drop.applies(of_any_subject)]
        found = []
        for subject in (*self.grammar.all_subjects(gendered), *polite):
            known = facts.union(map(str, subject))
            applying = [drop for drop in drops if drop.applies(known)]
            if all(drop.condition for drop in applying):
                barred = sorted({f"not {drop.condition}" for drop in applying})
                found.append((subject, tuple(barred)))
        return found

    def _phrases(
        self, variant: _Variant, subject: Subject, question: bool
    ) -> Iterator[tuple[_Phrase, tuple[str, ...]]]:
        """Each wording and order, with the conditions that its reflexive clitic calls for."""
        cells = [self.agreeing(word, subject) for word in variant.words]
        head_at = _last_index(variant.words, variant.head)
        for wording, chosen in enumerate(product(*cells)):
            if chosen[head_at] == SILENT:
                continue
            spoken = tuple([word for word in chosen if word != SILENT])
            for order, words in enumerate(self.orders(spoken, question)):
                phrase = _Phrase(words, _last_index(words, chosen[head_at]), wording == order == 0)
                if self.reflexive_place not in words:
                    yield phrase, ()
                    continue
                for clitic, needed in self.reflexives:
                    filled = tuple([clitic if w == self.reflexive_place else w for w in words])
                    yield _Phrase(filled, phrase.head, phrase.stands_alone), needed

    def _agreeing(self, word: str, subject: Subject) -> Words:
        series = self.grammar.series.get(word)
        return series.agreeing(subject) if series else (word,)

    def _reflexives(self) -> list[tuple[str, tuple[str, ...]]]:
        """Each reflexive clitic. A verb must meet its condition, and fail the earlier ones."""
        found = []
        earlier: tuple[str, ...] = ()
        for clitic, condition in self.grammar.reflexives.items():
            found.append((clitic, (*earlier, condition) if condition else earlier))
            earlier += (f"not {condition}",) if condition else ()
        return found


def _last_index(words: Words, word: str) -> int:
    return len(words) - 1 - words[::-1].index(word)
