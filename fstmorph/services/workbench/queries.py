"""The calls that only read: a word, a verb, a text."""

from __future__ import annotations

from itertools import product

from fstmorph import UsageError
from fstmorph.formats.dela import Entry
from fstmorph.formats.digits import in_digits, parse_number
from fstmorph.formats.verb_rows import SYMBOLS, VOICES
from fstmorph.services.workbench.shapes import Json, conjugation_json, paradigm_json, reading_json
from fstmorph.services.workbench.workspace import Workspace
from fstmorph.text.output import as_json


def analyze(workspace: Workspace, word: str) -> Json:
    word = " ".join(word.split())
    readings = workspace.morphology.analyze(word)
    paradigms = []
    for reading in {(one.lemma, one.lexical): one for one in readings}.values():
        if forms := workspace.dictionary.paradigm_of(reading):
            entry = None if reading.guessed else _entry(workspace, reading.lemma, reading.lexical)
            paradigm = paradigm_json(forms, workspace.layout, entry)
            partners = workspace.morphology.partners_of(reading)
            paradigms.append(paradigm | {"guessed": reading.guessed, "aspect_partners": partners})
    has_groups = " " in word and SYMBOLS in workspace.archive
    groups = workspace.morphology.analyze_verb(word, exact=False) if has_groups else ()
    return {
        "word": word,
        "readings": [reading_json(reading, workspace.layout) for reading in readings],
        "paradigms": paradigms,
        "verb_groups": [group._asdict() for group in groups],
    }


def conjugate(
    workspace: Workspace,
    lemma: str,
    voice: str = VOICES[0],
    gender: str | None = None,
    reflexive: bool | None = None,
    negative: bool = False,
    question: bool = False,
) -> Json:
    conjugator, verb = workspace.morphology.conjugator, find_verb(workspace, lemma)
    tenses = product(conjugator.grammar.moods, conjugator.grammar.tenses)
    switches = reflexive, negative, question
    return conjugation_json(conjugator, verb, tenses, voice, gender, switches)


def inflect(workspace: Workspace, word: str, features: str = "") -> Json:
    morphology, word = workspace.morphology, " ".join(word.split())
    forms = morphology.inflect(word, features) if features else []
    return {"word": word, "lemma": morphology.lemmatize(word), "forms": forms}


def agree(workspace: Workspace, count: str, word: str) -> Json:
    return {"text": workspace.morphology.agree(float(parse_number(count)), word)}


def number(
    workspace: Workspace,
    number: str,
    noun: str | None = None,
    ordinal: bool = False,
    features: str | None = None,
) -> Json:
    """The number may be given in digits or in words."""
    morphology = workspace.morphology
    value = morphology.number_in(number)
    words = morphology.spell_number(value, noun, ordinal=ordinal, features=features)
    return {"digits": in_digits(value), "words": words}


def tag(workspace: Workspace, text: str) -> Json:
    sentences = workspace.morphology.tag(text)
    return {"sentences": [as_json(sentence, all_readings=True) for sentence in sentences]}


def proofread(workspace: Workspace, text: str) -> Json:
    return {"corrections": [finding.as_json() for finding in workspace.morphology.findings(text)]}


def find_verb(workspace: Workspace, written: str) -> tuple[str, bool]:
    """The lemma of a verb given in any form, and whether it is a guess."""
    morphology, written = workspace.morphology, " ".join(written.split())
    found = [group.lemma for group in morphology.analyze_verb(written)]
    found += [reading.lemma for reading in morphology.analyze(written)]
    # What is written comes first if it is a lemma as it stands, or may be one with its clitic.
    lemmas = [written, *found] if written in found or " " in written else [*found, written]
    is_listed = bool(morphology.analyze(written, guess=False))
    for guess, lemma in product([False] if is_listed else [False, True], lemmas):
        moods = morphology.conjugator.grammar.moods
        if any(morphology.conjugate(lemma, mood=mood, guess=guess) for mood in moods):
            return lemma, guess
    raise UsageError(f"{written!r} is not a verb")


def _entry(workspace: Workspace, lemma: str, lexical: str) -> Entry | None:
    entries = workspace.entries_of(lemma)
    return next((one for one in entries if workspace.grammar.shell(one)[0] == lexical), None)
