"""The calls that add a word to the user's lexicon."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import partial

from fstmorph.errors import UsageError
from fstmorph.formats.dela import Entry, Record, is_record, parse_entry
from fstmorph.formats.scripts import hidden_letter
from fstmorph.lexicography.gaps import vocabulary
from fstmorph.services.workbench.shapes import Json, paradigm_json
from fstmorph.services.workbench.workspace import Workspace, required
from fstmorph.text.sentences import SentenceSplitter

_SUGGESTIONS = 6
# A word that is met in a text is less often its own lemma than one that is typed.
_LEMMAS_IN_TEXT = 0.5


def suggest(
    workspace: Workspace,
    word: str,
    forms: Sequence[str] = (),
    tag: str | None = None,
    text: str = "",
) -> Json:
    word = workspace.suggester.spelt(word.strip())
    attested = _words_of(workspace, text)
    # The text shows whether a capital belongs to the word or to its place in a sentence.
    if word not in attested and word.lower() in attested:
        word = word.lower()
    ask = workspace.suggester.suggest
    if word in attested:
        ask = partial(ask, lemma_share=_LEMMAS_IN_TEXT)
    found = ask(word, forms, attested, tag or None, _SUGGESTIONS)
    suggestions = [
        paradigm_json(records, workspace.layout, entry, workspace.grammar)
        | {
            "probability": round(probability, 4),
            "attested": sorted({record.form for record in records if record.form in attested}),
        }
        for entry, probability, records in found
    ]
    is_listed = bool(workspace.morphology.analyze(word, guess=False))
    return {"word": word, "listed": is_listed, "suggestions": suggestions}


def preview(workspace: Workspace, entry: str) -> Json:
    parsed, records = _inflected(workspace, entry)
    return paradigm_json(records, workspace.layout, parsed, workspace.grammar)


def save(workspace: Workspace, entry: str) -> Json:
    file = required(workspace.lexicon, "--lexicon")
    parsed, _ = _inflected(workspace, entry)
    return {"file": file.path, "changed": workspace.add_entry(parsed), "entry": str(parsed)}


def _inflected(workspace: Workspace, written: str) -> tuple[Entry, list[Record]]:
    line = unicodedata.normalize("NFC", written.strip())
    if not line.isprintable():
        raise UsageError("an entry is one line, without control or invisible characters")
    if line.startswith("/") or is_record(line):
        raise UsageError("this is not a DELAS line; expected lemma,POS(type)+MARK")
    entry = parse_entry(line)
    if hidden := hidden_letter(entry.lemma):
        raise UsageError(hidden)
    return entry, workspace.grammar.inflect(entry)


def _words_of(workspace: Workspace, text: str) -> Counter[str]:
    if not text:
        return Counter()
    segments = SentenceSplitter(workspace.archive.rules, workspace.dictionary).split(text)
    return vocabulary((segment.forms for segment in segments), workspace.dictionary)
