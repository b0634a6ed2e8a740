"""A reading in the standard tagsets, by the tables in a grammar's `tagsets` folder."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType

from fstmorph.errors import UsageError, unknown
from fstmorph.runtime.conditions import Conditions
from fstmorph.runtime.tagsets.slots import TagTable, shared_conditions


class Tagsets:
    """Each table is parsed when first used, and remembers the tags that it has spelt."""

    def __init__(self, files: Mapping[str, str]) -> None:
        self._files = files
        self._tables: dict[str, TagTable] = {}
        self._features: dict[str, Mapping[str, str]] = {}

    def upos(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self._table("upos").tag(form, lemma, lexical, code)

    def msd(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self._table("msd").tag(form, lemma, lexical, code)

    def btb(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self._table("btb").tag(form, lemma, lexical, code)

    def unimorph(self, form: str, lemma: str, lexical: str, code: str) -> str:
        return self._table("unimorph").tag(form, lemma, lexical, code).replace(" ", ";")

    def feats(self, form: str, lemma: str, lexical: str, code: str) -> Mapping[str, str]:
        """Universal Dependencies features, read-only and in the order of CoNLL-U."""
        tag = self._table("feats").tag(form, lemma, lexical, code)
        features = self._features.get(tag)
        if features is None:
            features = self._features[tag] = MappingProxyType(dict(sorted_features(tag)))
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
        for name, value in sorted_features(" ".join(self._table("feats").texts())):
            valid.setdefault(name, set()).add(value)
        return valid

    def _table(self, name: str) -> TagTable:
        table = self._tables.get(name)
        if table is None:
            table = self._tables[name] = read_table(
                self._files, name, shared_conditions(self._files)
            )
        return table


def read_table(files: Mapping[str, str], name: str, shared: Conditions) -> TagTable:
    return TagTable(files, f"tagsets/{name}.rules", shared)


def sorted_features(tag: str) -> list[tuple[str, str]]:
    """The names and values in what the `feats` table spells, in the order of CoNLL-U."""
    pairs = (item.partition("=") for item in tag.split())
    return sorted(((name, value) for name, _, value in pairs), key=lambda pair: pair[0].lower())
