"""The grammar's rules for errors: patterns over tokens, each with the change that mends it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fstmorph.errors import LineError, unknown
from fstmorph.formats.capitals import in_case_of
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Statement
from fstmorph.runtime.analysis import Analysis, revised
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.word_forms import WordForms
from fstmorph.text.memo import Memo
from fstmorph.text.patterns import Patterns
from fstmorph.text.proofreading.findings import Flaw, KindOfError
from fstmorph.text.units import Token, chosen_first

ERRORS = Kind(
    "proofreading/errors.rules",
    run_on=(
        "list NAME = [WORD...]",
        "define NAME = [PATTERN...]",
        "rule CHANGE... = [PATTERN...]",
        "guess CHANGE... = [PATTERN...]",
    ),
    blocks=("error NAME [as RULE]",),
)
SPELLING = "spelling"
NO_ERROR = "NONE"
_TAGS = ("start", "capital", "capitals", "unlisted")
_CHANGE = re.compile(r'(\S+) -> (?:(between )?"([^"]*)"|([^\s"]+(?: [^\s"]+)*))')
# A reading that weighs this much more than the best one is too unlikely to raise or quiet an alarm.
_UNLIKELY = 4.0


class _Change(NamedTuple):
    """The cells to ask a word for, or else a text to put in its place or between two words."""

    error: str
    codes: list[str]
    text: str
    is_between: bool


class ErrorRules:
    def __init__(self, dictionary: Dictionary) -> None:
        file = self._file = dictionary.archive.rules.open(ERRORS)
        self._dictionary = dictionary
        self._forms = WordForms(dictionary)
        self.errors = dict(file.each(file.of("error"), self._error))
        if SPELLING not in self.errors:
            file.checks.report(file.fault(f"`error {SPELLING}` is missing"))
        rules = [one for one in file.of("rule", "guess") if one.fields[1] != NO_ERROR]
        self._changes = dict(file.each(rules, self._change))
        self._patterns = Patterns(file, _TAGS)
        # A token before the first, so that the start can be one of several contexts.
        self._start = self._patterns.spell("", [], ["start"], [])
        self._spelt: Memo[tuple[str, str, str, str, Analysis | None], str] = Memo(self._spell)

    def find(self, tokens: Sequence[Token], words: Sequence[str]) -> Iterator[Flaw]:
        """`words` are the tokens as they were typed."""
        spelt = [
            self._spelt[word, token.kind, token.upos, str(token.feats), token.analysis]
            for word, token in zip(words, tokens, strict=True)
        ]
        for first, last, label, is_guess in self._patterns.match([self._start, *spelt]):
            start, end = max(first - 1, 0), last - 1
            if start < end and (change := self._changes.get(label)):
                mended = self._mended(change, tokens[start:end], words[start:end])
                if mended and words[start] not in mended and self._is_word(mended[0]):
                    yield Flaw(start, end, change.error, mended, not is_guess)

    def _mended(self, change: _Change, tokens: Sequence[Token], words: Sequence[str]) -> list[str]:
        if change.is_between:
            return [change.text.join(words)]
        if not change.codes:
            return [in_case_of(words[0], change.text)]
        for reading in _likely(tokens[0].analysis, chosen_first(tokens[0])):
            for code in change.codes:
                if forms := self._forms.forms(revised(reading, form=words[0]), code):
                    return [" ".join([form, *words[1:]]) for form in forms]
        return []

    def _spell(self, key: tuple[str, str, str, str, Analysis | None]) -> str:
        word, kind, upos, feats, chosen = key
        readings = _likely(chosen, self._dictionary.analyze(word))
        tags = [kind, upos, *feats.split("|")]
        tags += ["capital"] * word[0].isupper() + ["capitals"] * (word.isupper() and len(word) > 1)
        tags += ["unlisted"] * (not self._is_word(word))
        return self._patterns.spell(word, [], tags, readings)

    def _is_word(self, word: str) -> bool:
        """Whether it is listed or made of listed words, so that its readings can be trusted."""
        last = re.split("[- ]", word)[-1]
        return bool(self._dictionary.lookup(last) or self._dictionary.unknown.built(last.lower()))

    def _error(self, statement: Statement) -> tuple[str, KindOfError]:
        lines = self._file.each(statement.needed_body, lambda x: x.parts("LANGUAGE MESSAGE..."))
        _, name, rule = statement.fields
        return name, KindOfError(name, rule or name, {line[0]: line[1] for line in lines})

    def _change(self, statement: Statement) -> tuple[str, _Change]:
        label = statement.fields[1]
        if not (match := _CHANGE.fullmatch(" ".join(label.split()))):
            raise LineError('expected ERROR -> and then CODE..., "TEXT" or between "TEXT"')
        rule, between, text, codes = match.groups("")
        if rule not in self.errors:
            raise LineError(unknown("error", rule, self.errors))
        return label, _Change(rule, list(map(self._file.code, codes.split())), text, bool(between))


def _likely(chosen: Analysis | None, readings: Sequence[Analysis]) -> list[Analysis]:
    least = min((reading.weight for reading in readings), default=0.0)
    return [one for one in readings if one == chosen or one.weight <= least + _UNLIKELY]
