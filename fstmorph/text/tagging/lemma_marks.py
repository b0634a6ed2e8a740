"""What a treebank appends to a lemma, such as the clitic that a verb is used with."""

from __future__ import annotations

from collections import defaultdict

from fstmorph.errors import Error
from fstmorph.formats.dela import parse_entry
from fstmorph.formats.type_index import lemma_of
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading, Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Statement
from fstmorph.runtime.archive import Archive
from fstmorph.text.tagging.vocabulary import Choice

EVALUATION = Kind(
    "tagging/evaluation.rules", ("ignore [ENDING...]", "append ENDING to POS if CONDITION...")
)


def unscored_endings(book: RuleBook) -> tuple[str, ...]:
    """What a treebank may append to a lemma without making it another."""
    return tuple(x for one in book.open(EVALUATION).of("ignore") for x in one.fields[1].split())


def appended_endings(book: RuleBook) -> list[tuple[str, str, Test]]:
    """Each with its condition, which is about an entry, and so sees its switches too."""
    file = book.open(EVALUATION)

    def read(statement: Statement) -> tuple[str, str, Test]:
        _, ending, pos, condition = statement.fields
        return ending, file.tag(pos), file.test(condition, marks_of=pos)

    return file.each(file.of("append"), read)


class LemmaMarks:
    """Switches are not in a reading's tag, so they come from the archive's index of types."""

    def __init__(self, archive: Archive) -> None:
        self._endings = appended_endings(archive.rules)
        self._unscored = unscored_endings(archive.rules)
        self._marks: dict[str, list[list[str]]] = defaultdict(list)
        index = archive.type_index()
        try:
            entries = [parse_entry(f"x,{name}") for name in index.classes]
        except Error:
            raise archive.damaged("its index of types is unreadable") from None
        tags = [[entry.pos, *entry.marks] for entry in entries]
        is_marked = [bool(self._ending("", tag)) for tag in tags]
        for key, number in zip(index.keys, index.numbers, strict=True):
            if is_marked[number]:
                self._marks[lemma_of(key)].append(tags[number])

    def __bool__(self) -> bool:
        return bool(self._endings)

    def marked(self, choice: Choice) -> Choice:
        """Only a word that has its reading's own lemma gets the ending."""
        reading = choice.analysis
        if (
            reading is None
            or choice.lemma != reading.lemma
            or choice.lemma.endswith(self._unscored)
        ):
            return choice
        own = reading.lexical.split("+")
        tag = next((x for x in self._marks.get(reading.lemma, ()) if set(own) <= set(x)), own)
        return choice._replace(lemma=choice.lemma + self._ending(reading.lemma, tag))

    def _ending(self, lemma: str, tag: list[str]) -> str:
        entry = Reading(lemma, lemma, "+".join(tag), "")
        return next((x for x, pos, holds in self._endings if pos == tag[0] and holds(entry)), "")
