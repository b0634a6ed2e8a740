"""A reading in the standard tagsets, by the rules in a grammar's `tagsets` folder."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, cached_property

from fstmorph.errors import UsageError, unknown
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import HasReading, Reading
from fstmorph.runtime.tagsets.frozen import FrozenDict
from fstmorph.runtime.tagsets.slots import Speller, slot_kind

TAGSETS = {x: slot_kind(f"tagsets/{x}.rules") for x in ("upos", "feats", "msd", "btb", "unimorph")}
# The sorts of names that the rules for Universal Dependencies declare.
UD_TAG, UD_FEATURE = "tag", "UD feature"


class Tagsets:
    """Each file is parsed when first used, and remembers the tags that it has spelt."""

    def __init__(self, book: RuleBook) -> None:
        self._book = book
        self.speller = cache(self._speller)

    def tag(self, name: str, reading: Reading | HasReading) -> str:
        """UniMorph's items are joined as that tagset joins them."""
        return self.speller(name).tag(reading).replace(" ", ";" if name == "unimorph" else " ")

    def feats(self, reading: Reading | HasReading) -> Mapping[str, str]:
        """Universal Dependencies features, read-only and in the order of CoNLL-U."""
        return _features(self.tag("feats", reading))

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
        for name, value in sorted_features(" ".join(self.speller("feats").texts())):
            valid.setdefault(name, set()).add(value)
        return valid

    def _speller(self, name: str) -> Speller:
        speller, checks = Speller(self._book.open(TAGSETS[name])), self._book.checks
        if checks.is_collecting and name in ("upos", "feats"):
            tags = " ".join(speller.texts()).split()
            checks.declare(UD_TAG, tags)
            checks.declare(UD_FEATURE, (tag.split("=")[0] for tag in tags if "=" in tag))
        return speller


@cache
def _features(tag: str) -> Mapping[str, str]:
    return FrozenDict(sorted_features(tag))


def sorted_features(tag: str) -> list[tuple[str, str]]:
    """The names and values in what the `feats` rules spell, in the order of CoNLL-U."""
    pairs = (item.partition("=") for item in tag.split())
    return sorted(((name, value) for name, _, value in pairs), key=lambda pair: pair[0].lower())
