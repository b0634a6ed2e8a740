"""The grammar's classes of words in a noun phrase."""

from __future__ import annotations

from fstmorph.errors import LineError, unknown
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Test
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Statement

PHRASES = Kind(
    "synthesis/phrases.rules",
    lines=("title LEMMA...", "prefer CONDITION... after CONDITION..."),
    blocks=("words CLASS",),
    tags="noun adjective numbers genders",
    is_optional=True,
)


class PhraseRules:
    """Has a test for each class of words. docs/rules.md says what the classes do."""

    head: Test
    modifier: Test
    determiner: Test
    demonstrative: Test
    counter: Test
    scale: Test
    ordinal: Test
    adverb: Test
    intensifier: Test
    gradable: Test
    attribute: Test
    joiner: Test
    possessor: Test
    apposed: Test
    measure: Test
    person: Test
    name: Test
    surname: Test
    plain_title: Test
    link: Test
    verb: Test

    def __init__(self, book: RuleBook) -> None:
        self._file = file = book.open(PHRASES)
        self.noun, self.adjective = file.names("noun")[0], file.names("adjective")[0]
        self.singular, self.plural = file.names("numbers")[0], file.names("numbers")[-1]
        self.genders = "".join(file.names("genders"))
        self.titles: dict[str, list[str]] = {}
        self.preferred: list[tuple[Test, Test]] = []
        for name in PhraseRules.__annotations__:
            setattr(self, name, file.terms.any_of([]))
        file.read(self._read)

    def _read(self, statement: Statement) -> None:
        match statement.fields:
            case "words", name:
                if name not in PhraseRules.__annotations__:
                    raise LineError(unknown("class", name, PhraseRules.__annotations__))
                setattr(self, name, self._file.any_line(statement.needed_body))
            case "prefer", head, modifier:
                self.preferred.append((self._file.test(head), self._file.test(modifier)))
            case "title", lemmas:
                self.titles |= dict.fromkeys(lemmas.split(), lemmas.split())
