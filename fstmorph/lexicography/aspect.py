"""Aspect pairs: the rules propose a verb's partners, and the dictionary confirms them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from itertools import product

from fstmorph.errors import require_text
from fstmorph.formats.verb_rows import SYMBOLS, slot
from fstmorph.grammar.verbs.verb_grammar import VerbGrammar
from fstmorph.lexicography.derivations import DERIVE, SETTINGS, Derivation, DerivationReader, Side
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.walking.verb_automata import Generator
from fstmorph.synthesis.cited_verbs import cited_verb

ASPECT = Kind(
    "lexicography/aspect.rules",
    lines=SETTINGS,
    blocks=(
        DERIVE,
        "pair CONDITION... with CONDITION...",
        "prefix CONDITION... to CONDITION...",
        "unpaired",
    ),
)
_Pairs = list[tuple[str, str]]


class _ListedPairs:
    """Pairs that are given one by one. It answers as a `Derivation` does."""

    def __init__(self, derived: Side, base: Side, pairs: _Pairs) -> None:
        self.derived, self.base = derived, base
        self._bases: dict[str, list[str]] = {}
        self._derivatives: dict[str, list[str]] = {}
        for imperfective, perfective in pairs:
            self._bases.setdefault(imperfective, []).append(perfective)
            self._derivatives.setdefault(perfective, []).append(imperfective)

    def bases(self, word: str) -> Iterator[tuple[str, int]]:
        return ((base, 0) for base in self._bases.get(word, ()))

    def derivatives(self, word: str) -> Iterator[str]:
        return iter(self._derivatives.get(word, ()))


class AspectRules:
    """`pairings` are in the file's order. In each, the `derived` side is the imperfective."""

    def __init__(self, book: RuleBook) -> None:
        self.pairings: list[Derivation | _ListedPairs] = []
        self.unpaired: set[tuple[str, str]] = set()
        self._file = book.open(ASPECT)
        self._reader = DerivationReader(self._file)
        self._file.read(self._read)

    def _read(self, statement: Statement) -> None:
        match statement.fields:
            case ["unpaired"]:
                self.unpaired.update(self._pairs(statement, _named))
            case ("pair" | "prefix") as keyword, *conditions:
                imperfective, perfective = (Side(self._file.test(x), False) for x in conditions)
                pairs = self._pairs(statement, _named if keyword == "pair" else _prefixed)
                self.pairings.append(_ListedPairs(imperfective, perfective, pairs))
            case _:
                self.pairings += self._reader.read(statement)

    def _pairs(self, statement: Statement, read: Callable[[Line], _Pairs]) -> _Pairs:
        return [pair for row in self._file.each(statement.body, read) for pair in row]


def _named(line: Line) -> _Pairs:
    imperfectives, perfectives = line.parts("IMPERFECTIVE... -> PERFECTIVE...")
    return list(product(imperfectives.split(), perfectives.split()))


def _prefixed(line: Line) -> _Pairs:
    prefix, verbs = line.parts("PREFIX -> IMPERFECTIVE...")
    return [(verb, prefix + verb) for verb in verbs.split()]


class AspectPairs:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._rules = AspectRules(dictionary.archive.rules)

    def partners(self, lemma: str) -> list[str]:
        """Those of every verb with this lemma. Its clitics, if it is cited with any, are kept."""
        require_text("lemma", lemma)
        words = lemma.split()
        if len(words) > 1:
            return self._of_cited(words)
        cells = self._dictionary.paradigm(words[0]) if words else ()
        return self.of(cells[0].lemma, {cell.lexical for cell in cells}) if cells else []

    def of(self, lemma: str, lexicals: Collection[str]) -> list[str]:
        """The partners of those homonyms that have these lexical tags.

        An earlier statement's come first, and of one statement's the commonest.
        """
        verbs = [Reading(lemma, lemma, lexical, "") for lexical in lexicals]
        unpaired, partners = self._rules.unpaired, []
        for rule in self._rules.pairings:
            found: list[Analysis] = []
            if any(map(rule.derived.admits, verbs)):
                for other, _ in rule.bases(lemma):
                    if (lemma, other) not in unpaired:
                        found += self._listed(other, rule.base)
            if any(map(rule.base.admits, verbs)):
                for other in rule.derivatives(lemma):
                    # Only `bases` heeds `shortest`, and a pair must hold both ways.
                    if (other, lemma) not in unpaired and lemma in dict(rule.bases(other)):
                        found += self._listed(other, rule.derived)
            partners += [one.lemma for one in sorted(found, key=lambda one: one.weight)]
        return [other for other in dict.fromkeys(partners) if other != lemma]

    def _listed(self, lemma: str, side: Side) -> list[Analysis]:
        readings = self._dictionary.lookup(lemma)
        return [found for found in readings if found.lemma == lemma and side.admits(found)]

    def _of_cited(self, words: list[str]) -> list[str]:
        """A partner counts if it can be cited with the same words after it."""
        dictionary, grammar = self._dictionary, self._verb_grammar
        if grammar is None:
            return []
        if words[0] in grammar.reflexives:
            words = [*words[1:], words[0]]
        verb = cited_verb(dictionary, grammar, " ".join(words), False)
        partners = self.of(verb.lemma.partition(" ")[0], verb.homonyms)
        if verb.is_impersonal:
            partners = [form for other in partners for form in self._as_impersonal(other, grammar)]
        cited = (" ".join([other, *words[1:]]) for other in dict.fromkeys(partners))
        return [text for text in cited if cited_verb(dictionary, grammar, text, False).homonyms]

    def _as_impersonal(self, lemma: str, grammar: VerbGrammar) -> list[str]:
        cells = self._dictionary.paradigm(lemma, grammar.pos)
        return [cell.form for cell in cells if slot(cell.code) == grammar.cited_slot]

    @cached_property
    def _verb_grammar(self) -> VerbGrammar | None:
        archive = self._dictionary.archive
        return Generator(archive).grammar if SYMBOLS in archive else None
