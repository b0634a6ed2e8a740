"""The call that says what this workbench has to offer."""

from __future__ import annotations

from collections.abc import Mapping

from fstmorph import __version__
from fstmorph.formats.rules import read_statements
from fstmorph.web import template_drafts, type_drafts
from fstmorph.web.shapes import Json
from fstmorph.web.workspace import Workspace

_EXAMPLES = "examples.rules"
_KINDS = ["language", "words", "verbs", "type", "template", "text"]


def info(workspace: Workspace) -> Json:
    files = {
        "lexicon": workspace.lexicon,
        "types": workspace.types,
        "templates": workspace.templates,
    }
    has_grammar = bool(workspace.archive.grammar_files)
    return {
        "version": __version__,
        "archive": workspace.archive.name,
        "files": {name: file.path if file else None for name, file in files.items()},
        "types": type_drafts.names(workspace) if has_grammar else [],
        "templates": template_drafts.names(workspace),
        "examples": _examples(workspace.archive.grammar_files),
    }


def _examples(files: Mapping[str, str]) -> dict[str, str]:
    examples = dict.fromkeys(_KINDS, "")
    statements = read_statements(files, _EXAMPLES, _KINDS) if _EXAMPLES in files else []
    for kind, argument, _, body in statements:
        examples[kind] = " ".join([argument, *(line.text for line in body)]).strip()
    return examples
