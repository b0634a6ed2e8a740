"""The calls that try out an edited verb template, and save it."""

from __future__ import annotations

import dataclasses
from collections import defaultdict

from fstmorph.errors import DataError, UsageError, unknown
from fstmorph.formats.verb_rows import VOICES, Form, Row
from fstmorph.grammar.loading import build_grammar
from fstmorph.grammar.verbs.syntax import read_verbs
from fstmorph.grammar.verbs.templates import derive
from fstmorph.grammar.verbs.verb_grammar import VerbGrammar
from fstmorph.rules.book import RuleBook
from fstmorph.rules.checks import Checks
from fstmorph.services.workbench import drafts
from fstmorph.services.workbench.drafts import Draft, merged
from fstmorph.services.workbench.queries import find_verb
from fstmorph.services.workbench.shapes import Json, conjugation_json
from fstmorph.services.workbench.workspace import Workspace, required
from fstmorph.synthesis.conjugation import Conjugator

_KEYWORD = "form"
_TEMPLATES = "verbs/templates.rules"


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
    draft = Draft(source, [_KEYWORD])
    grammar = _grammar_with(workspace, draft)
    tenses = list(dict.fromkeys((key[1], tense) for key in draft.keys for tense in key[2:]))
    # Only what is shown is derived, which keeps a preview quick enough to follow typing.
    generated = (template for template in grammar.templates if template.generated)
    shown = [x for x in generated if any((x.mood, tense) in tenses for tense in x.tenses)]
    derived = derive(dataclasses.replace(grammar, templates=shown))
    rows: dict[Form, list[Row]] = defaultdict(list)
    for row in sorted((x for x in derived if x.is_generated), key=lambda x: x.rank or 0):
        rows[row.form].append(row)
    conjugator = Conjugator(workspace.dictionary, grammar, rows.__getitem__)
    switches = reflexive, negative, question
    verb = find_verb(workspace, lemma)
    return conjugation_json(conjugator, verb, tenses, voice, gender, switches)


def save(workspace: Workspace, source: str) -> Json:
    file = required(workspace.templates, "--templates")
    draft = Draft(source, [_KEYWORD])
    _grammar_with(workspace, draft)
    is_changed = file.change(lambda lines: merged(_or_compiled(workspace, lines), draft.lines))
    return {"file": file.path, "changed": is_changed}


def _path(workspace: Workspace) -> str:
    return workspace.archive.rules.paths.get(_TEMPLATES, _TEMPLATES)


def _or_compiled(workspace: Workspace, lines: list[str]) -> list[str]:
    """The user's file stands for the whole of the archive's, and starts as a copy of it."""
    if any(map(str.strip, lines)):
        return lines
    return workspace.archive.grammar_files.get(_path(workspace), "").removesuffix("\n").split("\n")


def _current(workspace: Workspace) -> dict[str, str]:
    lines = _or_compiled(workspace, workspace.templates.lines() if workspace.templates else [])
    return {_path(workspace): "\n".join(lines)}


def _sources(workspace: Workspace) -> dict[str, tuple[str, str]]:
    return drafts.sources(_current(workspace), _KEYWORD)


def _grammar_with(workspace: Workspace, draft: Draft) -> VerbGrammar:
    # Files are read in the order of their names, and new templates rank last.
    name = f"{_path(workspace)}.{drafts.NAME}.rules"
    edited = drafts.overlaid(_current(workspace), name, draft.lines)
    book = RuleBook({**workspace.grammar.files, **edited}, checks=Checks(is_collecting=True))
    build_grammar(book, lazily=True)
    grammar, errors = read_verbs(book), book.checks.errors()
    if grammar and not errors:
        return grammar
    shown = {name: drafts.NAME}
    if workspace.templates and workspace.templates.lines():
        shown[_path(workspace)] = workspace.templates.path
    raise DataError(fault._replace(file=shown.get(fault.file, fault.file)) for fault in errors)
