"""Read and check the files in a grammar's `verbs` folder. docs/rules.md gives their syntax."""

from __future__ import annotations

import functools
import re
from collections.abc import Collection

from fstmorph.errors import LineError, unknown
from fstmorph.formats.verb_rows import PERSONS, PRONOUN, VOICES, slot
from fstmorph.grammar.verbs import verb_grammar as model
from fstmorph.grammar.verbs.verb_grammar import (
    STEP_KINDS,
    SWITCHES,
    Subject,
    VerbGrammar,
    WordClass,
)
from fstmorph.rules.book import RuleBook
from fstmorph.rules.facts import Reading
from fstmorph.rules.kinds import Kind
from fstmorph.rules.reader import Line, Statement

# In the order of reading: names are declared before the statements that use them.
VERBS = Kind(
    "verbs/*.rules",
    lines=(
        *("pos POS", "tenses NAME...", "moods NAME...", "particles WORD..."),
        *("auxiliary NAME = FORM...", "verb NAME = CELL...", "reflexive WORD [if CONDITION...]"),
        *("negative WORD...", "question WORD", "proclitics WORD...", "enclitics WORD..."),
        *("linker WORD after TERM...", "front CELL... over WORD...", "person MOOD PERSON"),
        *("drop TERM... [if CONDITION...]", "step KIND [TERM...]", "boundary TERM..."),
        *("subject PERSON [WORD...]", "polite PERSON CELL GENDER...", "negated LEMMA LEMMA"),
        *("pronoun FORM...", "optional WORD as MARK if CONDITION..."),
        *("impersonal [WORD...] if CONDITION...", "productive WORD... if CONDITION..."),
        "share CELL... by WORD... [over NUMBER]",
    ),
    blocks=("form MOOD TENSE...", "passive CELL", "copula LEMMA"),
    tags="numbers genders",
    is_optional=True,
    is_exact=True,
)
MAX_TEMPLATE_WORDS = 10
_REMEMBERED_VERDICTS = 1 << 15


def read_verbs(book: RuleBook) -> VerbGrammar | None:
    """None for a grammar that has no such files."""
    return _Parser(book).grammar if book.paths_of(VERBS) else None


def _known(kind: str, name: str, valid: Collection[str]) -> str:
    if name not in valid:
        raise LineError(unknown(kind, name, list(valid)))
    return name


