"""Counts over a dictionary and over a text: sizes, tagsets, homonymy and endings."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from fstmorph.formats.dela import parse_entry
from fstmorph.formats.type_index import TYPE_INDEX
from fstmorph.lexicography.analogy import read_type_index
from fstmorph.rules.kinds import SHARED
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.tagsets.slots import Speller
from fstmorph.runtime.tagsets.standard import TAGSETS

TOTAL = "all"
WITHIN, ACROSS = "within a lemma", "across lemmas"

# Each tagset is the files that together spell its tag.
_TAGSETS = {"ud": ("upos", "feats"), "msd": ("msd",), "btb": ("btb",), "unimorph": ("unimorph",)}

Row = dict[str, str | int | float]


class Homonymy(NamedTuple):
    """A type of homonymy: the cells that one string stands for, such as `A:sn = ADV`."""

    kind: str
    cells: str


class DictionaryReports:
    """Each report reads every record of the dictionary once, which takes seconds."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary

    def sizes(self) -> list[Row]:
        """Lemmas, records, distinct forms and one-word inflectional types, by part of speech."""
        lemmas: Counter[str] = Counter()
        records: Counter[str] = Counter()
        forms: dict[str, set[str]] = defaultdict(set)
        for cells in self._paradigms():
            parts = [cell.pos for cell in cells]
            lemmas.update({*parts, TOTAL})
            records.update(parts)
            for pos, cell in zip(parts, cells, strict=True):
                forms[pos].add(cell.form)
        records[TOTAL] = records.total()
        forms[TOTAL] = set().union(*forms.values())
        types = self._types_in_use()
        return [
            {
                "pos": pos,
                "lemmas": lemmas[pos],
                "records": records[pos],
                "forms": len(forms[pos]),
                "types": types[pos],
            }
            for pos in _commonest_first(lemmas)
        ]

    def tagsets(self) -> list[Row]:
        """For each tagset and part of speech: the tags in use, and the records for each tag."""
        book = self._dictionary.archive.rules
        shared = book.open(SHARED)
        spellers = {
            name: [Speller(book.open(TAGSETS[part], shared)) for part in parts]
            for name, parts in _TAGSETS.items()
            if all(book.paths_of(TAGSETS[part]) for part in parts)
        }
        # Records about which the rules know the same facts get the same tags.
        terms = shared.terms
        kinds: Counter[tuple[int, str, str]] = Counter()
        for cells in self._paradigms():
            of_lemma = terms.of_lemma(cells[0].lemma)
            kinds.update([(of_lemma | terms.of_form(a.form), a.lexical, a.code) for a in cells])
        records: Counter[str] = Counter()
        tags: dict[tuple[str, str], set[tuple[str, ...]]] = defaultdict(set)
        for (word_facts, lexical, code), count in kinds.items():
            facts = terms.with_tag(word_facts, lexical, code)
            for pos in (lexical.partition("+")[0], TOTAL):
                records[pos] += count
                tags["dela", pos].add((lexical, code))
                for name, parts in spellers.items():
                    tags[name, pos].add(tuple(part.spell(facts) for part in parts))
        return [
            {
                "tagset": name,
                "pos": pos,
                "tags": len(tags[name, pos]),
                "records per tag": round(records[pos] / len(tags[name, pos]), 1),
            }
            for name in ("dela", *spellers)
            for pos in _commonest_first(records)
        ]

    def homonymy(self) -> list[Row]:
        """The types of homonymy, with the number of distinct forms of each."""
        lookup = self._dictionary.lookup
        forms: dict[Homonymy, set[str]] = defaultdict(set)
        for cells in self._paradigms():
            for form in {cell.form for cell in cells}:
                if len(readings := lookup(form)) > 1 and (found := homonymy_of(readings)):
                    forms[found].add(form)
        return [
            {**found._asdict(), "forms": len(forms[found]), "example": self._example(forms[found])}
            for found in sorted(forms, key=lambda found: (-len(forms[found]), found))
        ]

    def ending(self, ending: str) -> list[Row]:
        """The parts of speech of the forms with this ending, and with each shorter one."""
        forms: dict[str, set[str]] = defaultdict(set)
        for cells in self._paradigms():
            for cell in cells:
                if cell.form.endswith(ending[-1:]):
                    forms[cell.pos].add(cell.form)
        rows: list[Row] = []
        for start in reversed(range(len(ending))):
            tail = ending[start:]
            forms = {pos: {form for form in forms[pos] if form.endswith(tail)} for pos in forms}
            counts = +Counter({pos: len(forms[pos]) for pos in forms})
            rows += [
                {
                    "ending": tail,
                    "pos": pos,
                    "forms": counts[pos],
                    "%": _percent(counts[pos], counts.total()),
                }
                for pos in _commonest_first(counts)
            ] or [{"ending": tail, "pos": TOTAL, "forms": 0, "%": 0.0}]
        return rows

    @cached_property
    def _lemmas(self) -> list[str]:
        return list(self._dictionary.lexicon.lemmas())

    def _paradigms(self) -> Iterator[Sequence[Analysis]]:
        return filter(None, map(self._dictionary.lexicon.forms, self._lemmas))

    def _types_in_use(self) -> Counter[str]:
        archive = self._dictionary.archive
        classes = read_type_index(archive).classes if TYPE_INDEX in archive else []
        entries = [parse_entry(f"_,{name}") for name in classes]
        types = Counter({entry.type: entry.pos for entry in entries if entry.type}.values())
        types[TOTAL] = types.total()
        return types

    def _example(self, forms: set[str]) -> str:
        """The form whose second reading is the commonest."""
        return min(forms, key=lambda form: (self._dictionary.lookup(form)[1].weight, form))


