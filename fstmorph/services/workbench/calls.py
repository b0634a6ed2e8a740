"""Every call by its name, and the one that says what this workbench has to offer."""

from __future__ import annotations

from collections.abc import Callable

from fstmorph import __version__
from fstmorph.services.workbench import entries, queries, template_drafts, type_drafts
from fstmorph.services.workbench.samples import samples
from fstmorph.services.workbench.shapes import Json
from fstmorph.services.workbench.workspace import Workspace

CALLS: dict[str, Callable[..., Json]] = {
    "analyze": queries.analyze,
    "conjugate": queries.conjugate,
    "inflect": queries.inflect,
    "agree": queries.agree,
    "number": queries.number,
    "tag": queries.tag,
    "proofread": queries.proofread,
    "suggest": entries.suggest,
    "entries/preview": entries.preview,
    "entries/save": entries.save,
    "types/source": type_drafts.source,
    "types/preview": type_drafts.preview,
    "types/save": type_drafts.save,
    "templates/source": template_drafts.source,
    "templates/preview": template_drafts.preview,
    "templates/save": template_drafts.save,
}


def overview(workspace: Workspace) -> Json:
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
        "examples": samples(workspace.archive.rules),
    }
