"""Fold paradigms into roots with shared sets of affixes, which spell the same forms and no more."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from os.path import commonprefix
from typing import NamedTuple

# What to take off the end of a root, and what to add then.
Suffix = tuple[str, str]


class Root(NamedTuple):
    """A form from which others are made. Each prefix goes with it and with each of its suffixes."""

    word: str
    prefixes: tuple[str, ...] = ()
    suffixes: tuple[Suffix, ...] = ()

    def unsuffixed(self) -> Iterator[Root]:
        """The same forms with no suffixes, as a root for each."""
        for strip, add in (("", ""), *self.suffixes):
            yield Root(self.word.removesuffix(strip) + add, self.prefixes)


def roots(lemma: str, forms: set[str], takes_affixes: Callable[[str], bool]) -> Iterator[Root]:
    yield from (Root(form) for form in forms if not takes_affixes(form))
    groups: dict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    for form, prefixes in _prefixes_of(set(filter(takes_affixes, forms))).items():
        # A suffix may not replace a whole root, so a suppletive stem starts a group of its own.
        groups[form[0], tuple(sorted(prefixes))].append(form)
    for (_, shared), group in groups.items():
        word = lemma if lemma in group else min(group, key=lambda form: (len(form), form))
        yield Root(word, shared, tuple(sorted(_suffix(word, x) for x in group if x != word)))


def _prefixes_of(forms: set[str]) -> dict[str, list[str]]:
    """A prefix is what a hyphen joins to another of the forms."""
    found: dict[str, list[str]] = {}
    for form in sorted(forms, key=len):
        first, hyphen, rest = form.partition("-")
        if rest in found:
            found[rest].append(first + hyphen)
        else:
            found[form] = []
    return found


def _suffix(word: str, form: str) -> Suffix:
    shared = len(commonprefix([word, form]))
    return word[shared:], form[shared:]