class TextReports:
    """Reports on the words of a text, each with the number of times that it occurs."""

    def __init__(self, dictionary: Dictionary, words: Counter[str]) -> None:
        self._words = words
        self._readings = {word: dictionary.analyze(word, guess=False) for word in words}

    def shares(self) -> list[Row]:
        """The unknown, unambiguous and ambiguous words, as tokens and as distinct strings."""
        tokens: Counter[str] = Counter()
        distinct: Counter[str] = Counter()
        for word, readings in self._readings.items():
            kind = (
                "ambiguous" if homonymy_of(readings) else "unambiguous" if readings else "unknown"
            )
            for name in (kind, TOTAL):
                tokens[name] += self._words[word]
                distinct[name] += 1
        return [
            {
                "words": name,
                "tokens": tokens[name],
                "% of tokens": _percent(tokens[name], tokens[TOTAL]),
                "distinct": distinct[name],
                "% of distinct": _percent(distinct[name], distinct[TOTAL]),
            }
            for name in ("unknown", "unambiguous", "ambiguous", TOTAL)
        ]

    def homonymy(self) -> list[Row]:
        """The types of homonymy, with the tokens and the distinct forms of each."""
        forms: dict[Homonymy, Counter[str]] = defaultdict(Counter)
        for word, readings in self._readings.items():
            if found := homonymy_of(readings):
                forms[found][word.lower()] += self._words[word]
        return [
            {
                **found._asdict(),
                "tokens": forms[found].total(),
                "forms": len(forms[found]),
                "example": forms[found].most_common(1)[0][0],
            }
            for found in sorted(forms, key=lambda found: (-forms[found].total(), found))
        ]


def homonymy_of(readings: Sequence[Analysis]) -> Homonymy | None:
    """None for a form with one reading. Entries that differ only in marks are two lemmas."""
    if len(readings) < 2:
        return None
    lemmas: dict[tuple[str, str], list[str]] = defaultdict(list)
    for reading in readings:
        lemmas[reading.lemma, reading.lexical].append(reading.code)
    cells = [
        ":".join([lexical.partition("+")[0], *sorted(filter(None, codes))])
        for (_, lexical), codes in lemmas.items()
    ]
    return Homonymy(ACROSS if len(lemmas) > 1 else WITHIN, " = ".join(sorted(cells)))


def _commonest_first(counts: Counter[str]) -> list[str]:
    return sorted(counts, key=lambda name: (name == TOTAL, -counts[name], name))


def _percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 1) if whole else 0.0
