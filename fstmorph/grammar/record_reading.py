"""Check the records of a DELAF and collect them, those of a long file on several cores."""

from __future__ import annotations

import functools
import itertools
import operator
import re
from collections.abc import Callable, Iterable, Iterator

from fstmorph.errors import DataError, Fault
from fstmorph.formats.dela import Record
from fstmorph.formats.lexicon import read_lexicon
from fstmorph.formats.scripts import hidden_letter, unseen_character
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.listed_forms import ListedForms

# The longer a block, the fewer of its endings are sent back more than once.
_LINES_IN_A_BLOCK = 50_000
# The process that decodes the file cannot feed more.
_MOST_WORKERS = 4
# Most words are plainly in one script, and need no closer look.
_is_plain = re.compile("[\u0400-\u04ff -]*|[ -~]*").fullmatch

# The number of lines before it, and its own.
_Block = tuple[int, str]


class RecordReader:
    """For one file. `grammar` is called only if a record needs it."""

    def __init__(self, path: str, grammar: Callable[[], Grammar | None]) -> None:
        self._path = path
        self._grammar = grammar

    def add(self, record: Record, number: int, records: ListedForms, faults: list[Fault]) -> None:
        form, lemma, lexical, _ = record
        records.add(record)
        if _repeats_pos(lexical) and not _is_tag_of(self._grammar(), lexical):
            cause = "the part of speech is repeated as a mark"
            faults.append(Fault(self._path, number, cause, warning=True))
        if not _is_plain(lemma + form) and (hidden := hidden_in(lemma) or hidden_in(form)):
            faults.append(Fault(self._path, number, hidden, warning=True))

    def read_rest(
        self,
        batches: Iterator[list[str]],
        lines_read: int,
        records: ListedForms,
        report: Callable[[Fault], None],
    ) -> None:
        """Add the lines that are left, and report their faults in order."""
        broken: list[DataError] = []
        blocks = _blocks(batches, lines_read, broken)
        if first := next(blocks, None):
            # Loading a few extra words should not wait for multiprocessing.
            from fstmorph.processes import forked_map

            with forked_map(self._read, itertools.chain([first], blocks), _MOST_WORKERS) as results:
                for found, faults in results:
                    records.extend(found)
                    for fields in faults:
                        report(tuple.__new__(Fault, fields))
        if broken:
            raise broken[0]

    def _read(self, block: _Block) -> tuple[ListedForms, list[tuple[str, int, str, bool]]]:
        """The faults are plain tuples, which pickle several times as fast."""
        (before, text), records = block, ListedForms()
        faults: list[Fault] = []
        try:
            for number, record in read_lexicon(self._path, text.split("\n"), faults, "delaf"):
                assert isinstance(record, Record)
                self.add(record, number, records, faults)
        except DataError as error:
            faults += error.faults
        # Line 0 would say of a blank block that the file is empty.
        return records, [(x, before + line, y, z) for x, line, y, z in by_line(faults) if line]


def by_line(faults: Iterable[Fault]) -> list[Fault]:
    """Each fault once."""
    return sorted(dict.fromkeys(faults), key=operator.attrgetter("line"))


def hidden_in(word: str) -> str | None:
    """What to say of a character in the word that is not what it looks like."""
    return None if _is_plain(word) else hidden_letter(word) or unseen_character(word)


def _blocks(batches: Iterator[list[str]], before: int, broken: list[DataError]) -> Iterator[_Block]:
    """If reading breaks off, the lines before that are still given, and `broken` gets the error."""
    lines: list[str] = []
    try:
        for batch in batches:
            lines += batch
            if len(lines) >= _LINES_IN_A_BLOCK:
                yield before, "\n".join(lines)
                before, lines = before + len(lines), []
    except DataError as error:
        broken.append(error)
    if lines:
        yield before, "\n".join(lines)


@functools.lru_cache(maxsize=4096)
def _repeats_pos(lexical: str) -> bool:
    pos, *marks = lexical.split("+")
    return pos in marks


def _is_tag_of(grammar: Grammar | None, lexical: str) -> bool:
    """A grammar may name a mark like a part of speech: `N+N` is a neuter noun."""
    name, *marks = lexical.split("+")
    pos = grammar.parts_of_speech.get(name) if grammar else None
    return pos is not None and pos.marks.keys() >= set(marks)
