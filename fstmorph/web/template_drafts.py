"""The calls that try out an edited verb template, and save it."""

from __future__ import annotations

import dataclasses

from fstmorph.errors import DataError, UsageError, unknown
from fstmorph.formats.verb_rows import GENDERS, VOICES
from fstmorph.grammar.verbs import syntax as verb_syntax
from fstmorph.grammar.verbs.templates import TEMPLATES_FILE, derive
from fstmorph.grammar.verbs.verb_grammar import VerbGrammar
from fstmorph.text.verbs import VerbGroup, fill_rows
from fstmorph.web import drafts
from fstmorph.web.blocks import merged
from fstmorph.web.drafts import Draft
from fstmorph.web.lookup import find_verb
from fstmorph.web.shapes import Json, conjugation_json
from fstmorph.web.workspace import Workspace, required

_KEYWORD = "form"


def names(workspace: Workspace) -> list[str]:
    return list(_sources(workspace))


def source(workspace: Workspace, name: str) -> Json:
    found = _sources(workspace)
    if name not in found:
        raise UsageError(unknown("template", name, found))
    return {"name": name, "file": found[name][0], "source": found[name][1]}


def preview(
    workspace: Workspace,
    source: str,
    lemma: str,
    voice: str = VOICES[0],
    gender: str | None = None,
    reflexive: bool | None = None,
    negative: bool = False,
    question: bool = False,
) -> Json:
    for name, value, valid in (("voice", voice, VOICES), ("gender", gender, GENDERS)):
        if value is not None and value not in valid:
            raise UsageError(unknown(name, value, valid))
    draft = Draft(source, [_KEYWORD])
    grammar = _grammar_with(workspace, draft)
    verb, guessed = find_verb(workspace, lemma)
    if verb.rpartition(" ")[2] in grammar.reflexives:
        verb, reflexive = verb.rpartition(" ")[0], reflexive is not False
    tenses = list(dict.fromkeys((key[1], tense) for key in draft.keys for tense in key[2:]))
    table = _conjugation(workspace, grammar, tenses, verb, guessed)

    def forms_of(mood: str, tense: str, person: int, number: str) -> list[str]:
        # What is left open takes the first value that the verb has, as in `conjugate`.
        for is_reflexive in (False, True) if reflexive is None else (reflexive,):
            for shown in (None, *GENDERS) if gender is None else (None, gender):
                switches = is_reflexive, negative, question
                group = VerbGroup(verb, tense, mood, voice, person, number, shown, *switches)
                if group in table:
                    return table[group]
        return []

    return {"lemma": verb, "guessed": guessed, "tenses": conjugation_json(tenses, forms_of)}


def save(workspace: Workspace, source: str) -> Json:
    file = required(workspace.templates, "--templates")
    draft = Draft(source, [_KEYWORD])
    _grammar_with(workspace, draft)
    is_changed = file.change(lambda lines: merged(_or_compiled(workspace, lines), draft.lines))
    return {"file": file.path, "changed": is_changed}


def _or_compiled(workspace: Workspace, lines: list[str]) -> list[str]:
    """The user's file stands for the whole of the archive's, and starts as a copy of it."""
    if any(map(str.strip, lines)):
        return lines
    return workspace.archive.grammar_files.get(TEMPLATES_FILE, "").removesuffix("\n").split("\n")


def _current(workspace: Workspace) -> dict[str, str]:
    lines = _or_compiled(workspace, workspace.templates.lines() if workspace.templates else [])
    return {TEMPLATES_FILE: "\n".join(lines)}


def _sources(workspace: Workspace) -> dict[str, tuple[str, str]]:
    return drafts.sources(_current(workspace), _KEYWORD)


def _grammar_with(workspace: Workspace, draft: Draft) -> VerbGrammar:
    # Files are read in the order of their names, and new templates rank last.
    name = f"{TEMPLATES_FILE}.{drafts.NAME}.txt"
    edited = drafts.overlaid(_current(workspace), name, draft.lines)
    try:
        return verb_syntax.parse({**workspace.grammar.files, **edited})
    except DataError as error:
        shown = {name: drafts.NAME}
        if workspace.templates and workspace.templates.lines():
            shown[TEMPLATES_FILE] = workspace.templates.path
        faults = (fault._replace(file=shown.get(fault.file, fault.file)) for fault in error.faults)
        raise DataError(faults) from None


def _conjugation(
    workspace: Workspace,
    grammar: VerbGrammar,
    tenses: list[tuple[str, str]],
    verb: str,
    guess: bool,
) -> dict[VerbGroup, list[str]]:
    """Only what is shown is derived, which keeps a preview quick enough to follow typing."""
    shown = [
        template
        for template in grammar.templates
        if template.generated and any((template.mood, tense) in tenses for tense in template.tenses)
    ]
    rows = derive(dataclasses.replace(grammar, templates=shown))
    return fill_rows(rows, verb, workspace.morphology.paradigm(verb, grammar.pos, guess))
