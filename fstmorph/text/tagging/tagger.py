"""Choose one candidate for each token of a sentence."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import cached_property

from fstmorph.errors import Error
from fstmorph.formats.decoding import read_text
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.extensions import compiled
from fstmorph.text.tagging.cohorts import Cohort
from fstmorph.text.tagging.deciders import CompiledDecider, Decider
from fstmorph.text.tagging.lemma_marks import EVALUATION, LemmaMarks
from fstmorph.text.tagging.model import SHIPPED, Model, parse_model
from fstmorph.text.tagging.vocabulary import Choice, Vocabulary, Word


class Tagger:
    """Safe across threads. `model` comes from `fstmorph train`; the default is the archive's."""

    def __init__(
        self,
        dictionary: Dictionary,
        model: str | os.PathLike[str] | Model | None = None,
        treebank_lemmas: bool = False,
    ) -> None:
        self.dictionary = dictionary
        self.model = model if isinstance(model, Model) else load_model(dictionary, model)
        self.vocabulary = Vocabulary(dictionary)
        self._marks = LemmaMarks(dictionary.archive) if treebank_lemmas else None
        if treebank_lemmas and not self._marks:
            raise Error(f"this archive's {EVALUATION.name} does not say what to append to lemmas")
        self._respells = bool(self.model.lemmas or self.model.tags or self._marks)
        loops = compiled("fstmorph.text._loops")
        arguments = self.vocabulary, self.model.weights
        self.places = (CompiledDecider(loops.Decider, *arguments) if loops else self.decider).places

    @cached_property
    def decider(self) -> Decider:
        """The one in Python, which can also say what the rules did."""
        return Decider(self.vocabulary, self.model.weights)

    def choose(self, known: Sequence[Word]) -> list[Choice]:
        """A choice for each token."""
        return list(map(self.choice, known, self.places(known)))

    def constrain(self, known: Iterable[Word]) -> tuple[list[Word], list[Cohort]]:
        return self.decider.constrain(list(known))

    def choice(self, word: Word, place: int) -> Choice:
        choice = self.vocabulary.choice(word, place)
        choice = self.model.respell(word.lower, choice) if self._respells else choice
        return self._marks.marked(choice) if self._marks else choice

    def new_row(self, word: Word, place: int) -> bytes:
        """The columns from FORM to FEATS, in UTF-8 with tabs between."""
        if self._respells:
            columns = self.choice(word, place)[1:]
        else:
            columns = self.vocabulary.columns(word, place)
        row = word.rows[place] = "\t".join((word.text, *columns)).encode(
            "utf-8", "backslashreplace"
        )
        return row


def load_model(dictionary: Dictionary, path: str | os.PathLike[str] | None = None) -> Model:
    if path is not None:
        return parse_model(read_text(path), os.fspath(path))
    files = dictionary.archive.grammar_files
    if SHIPPED not in files:
        raise Error(f"this archive cannot tag text: its grammar has no {SHIPPED}")
    return parse_model(files[SHIPPED], SHIPPED)
