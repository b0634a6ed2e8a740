"""Put the errors of spelling and of grammar in one order, with their messages."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from fstmorph.runtime.correcting.corrector import Corrector
from fstmorph.text.characters import plain_words
from fstmorph.text.pipeline import Pipeline
from fstmorph.text.proofreading.error_rules import ErrorRules
from fstmorph.text.proofreading.findings import Correction, Finding, Flaw
from fstmorph.text.proofreading.misspellings import Misspellings
from fstmorph.text.units import Sentence, as_read


class Proofreader:
    def __init__(self, pipeline: Pipeline, corrector: Corrector) -> None:
        dictionary = pipeline.tagger.dictionary
        self._pipeline = pipeline
        self._rules = ErrorRules(dictionary)
        self._misspellings = Misspellings(dictionary, corrector)
        self.errors = self._rules.errors

    def findings(self, text: str | Iterable[str], off: Collection[str] = ()) -> Iterator[Finding]:
        """No two overlap. `off` names the rules, or kinds of error, to keep quiet about."""
        for sentence in self._pipeline.tag(text):
            if (read := as_read(sentence)).tokens:
                yield from self._in_sentence(read, off)

    def _in_sentence(self, sentence: Sentence, off: Collection[str]) -> Iterator[Finding]:
        tokens = sentence.tokens
        words = plain_words([_text(sentence, token.start, token.end) for token in tokens])
        # A grammar rule says more about a word than that it is not listed, so it goes first.
        flaws = [*self._rules.find(tokens, words)]
        flaws += self._misspellings.find(sentence, words)
        taken: set[int] = set()
        kept = []
        for flaw in flaws:
            if taken.isdisjoint(places := range(flaw.first, flaw.end)):
                taken.update(places)
                kept.append(flaw)
        found = (self._finding(sentence, flaw) for flaw in sorted(kept))
        return (one for one in found if one.kind.name not in off and one.kind.rule not in off)

    def _finding(self, sentence: Sentence, flaw: Flaw) -> Finding:
        tokens = sentence.tokens[flaw.first : flaw.end]
        start, end, kind = tokens[0].start, tokens[-1].end, self.errors[flaw.error]
        text, message = _text(sentence, start, end), " / ".join(kind.messages.values())
        # A correction would wipe out any markup, stress mark or line break inside the error.
        is_bare = text.replace(" ", "").replace("-", "").isalpha()
        correction = Correction(start, end, text, kind.rule, message, flaw.suggestions)
        return Finding(correction, kind, flaw.is_certain and is_bare)


def _text(sentence: Sentence, start: int, end: int) -> str:
    return sentence.text[start - sentence.start : end - sentence.start]
