"""Read and check the ``verbs/*.txt`` files of a grammar. docs/verbs.md gives their syntax."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Mapping, Sequence

from fstmorph.errors import DataError, Fault, LineError, unknown
from fstmorph.formats.verb_rows import NUMBERS, PERSONS, PRONOUN, VOICES, slot
from fstmorph.grammar.inflection.shells import PartOfSpeech
from fstmorph.grammar.inflection.tag_parser import parse_features, parse_pos
from fstmorph.grammar.statements import Line, Statement, between_commas, read_statements, reporting
from fstmorph.grammar.verbs.verb_grammar import (
    GENDER_CELLS,
    MISSING,
    PERSON_CELLS,
    STEP_KINDS,
    SUBJECT_TERMS,
    SWITCHES,
    Drop,
    Replacement,
    Series,
    Template,
    VerbGrammar,
)

SYNTAX_VERSION = "1"
MAX_TEMPLATE_WORDS = 10
_PERSON_NAMES = [str(person) for person in PERSONS]


def parse(files: Mapping[str, str], folder: str = "") -> VerbGrammar:
    """Read a grammar's verb files; `folder` goes before their names in messages.

    Raises a DataError with every fault in them.
    """
    names = sorted(name for name in files if name.startswith("verbs/") and name.endswith(".txt"))
    if not names:
        return VerbGrammar()
    parser = _Parser(_parts_of_speech(files))
    return parser.parse({os.path.join(folder, name): files[name] for name in names})


def _parts_of_speech(files: Mapping[str, str]) -> dict[str, PartOfSpeech]:
    """The cells and marks that the `.morph` files declare; faults in those are not ours."""
    ignored: list[Fault] = []
    statements = [
        statement
        for name in sorted(files)
        if name.endswith(".morph")
        for statement in read_statements(name, files[name], ignored)
    ]
    features = parse_features(
        (one for one in statements if one.head.words[0] == "feature"), ignored
    )
    found = {}
    for statement in statements:
        if statement.head.words[0] == "pos":
            with reporting(statement.head, ignored):
                pos = parse_pos(statement, features, ignored)
                found[pos.name] = pos
    return found


def _known(kind: str, name: str, valid: Collection[str]) -> str:
    if name not in valid:
        raise LineError(unknown(kind, name, list(valid)))
    return name


def _split(words: Sequence[str], separator: str) -> tuple[list[str], list[str]]:
    """The words before and after a separator, which may be absent."""
    at = words.index(separator) if separator in words else len(words)
    return list(words[:at]), list(words[at + 1 :])


def _single(words: Sequence[str], what: str) -> str:
    if len(words) != 1:
        raise LineError(f"expected one {what}, found {len(words)}")
    return words[0]


class _Parser:
    def __init__(self, parts_of_speech: Mapping[str, PartOfSpeech]) -> None:
        self.parts_of_speech = parts_of_speech
        self.grammar = grammar = VerbGrammar()
        self.faults: list[Fault] = []
        # In the order of reading: names are declared before the statements that use them.
        self.statements: dict[str, Callable[[list[str]], None]] = {
            "version": self.version,
            "pos": self.pos,
            "tenses": grammar.tenses.extend,
            "moods": grammar.moods.extend,
            "particles": grammar.particles.extend,
            "auxiliary": lambda words: self.series(words, is_main=False),
            "verb": lambda words: self.series(words, is_main=True),
            "reflexive": self.reflexive,
            "negative": lambda words: grammar.negatives.extend(map(self.word, words)),
            "question": self.question,
            "proclitics": lambda words: grammar.proclitics.extend(map(self.word, words)),
            "enclitics": self.enclitics,
            "linker": self.linker,
            "front": self.front,
            "person": self.person,
            "drop": self.drop,
            "step": self.step,
            "boundary": lambda words: grammar.boundaries.extend(self.terms(words)),
            "subject": self.subject,
        }
        self.blocks: dict[str, Callable[[list[str], list[Line]], None]] = {
            "form": self.form,
            "passive": self.passive,
            "copula": self.copula,
        }

    def parse(self, files: Mapping[str, str]) -> VerbGrammar:
        statements: dict[str, list[Statement]] = {
            key: [] for key in (*self.statements, *self.blocks)
        }
        for name, text in files.items():
            for statement in read_statements(name, text, self.faults):
                with reporting(statement.head, self.faults):
                    keyword = _known("statement", statement.head.words[0], statements)
                    statements[keyword].append(statement)
        for keyword, found in statements.items():
            if not found and keyword in ("version", "pos", "form"):
                self.faults.append(Fault(min(files), 0, f"no verb file has a {keyword!r} line"))
            for statement in found:
                with reporting(statement.head, self.faults):
                    self.apply(statement)
        if self.faults:
            raise DataError(sorted(self.faults))
        return self.grammar

    def apply(self, statement: Statement) -> None:
        keyword, *words = statement.head.words
        if not words:
            raise LineError(f"nothing follows {keyword!r}")
        if keyword in self.blocks:
            if not statement.body:
                raise LineError(f"{keyword!r} needs indented lines below it")
            self.blocks[keyword](words, statement.body)
            return
        self.statements[keyword](words)
        if statement.body:
            raise LineError(f"{keyword!r} takes no indented lines")

    def mark(self, name: str) -> str:
        pos = self.parts_of_speech.get(self.grammar.pos)
        return _known("mark", name, pos.marks) if pos else name

    def terms(self, words: list[str]) -> list[str]:
        """Words and tag patterns, with the colons that the tokeniser set apart put back."""
        terms = " ".join(words).replace(" : ", ":").split()
        for term in terms:
            if term[0].isupper():
                name, *marks = term.partition(":")[0].split("+")
                pos = self.parts_of_speech[_known("part of speech", name, self.parts_of_speech)]
                for mark in marks:
                    _known(f"{name} mark", mark, pos.marks)
        return terms

    def word(self, name: str) -> str:
        return _known("word", name, [*self.grammar.particles, *self.grammar.series])

    def series_name(self, name: str, *, is_main: bool) -> str:
        names = [key for key, series in self.grammar.series.items() if series.is_main == is_main]
        return _known("verb cell" if is_main else "auxiliary", name, names)

    def version(self, words: list[str]) -> None:
        if words != [SYNTAX_VERSION]:
            raise LineError(f"this release reads version {SYNTAX_VERSION}, not {' '.join(words)}")

    def pos(self, words: list[str]) -> None:
        self.grammar.pos = _known("part of speech", _single(words, "name"), self.parts_of_speech)

    def question(self, words: list[str]) -> None:
        self.grammar.question = _single(words, "particle")

    def series(self, words: list[str], *, is_main: bool) -> None:
        names, cells = _split(words, "=")
        name = _single(names, "name before '='")
        if name in self.grammar.series or name in self.grammar.particles:
            raise LineError(f"{name!r} is declared twice")
        variants = [[] if cell == MISSING else cell.split("/") for cell in cells]
        forms = tuple(tuple(map(slot, cell) if is_main else cell) for cell in variants)
        # Declared even if faulty, so that the lines that use it are not reported as well.
        self.grammar.series[name] = Series(forms, is_main)
        if len(cells) not in (PERSON_CELLS, GENDER_CELLS):
            raise LineError(
                f"expected {PERSON_CELLS} cells by person or {GENDER_CELLS} by gender, "
                f"found {len(cells)}"
            )
        if any("" in cell for cell in variants):
            raise LineError("a '/' needs a form on each side")
        pos = self.parts_of_speech.get(self.grammar.pos)
        if is_main and pos:
            for code in (code for cell in variants for code in cell):
                _known("cell", code, pos.cells)

    def reflexive(self, words: list[str]) -> None:
        names, marks = _split(words, "if")
        mark = self.mark(_single(marks, "mark after 'if'")) if "if" in words else None
        self.grammar.reflexives[_single(names, "clitic")] = mark

    def enclitics(self, words: list[str]) -> None:
        series = self.grammar.series.values()
        forms = [form for one in series if not one.is_main for cell in one.cells for form in cell]
        valid = [*dict.fromkeys(forms), *self.grammar.particles, PRONOUN]
        for word in words:
            if word != self.grammar.reflexive_place:
                _known("word", word, valid)
        self.grammar.enclitics.extend(words)

    def linker(self, words: list[str]) -> None:
        names, governors = _split(words, "after")
        if not governors:
            raise LineError("expected: linker WORD after TERM...")
        self.grammar.linkers[self.word(_single(names, "word"))] = self.terms(governors)

    def front(self, words: list[str]) -> None:
        mains, others = _split(words, "over")
        if not mains or not others:
            raise LineError("expected: front CELL... over WORD...")
        for main in mains:
            name = self.series_name(main, is_main=True)
            self.grammar.fronting[name] = frozenset(map(self.word, others))

    def person(self, words: list[str]) -> None:
        mood = _known("mood", words[0], self.grammar.moods)
        person = _known("person", _single(words[1:], "person"), _PERSON_NAMES)
        self.grammar.default_persons[mood] = int(person)

    def drop(self, words: list[str]) -> None:
        terms, marks = _split(words, "if")
        if not terms or ("if" in words and not marks):
            raise LineError("expected: drop TERM... or drop TERM... if MARK...")
        grammar = self.grammar
        valid = [*grammar.tenses, *grammar.moods, *VOICES, "copula", *SUBJECT_TERMS]
        valid += [*SWITCHES, *(f"!{switch}" for switch in SWITCHES)]
        valid += [*grammar.particles, *grammar.series]
        checked = [
            frozenset(_known("term", name, valid) for name in term.split("|")) for term in terms
        ]
        grammar.drops.append(Drop(tuple(checked), tuple(map(self.mark, marks))))

    def step(self, words: list[str]) -> None:
        kind = _known("kind of word", words[0], STEP_KINDS)
        self.grammar.steps[kind].extend(self.terms(words[1:]))

    def subject(self, words: list[str]) -> None:
        valid = [person + number for number in NUMBERS for person in _PERSON_NAMES]
        self.grammar.subjects.update(dict.fromkeys(words[1:], _known("person", words[0], valid)))

    def form(self, words: list[str], body: list[Line]) -> None:
        mood = _known("mood", words[0], self.grammar.moods)
        tenses = tuple(_known("tense", word, self.grammar.tenses) for word in words[1:])
        if not tenses:
            raise LineError("expected: form MOOD TENSE...")
        for line in body:
            with reporting(line, self.faults):
                self.grammar.templates.append(self.template(mood, tenses, line.words))

    def template(self, mood: str, tenses: tuple[str, ...], words: list[str]) -> Template:
        grammar = self.grammar
        generated = words[0] != "also"
        words = words if generated else words[1:]
        places = [place for place in (grammar.negative_place, grammar.reflexive_place) if place]
        for word in words:
            _known("word", word, [*grammar.particles, *grammar.series, *places])
        mains = [word for word in words if word in grammar.series and grammar.series[word].is_main]
        for place in places:
            if words.count(place) > 1:
                raise LineError(f"{place} stands twice")
        if len(words) > MAX_TEMPLATE_WORDS:
            raise LineError(f"a template has at most {MAX_TEMPLATE_WORDS} words")
        main = _single(mains, "cell of the main verb")
        return Template(mood, tenses, tuple(words), main, generated)

    def passive(self, words: list[str], body: list[Line]) -> None:
        participle = _single(words, "cell of the main verb")
        self.grammar.passive_participle = self.series_name(participle, is_main=True)
        self.grammar.passive.extend(self.replacements(body))

    def copula(self, words: list[str], body: list[Line]) -> None:
        self.grammar.copula_lemma = _single(words, "lemma")
        self.grammar.copula.extend(self.replacements(body))

    def replacements(self, body: list[Line]) -> list[Replacement]:
        found = []
        for line in body:
            with reporting(line, self.faults):
                found.append(self.replacement(line.words))
        return found

    def replacement(self, words: list[str]) -> Replacement:
        left, right = _split(words, "=")
        if not right:
            raise LineError("expected: CELL = AUXILIARY, also AUXILIARY...")
        mains, beside = _split(left, "with")
        main = self.series_name(_single(mains, "cell of the main verb"), is_main=True)
        auxiliaries = []
        for choice in between_commas(right):
            generated = choice[:1] != ["also"]
            name = _single(choice if generated else choice[1:], "auxiliary between commas")
            auxiliaries.append((self.series_name(name, is_main=False), generated))
        neighbours = frozenset(self.word(name) for term in beside for name in term.split("|"))
        return Replacement(main, neighbours, tuple(auxiliaries))
