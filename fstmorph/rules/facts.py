"""Conditions as bits.

Every distinct term gets a bit. A reading's *facts* are the bits of the terms that it satisfies,
so a condition, however long, is tested by one `&`.
"""

from __future__ import annotations

from typing import NamedTuple, Protocol


class Reading(NamedTuple):
    """What a condition looks at, where there is no Analysis to give it."""

    form: str
    lemma: str
    lexical: str
    code: str


class HasReading(Protocol):
    form: str
    lemma: str
    lexical: str
    code: str


class Test:
    """A parsed condition. It holds where `facts & mask == value`, which hot loops spell out."""

    __slots__ = ("_terms", "mask", "value")

    def __init__(self, terms: Terms, mask: int, value: int) -> None:
        self._terms = terms
        self.mask = mask
        self.value = value

    def __call__(self, reading: Reading | HasReading) -> bool:
        return self._terms.of(reading) & self.mask == self.value


class _Words:
    """The bits of the terms that list a word, or an ending of it."""

    def __init__(self) -> None:
        self._whole: dict[str, int] = {}
        self._by_ending: dict[str, int] = {}
        self._endings_by_last_letter: dict[str, tuple[str, ...]] = {}

    def add(self, items: list[str], bit: int) -> None:
        for item in map(str.lower, items):
            table, key = (self._by_ending, item[1:]) if item[0] == "*" else (self._whole, item)
            if table is self._by_ending and key not in table:
                endings = self._endings_by_last_letter.get(key[-1], ())
                self._endings_by_last_letter[key[-1]] = (*endings, key)
            table[key] = table.get(key, 0) | bit

    def bits(self, word: str) -> int:
        return self.bits_of_lower(word.lower())

    def bits_of_lower(self, word: str) -> int:
        bits = self._whole.get(word, 0)
        endings = self._endings_by_last_letter.get(word[-1:])
        if endings and word.endswith(endings):
            for ending in filter(word.endswith, endings):
                bits |= self._by_ending[ending]
        return bits


class Terms:
    """The terms of some rule files. Facts cover only the terms parsed before they are asked."""

    def __init__(self) -> None:
        self._bits: dict[object, int] = {}
        self._forms = _Words()
        self._lemmas = _Words()
        # The facts that a form or a lemma alone gives. All words share a few values.
        self.of_form = self._forms.bits
        self.of_lemma = self._lemmas.bits
        self.of_lower_form = self._forms.bits_of_lower
        self.of_lower_lemma = self._lemmas.bits_of_lower
        self._marks: dict[str, int] = {}  # parts of speech bare, marks with their +
        self._patterns: list[tuple[frozenset[str], frozenset[str], int]] = []
        self._alternatives: list[tuple[int, int, int]] = []
        self._code_bits: dict[str, int] = {}
        self.word_terms = 0  # the bits that depend on a form or a lemma
        self._open_alternatives: dict[tuple[str, bool], list[tuple[int, int, int]]] = {}
        self._latest: tuple[object, int] = None, 0
        self._facts: dict[tuple[int, str, str], int] = {}

    def of(self, reading: Reading | HasReading) -> int:
        # One reading is often put to many tests in a row.
        last, facts = self._latest
        if last is not reading:
            of_word = self.of_form(reading.form) | self.of_lemma(reading.lemma)
            facts = self.with_tag(of_word, reading.lexical, reading.code)
            self._latest = reading, facts
        return facts

    def with_tag(self, word_facts: int, lexical: str, code: str) -> int:
        facts = self._facts.get((word_facts, lexical, code))
        if facts is None:
            pos, *marks = lexical.split("+")
            facts = word_facts | self._of_code(code) | self._marks.get(pos, 0)
            for mark in marks:
                facts |= self._marks.get("+" + mark, 0)
            # A set is made after those that it names, so one pass settles them all.
            for mask, value, bit in self._open_to(pos, bool(word_facts)):
                if facts & mask == value:
                    facts |= bit
            self._facts[word_facts, lexical, code] = facts
        return facts

    def bit(self, kind: str, items: list[str]) -> int:
        """The bit of a term that looks at the reading itself."""
        bit = self._bits.get((kind, *items))
        if bit is None:
            bit = self._new_bit((kind, *items))
            if kind in ("form=", "lemma="):
                (self._forms if kind == "form=" else self._lemmas).add(items, bit)
                self.word_terms |= bit
            elif kind == ":":
                for having, _, lacking in (item.partition("!") for item in items):
                    self._patterns.append((frozenset(having), frozenset(lacking), bit))
            else:
                for item in items:
                    self._marks[kind + item] = self._marks.get(kind + item, 0) | bit
        return bit

    def any_of(self, tests: list[Test]) -> Test:
        """The test of one bit, which is set where any of these holds."""
        key = frozenset((test.mask, test.value) for test in tests)
        bit = self._bits.get(key)
        if bit is None:
            bit = self._new_bit(key)
            self._alternatives += [(test.mask, test.value, bit) for test in tests]
            self.word_terms |= bit * any(test.mask & self.word_terms for test in tests)
        return Test(self, bit, bit)

    def _new_bit(self, key: object) -> int:
        self._facts.clear()
        self._latest = None, 0
        self._code_bits.clear()
        self._open_alternatives.clear()
        bit = self._bits[key] = 1 << len(self._bits)
        return bit

    def _open_to(self, pos: str, is_listed: bool) -> list[tuple[int, int, int]]:
        """The few alternatives that may hold for a part of speech, and a word that terms list."""
        alternatives = self._open_alternatives.get((pos, is_listed))
        if alternatives is None:
            possible = self.word_terms if is_listed else 0
            for name, bits in self._marks.items():
                if name == pos or name.startswith("+"):
                    possible |= bits
            for _, _, bit in self._patterns:
                possible |= bit
            alternatives = []
            for mask, value, bit in self._alternatives:
                if value & possible == value:
                    possible |= bit
                    alternatives.append((mask, value, bit))
            self._open_alternatives[pos, is_listed] = alternatives
        return alternatives

    def _of_code(self, code: str) -> int:
        bits = self._code_bits.get(code)
        if bits is None:
            bits, letters = 0, frozenset(code)
            for having, lacking, bit in self._patterns:
                if having <= letters and lacking.isdisjoint(letters):
                    bits |= bit
            self._code_bits[code] = bits
        return bits