class _Parser:
    def __init__(self, book: RuleBook) -> None:
        self.file = file = book.open(VERBS)
        # An archive's rows bring conditions of their own. Parsed apart, they are safe in threads.
        test = functools.cache(lambda text: book.open(VERBS).test(text, marks_of=""))

        @functools.lru_cache(_REMEMBERED_VERDICTS)
        def allows(conditions: tuple[str, ...], lemma: str, lexical: str) -> bool:
            verb = Reading(lemma, lemma, lexical, "")
            verdicts = (test(x.removeprefix("not "))(verb) != (x[:4] == "not ") for x in conditions)
            return all(verdicts)

        none = WordClass(frozenset(), file.terms.any_of([]))
        numbers, genders = file.names("numbers"), file.names("genders")
        self.grammar = VerbGrammar(numbers, genders, dict.fromkeys(STEP_KINDS, none), none, allows)
        file.each(file.of(*(shape.split()[0] for shape in VERBS.lines + VERBS.blocks)), self.read)
        for keyword in ("pos", "form"):
            if not file.of(keyword):
                book.checks.report(file.fault(f"no verb file has a {keyword!r} line"))

    def read(self, statement: Statement) -> None:
        grammar, each = self.grammar, self.file.each
        match statement.fields:
            case "pos", name:
                grammar.pos = self.file.tag(name)
            case ("tenses" | "moods" | "particles") as keyword, names:
                getattr(grammar, keyword).extend(names.split())
            case ("auxiliary" | "verb") as keyword, name, cells:
                self.series(name, cells.split(), is_main=keyword == "verb")
            case "reflexive", word, condition:
                grammar.reflexives[word] = self.condition(condition)
            case "negative", names:
                grammar.negatives += map(self.word, names.split())
            case "question", word:
                grammar.question = word
            case "proclitics", names:
                grammar.proclitics += map(self.word, names.split())
            case "enclitics", names:
                self.enclitics(names.split())
            case "linker", word, terms:
                grammar.linkers[self.word(word)] = self.word_class(terms)
            case "front", mains, others:
                passed = frozenset(map(self.word, others.split()))
                grammar.fronting |= {
                    self.series_name(x, is_main=True): passed for x in mains.split()
                }
            case "person", mood, person:
                person = _known("person", person, [*map(str, PERSONS)])
                grammar.default_persons[_known("mood", mood, grammar.moods)] = int(person)
            case "drop", terms, condition:
                self.drop(terms.split(), condition)
            case "step", kind, terms:
                earlier = grammar.steps[_known("kind of word", kind, STEP_KINDS)]
                grammar.steps[kind] = self.word_class(terms, earlier)
            case "boundary", terms:
                grammar.boundaries = self.word_class(terms, grammar.boundaries)
            case "subject", person, names:
                self.subject(person)
                grammar.subjects |= dict.fromkeys(names.split(), person)
            case "polite", person, cell, genders:
                self.polite(self.subject(person), self.series_name(cell, is_main=True), genders)
            case "negated", lemma, other:
                grammar.negated[lemma] = other
            case "pronoun", forms:
                self.pronoun([cell.split("/") for cell in forms.split()])
            case "optional", clitic, mark, condition:
                clitics = (_known("reflexive", clitic, grammar.reflexives),)
                holds = self.file.test(condition, marks_of=grammar.pos)
                mark = self.file.tag(f"{grammar.pos}+{mark.lstrip('+')}").partition("+")[2]
                grammar.citations.append(model.Citation(clitics, holds, mark))
            case ("impersonal" | "productive") as keyword, words, condition:
                self.impersonal(tuple(words.split()), condition, in_text=keyword == "impersonal")
            case "share", cells, joiners, reach:
                self.share(cells.split(), joiners.split(), reach or "0")
            case "form", mood, names:
                _known("mood", mood, grammar.moods)
                tenses = tuple(_known("tense", name, grammar.tenses) for name in names.split())
                read = functools.partial(self.template, mood, tenses)
                grammar.templates += each(statement.needed_body, read)
            case "passive", participle:
                grammar.passive_participle = self.series_name(participle, is_main=True)
                grammar.passive += each(statement.needed_body, self.replacement)
            case "copula", lemma:
                grammar.copula_lemma = lemma
                grammar.copula += each(statement.needed_body, self.replacement)

    def subject(self, person: str) -> Subject:
        valid = {f"{one.person}{one.number}": one for one in self.grammar.all_subjects(False)}
        return valid[_known("person", person, valid)]

    def polite(self, subject: Subject, name: str, genders: str) -> None:
        grammar, series = self.grammar, self.grammar.series[name]
        if not series.shows_gender:
            raise LineError(f"{name} shows no gender")
        named = [_known("gender", gender, grammar.genders) for gender in genders.split()]
        cells = {(subject.number, x): series.cells[grammar.numbers[0], x] for x in named}
        grammar.series[name] = series._replace(cells={**series.cells, **cells})
        grammar.polite[name] = [subject._replace(gender=gender) for gender in named]

    def pronoun(self, cells: list[list[str]]) -> None:
        every = self.grammar.all_subjects(True)
        # Only the last person shows gender.
        subjects = dict.fromkeys(
            x if x.person == PERSONS[-1] else x._replace(gender=None) for x in every
        )
        if len(cells) != len(subjects):
            raise LineError(f"expected {len(subjects)} forms, found {len(cells)}")
        self.grammar.pronouns[cells[0][0]] = dict(zip(subjects, cells, strict=True))

    def impersonal(self, clitics: tuple[str, ...], condition: str, in_text: bool) -> None:
        grammar = self.grammar
        if clitics:
            _known("pronoun", clitics[0], grammar.pronouns)
        if clitics[1:] not in ((), (grammar.reflexive,)):
            raise LineError(f"only {grammar.reflexive!r} may follow the pronoun")
        holds = self.file.test(condition, marks_of=grammar.pos)
        grammar.citations.append(model.Citation(clitics, holds, in_text=in_text))

    def share(self, names: list[str], joiners: list[str], reach: str) -> None:
        if not reach.isdecimal() or len(reach) > 2:
            raise LineError("expected a number of words below 100")
        series = (self.grammar.series[self.series_name(name, is_main=True)] for name in names)
        slots = frozenset(x for one in series for cell in one.cells.values() for x in cell)
        self.grammar.sharing.append(model.Sharing(slots, frozenset(joiners), int(reach)))

    def condition(self, text: str) -> str:
        # In version 1, a row of bare marks meant any of them.
        text = "|".join(text.split()) if re.fullmatch(r"[\w\s-]*", text) else text
        self.file.test(text, marks_of=self.grammar.pos)
        return text

    def word_class(self, terms: str, *earlier: WordClass) -> WordClass:
        """A term is a condition without spaces, unless it could be a word in small letters."""
        listed, tests = set[str](), [one.holds for one in earlier]
        for term in terms.replace(" : ", ":").split():
            if term[0].isupper() or re.match(r"[+:@!].|lemma=|form=", term):
                tests.append(self.file.test(term))
            else:
                listed.add(term)
        all_words = frozenset(listed).union(*(one.words for one in earlier))
        return WordClass(all_words, self.file.terms.any_of(tests))

    def word(self, name: str) -> str:
        return _known("word", name, [*self.grammar.particles, *self.grammar.series])

    def series_name(self, name: str, *, is_main: bool) -> str:
        names = [key for key, series in self.grammar.series.items() if series.is_main == is_main]
        return _known("verb cell" if is_main else "auxiliary", name, names)

    def series(self, name: str, cells: list[str], *, is_main: bool) -> None:
        grammar = self.grammar
        if name in grammar.series or name in grammar.particles:
            raise LineError(f"{name!r} is declared twice")
        by_person = [subject[:2] for subject in grammar.all_subjects(False)]
        by_gender = [*dict.fromkeys(subject[1:] for subject in grammar.all_subjects(True))]
        keys = by_person if len(cells) == len(by_person) else by_gender
        variants = [[] if cell == model.MISSING else cell.split("/") for cell in cells]
        forms = (tuple(map(slot, cell) if is_main else cell) for cell in variants)
        keyed = dict(zip(keys, forms, strict=False))
        # Declared even if faulty, so that the lines that use it are not reported as well.
        grammar.series[name] = model.Series(keyed, is_main, shows_gender=keys is by_gender)
        if len(cells) != len(keys):
            expected = f"{len(by_person)} cells by person or {len(by_gender)} by gender"
            raise LineError(f"expected {expected}, found {len(cells)}")
        if any("" in cell for cell in variants):
            raise LineError("a '/' needs a form on each side")
        codes = (code for cell in variants for code in cell if is_main)
        self.file.checks.mention(codes, f"{grammar.pos} cell", warning=False)

    def enclitics(self, names: list[str]) -> None:
        auxiliaries = (one for one in self.grammar.series.values() if not one.is_main)
        forms = [form for one in auxiliaries for cell in one.cells.values() for form in cell]
        valid = [*dict.fromkeys(forms), *self.grammar.particles, PRONOUN]
        place = self.grammar.reflexive_place
        self.grammar.enclitics += [x if x == place else _known("word", x, valid) for x in names]

    def drop(self, terms: list[str], condition: str) -> None:
        grammar = self.grammar
        valid = [*grammar.tenses, *grammar.moods, *VOICES, "copula", *grammar.subject_terms]
        valid += [*SWITCHES, *(f"!{switch}" for switch in SWITCHES)]
        valid += [*grammar.particles, *grammar.series]
        checked = (frozenset(_known("term", x, valid) for x in term.split("|")) for term in terms)
        grammar.drops.append(model.Drop(tuple(checked), self.condition(condition)))

    def template(self, mood: str, tenses: tuple[str, ...], line: Line) -> model.Template:
        grammar, row = self.grammar, line.text.split()
        generated, is_last = row[0] not in ("also", "last"), row[0] == "last"
        row = row if generated else row[1:]
        places = [place for place in (grammar.negative_place, grammar.reflexive_place) if place]
        for word in row:
            _known("word", word, [*grammar.particles, *grammar.series, *places])
            if word in places and row.count(word) > 1:
                raise LineError(f"{word} stands twice")
        if len(row) > MAX_TEMPLATE_WORDS:
            raise LineError(f"a template has at most {MAX_TEMPLATE_WORDS} words")
        mains = [word for word in row if word in grammar.series and grammar.series[word].is_main]
        if len(mains) != 1:
            raise LineError(f"expected one cell of the main verb, found {len(mains)}")
        return model.Template(mood, tenses, tuple(row), mains[0], generated, is_last)

    def replacement(self, line: Line) -> model.Replacement:
        main, beside, choices = line.parts("CELL [with WORD...] = AUXILIARY...")
        auxiliaries = []
        for choice in map(str.strip, choices.split(",")):
            name = re.sub(r"^also\s+", "", choice)
            auxiliaries.append((self.series_name(name, is_main=False), name == choice))
        neighbours = frozenset(map(self.word, beside.replace("|", " ").split()))
        main = self.series_name(main, is_main=True)
        return model.Replacement(main, neighbours, tuple(auxiliaries))
