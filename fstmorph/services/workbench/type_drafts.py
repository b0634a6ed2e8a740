"""The calls that try out an edited inflectional type, and save it."""

from __future__ import annotations

import os
from collections.abc import Sequence

from fstmorph.errors import DataError, LineError, UsageError, unknown
from fstmorph.formats.dela import Entry, Record
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.loading import parse_grammar
from fstmorph.rules.reader import MORPH, words
from fstmorph.services.workbench import drafts
from fstmorph.services.workbench.drafts import Draft, merged
from fstmorph.services.workbench.shapes import Json, paradigm_json
from fstmorph.services.workbench.workspace import Workspace, required

_KEYWORDS = ("type", "template", "alternation", "letters")


def names(workspace: Workspace) -> list[str]:
    return sorted(drafts.sources(_files(workspace), "type"))


def source(workspace: Workspace, name: str) -> Json:
    files = _files(workspace)
    found = drafts.sources(files, "type")
    if name not in found:
        raise UsageError(unknown("type", name, found))
    found |= drafts.sources(files, "template")
    ancestors = [name]
    # The list grows as it is read.
    for ancestor in ancestors:
        parents = words(found[ancestor][1].partition("\n")[0].partition(" #")[0])[3:]
        ancestors += [parent for parent in parents if parent in found and parent not in ancestors]
    inherited = "\n".join(found[ancestor][1] for ancestor in ancestors[1:])
    return {"name": name, "file": found[name][0], "source": found[name][1], "inherited": inherited}


def preview(
    workspace: Workspace, source: str, lemma: str | None = None, marks: Sequence[str] | None = None
) -> Json:
    draft = Draft(source, _KEYWORDS)
    grammar = _grammar_with(workspace, draft)
    types = [grammar.types[key[1]] for key in draft.keys if key[0] == "type"]
    if not types:
        raise UsageError("the draft declares no type, so there are no forms to show")
    inflection = types[-1]
    lemma = (lemma or "").strip() or inflection.model
    if marks is None:
        listed = [*workspace.entries_of(lemma), *workspace.entries_of(inflection.model)]
        listed.sort(key=lambda entry: entry.type != inflection.name)
        marks = next((entry.marks for entry in listed if entry.pos == inflection.pos), ())
    entry = Entry(lemma, inflection.pos, inflection.name, tuple(marks))
    records = grammar.inflect(entry)
    before = _compiled_forms(workspace, entry) or records
    return paradigm_json(records, workspace.layout, entry, grammar) | {
        "added": [_cell(record) for record in records if record not in before],
        "removed": [_cell(record) for record in before if record not in records],
    }


def save(workspace: Workspace, source: str) -> Json:
    file = required(workspace.types, "--types")
    draft = Draft(source, _KEYWORDS)
    _grammar_with(workspace, draft)
    is_changed = file.change(lambda lines: merged(lines, draft.lines))
    # A grammar folder may declare a name only once, so the user is told where else it is.
    elsewhere = {
        path
        for keyword, name in draft.keys
        for other, (path, _) in drafts.sources(_compiled_files(workspace), keyword).items()
        if other == name and os.path.basename(path) != os.path.basename(file.path)
    }
    return {"file": file.path, "changed": is_changed, "also_declared_in": sorted(elsewhere)}


def _compiled_files(workspace: Workspace) -> dict[str, str]:
    files = workspace.grammar.files
    return {path: files[path] for path in files if path.endswith(MORPH)}


def _files(workspace: Workspace) -> dict[str, str]:
    """The archive's `.morph` files, with what the user has saved on top."""
    files, own = _compiled_files(workspace), workspace.types
    if own is None:
        return files
    return drafts.overlaid(files, own.path.removesuffix(MORPH) + MORPH, own.lines())


def _grammar_with(workspace: Workspace, draft: Draft) -> Grammar:
    name = drafts.NAME + MORPH
    try:
        return parse_grammar(drafts.overlaid(_files(workspace), name, draft.lines))
    except DataError as error:
        # A fault in the draft shows again in each type that inherits from it.
        own = [fault._replace(file=drafts.NAME) for fault in error.faults if fault.file == name]
        raise DataError(own or error.faults) from None


def _compiled_forms(workspace: Workspace, entry: Entry) -> list[Record]:
    try:
        return workspace.grammar.inflect(entry)
    except LineError:
        return []


def _cell(record: Record) -> Json:
    return {"text": record.form, "code": record.code}
