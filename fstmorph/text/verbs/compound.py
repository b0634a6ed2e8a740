"""Analyse a text that is one verb group."""

from __future__ import annotations

import re
from collections.abc import Sequence

from fstmorph.errors import require_text
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.unknown.spelling import Spelling
from fstmorph.text.verbs.group import VerbGroup
from fstmorph.text.verbs.search import GroupSearch

# Stress marks, hyphens and invisible characters stay inside a word.
_TOKEN = re.compile(r"\w[\w\u0300-\u036f\u00ad\u200b-\u2011\u2060-]*|\S")


class VerbAnalyzer:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._spelling = Spelling(dictionary.archive.rules)
        self._search = GroupSearch(dictionary)

    def analyze(self, text: str, *, exact: bool = True) -> Sequence[VerbGroup]:
        """Every reading of the text as one verb form, best first.

        Unless `exact`, other words of the same clause may stand in and around it.
        """
        require_text("text", text)
        tokens = _TOKEN.findall(text)
        words = [at for at, token in enumerate(tokens) if any(map(str.isalnum, token))]
        if not words:
            return ()
        tokens = [self._respelt(token) for token in tokens[words[0] : words[-1] + 1]]
        readings = [self._readings(token) for token in tokens]
        return tuple(self._search.in_phrase(tokens, readings, exact))

    def _respelt(self, token: str) -> str:
        """The token as the lexicon lists it, since the templates' words are matched as text."""
        if self._dictionary.lookup(token):
            return token
        variants = self._spelling.variants(token)
        return next(filter(self._dictionary.lookup, variants), variants[-1])

    def _readings(self, token: str) -> Sequence[Analysis]:
        """A guess may be stepped over, but is never the verb: a VerbGroup cannot be marked so."""
        readings, verb = self._dictionary.analyze(token), self._search.grammar.pos
        return [one for one in readings if not (one.guessed and one.pos == verb)]
