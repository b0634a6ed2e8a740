"""A reading in the standard tagsets, by the tables in a grammar's `tagsets` folder."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from threading import Lock
from types import MappingProxyType

from fstmorph.errors import UsageError, unknown
from fstmorph.runtime.conditions import Conditions, read_statements
from fstmorph.runtime.tagtable import TagTable

SHARED_SETS = "tagsets/sets.rules"


class Tagsets:
    """Each table is parsed when first used, and remembers the tags that it has spelt."""

    def __init__(self, files: Mapping[str, str]) -> None:
        self._files = files
        self._parsing = Lock()
        self._tables: dict[str, TagTable] = {}
        self._features: dict[str, Mapping[str, str]] = {}

    def upos(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self.table("upos").tag(form, lemma, lexical, code)

    def msd(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self.table("msd").tag(form, lemma, lexical, code)

    def btb(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self.table("btb").tag(form, lemma, lexical, code)

    def unimorph(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self.table("unimorph").tag(form, lemma, lexical, code).replace(" ", ";")

    def feats(self, form: str, lemma: str, lexical: str, code: str) -> Mapping[str, str]:
        """Universal Dependencies features, read-only and in the order of CoNLL-U."""
        tag = self.table("feats").tag(form, lemma, lexical, code)
        features = self._features.get(tag)
        if features is None:
            pairs = sorted(_pairs(tag), key=lambda pair: pair[0].lower())
            features = self._features[tag] = MappingProxyType(dict(pairs))
        return features

    def check_features(self, features: Mapping[str, str]) -> None:
        """Refuse a feature or a value that `feats` never gives."""
        valid = self._valid_features
        for name, value in features.items():
            if name not in valid:
                raise UsageError(unknown("feature", name, sorted(valid)))
            if value not in valid[name]:
                raise UsageError(unknown(f"{name} value", value, sorted(valid[name])))

    @cached_property
    def _valid_features(self) -> dict[str, set[str]]:
        valid: dict[str, set[str]] = {}
        for name, value in _pairs(" ".join(self.table("feats").texts())):
            valid.setdefault(name, set()).add(value)
        return valid

    @cached_property
    def shared(self) -> Conditions:
        """The sets that all tables share. Its `key` covers every table parsed so far."""
        conditions = Conditions()
        if SHARED_SETS in self._files:
            for statement in read_statements(self._files, SHARED_SETS, ["set"]):
                conditions.define(statement)
        return conditions

    def table(self, name: str) -> TagTable:
        table = self._tables.get(name)
        if table is None:
            with self._parsing:
                table = TagTable(self._files, f"tagsets/{name}.rules", self.shared)
                self._tables[name] = table
        return table


def _pairs(text: str) -> list[tuple[str, str]]:
    return [(name, value) for name, _, value in (item.partition("=") for item in text.split())]
