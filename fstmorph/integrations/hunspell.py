"""The one-word forms as a Hunspell dictionary: a `.dic` of roots and an `.aff` of their affixes."""

from __future__ import annotations

import string
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from fstmorph.integrations.affix_classes import Root, Suffix, roots
from fstmorph.runtime.archive import BUNDLED
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.version import __version__

_LICENCE = (
    "The bundled words derive from BG Office (Radostin Radnev and contributors), and are under the",
    "GNU General Public License, version 2. Pass on fstmorph's files COPYING and NOTICE with them.",
)
_TYPED_FOR = {"\u2010": "-", "\u2011": "-", "\u2019": "'"}
_PLAIN = str.maketrans(_TYPED_FOR)
_NO_SUGGEST = 1
_LAST_FLAG = 65_000
_MOST_BYTES = 255

# A root, and whether its forms are rare.
Entry = tuple[Root, bool]
# A prefix, or a class of suffixes.
Affix = str | tuple[Suffix, ...]


def hunspell_texts(dictionary: Dictionary) -> tuple[str, str]:
    """The `.dic` and the `.aff`."""
    entries = set(_entries(dictionary))
    flags = _flags(entries)
    lines = sorted({line for root, rare in entries for line in _dic_lines(root, rare, flags)})
    comments = [f"Written by fstmorph {__version__}."]
    if dictionary.archive.path == BUNDLED:
        comments += _LICENCE
    aff = [*(f"# {line}" for line in comments), *_settings(entries), *_affix_lines(flags)]
    return _text([str(len(lines)), *lines]), _text(aff)


def _entries(dictionary: Dictionary) -> Iterator[Entry]:
    paradigms: dict[tuple[str, str], set[str]] = defaultdict(set)
    in_use = set()
    for lemma in dictionary.lexicon.lemmas():
        for reading in dictionary.lexicon.forms(lemma):
            if _can_be_listed(reading.form):
                form = _as_converted(reading.form)
                paradigms[lemma, reading.lexical].add(form)
                if not reading.rare:
                    in_use.add(form)
    for (lemma, _), forms in paradigms.items():
        # Hunspell withholds a whole root from its suggestions, so rare forms get their own.
        for rare, part in ((False, forms & in_use), (True, forms - in_use)):
            yield from ((root, rare) for root in roots(lemma, part, _takes_affixes))


def _as_converted(form: str) -> str:
    """Hunspell looks a word up only after the ICONV table has changed it."""
    return unicodedata.normalize("NFC", form if form.isalpha() else form.translate(_PLAIN))


def _can_be_listed(form: str) -> bool:
    """A last backslash would escape the slash before the flags."""
    return form.split() == [form] and form[-1] != "\\" and len(form.encode()) <= _MOST_BYTES


def _takes_affixes(form: str) -> bool:
    """An affix has no escape for a slash, and 0 stands for an empty one."""
    return "/" not in form and form[-1] != "0"


def _flags(entries: Iterable[Entry]) -> dict[Affix, int]:
    """The commonest affixes get the shortest numbers. Those of a single root get none."""
    counts: Counter[Affix] = Counter()
    for root, _ in sorted(entries):
        counts.update(root.prefixes)
        if root.suffixes:
            counts[root.suffixes] += 1
    shared = (affix for affix, count in counts.most_common() if count > 1)
    return dict(zip(shared, range(_NO_SUGGEST + 1, _LAST_FLAG), strict=False))


def _dic_lines(root: Root, rare: bool, flags: dict[Affix, int]) -> Iterator[str]:
    """A line for the root, and more for the forms whose affixes have no flag."""
    has_class = root.suffixes in flags
    for word, prefixes, suffixes in [root] if has_class else root.unsuffixed():
        own = [_NO_SUGGEST] * rare + ([flags[suffixes]] if has_class else [])
        yield _dic_line(word, own + [flags[prefix] for prefix in prefixes if prefix in flags])
        yield from (_dic_line(prefix + word, own) for prefix in prefixes if prefix not in flags)


def _dic_line(word: str, flags: Sequence[int]) -> str:
    escaped = word.replace("/", "\\/")
    return f"{escaped}/{','.join(map(str, sorted(flags)))}" if flags else escaped


def _settings(entries: Iterable[Entry]) -> Iterator[str]:
    counts: Counter[str] = Counter()
    for root, _ in entries:
        counts.update("".join([root.word, *root.prefixes, *(add for _, add in root.suffixes)]))
    used = sorted(counts, key=lambda x: (-counts[x], x))
    conversions = {typed: plain for typed, plain in _TYPED_FOR.items() if plain in counts}
    for letter in filter(str.isalpha, used):
        for one in (letter, letter.upper()):
            if (decomposed := unicodedata.normalize("NFD", one)) != one:
                conversions[decomposed] = one
    inside_words = {x for x in "".join([*used, *conversions]) if not x.isalpha()}
    if not inside_words.isdisjoint(string.digits):
        inside_words.update(string.digits)
    yield from ("SET UTF-8", "FLAG num", f"NOSUGGEST {_NO_SUGGEST}")
    # With a hyphen to try, Hunspell would suggest compounds that it then rejects.
    if tried := "".join(filter(str.isalpha, used)):
        yield f"TRY {tried}"
    if inside_words:
        yield f"WORDCHARS {''.join(sorted(inside_words))}"
    # By default Hunspell also breaks inside a word, and so accepts any two words with a hyphen.
    yield from _table("BREAK", ["^-", "-$"])
    yield from _table("ICONV", [" ".join(pair) for pair in sorted(conversions.items())])


def _affix_lines(flags: dict[Affix, int]) -> Iterator[str]:
    # A prefix is often typed without its hyphen.
    prefixes = [affix for affix in flags if isinstance(affix, str) and affix[:-1].isalpha()]
    yield from _table("REP", [f"^{prefix[:-1]} {prefix}" for prefix in prefixes])
    for affix, flag in flags.items():
        kind, rules = ("PFX", (("", affix),)) if isinstance(affix, str) else ("SFX", affix)
        yield from ("", f"{kind} {flag} Y {len(rules)}")
        yield from (f"{kind} {flag} {strip or 0} {add or 0} ." for strip, add in rules)


def _table(name: str, rows: Sequence[str]) -> list[str]:
    return [f"{name} {row}" for row in (len(rows), *rows)] if rows else []


def _text(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)
