"""All that the tagger knows of a word before it looks at context, worked out once per word."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from fstmorph.runtime.conditions import Line
from fstmorph.runtime.tagsets import read_table, sorted_features
from fstmorph.runtime.tagtable import TagTable, shared_conditions
from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.constraints import Constraints
from fstmorph.text.tagging.proposals import SAME_AS_FORM, Proposal, Proposals, Use

if TYPE_CHECKING:
    from fstmorph.runtime.analysis import Analysis
    from fstmorph.runtime.dictionary import Dictionary

LABELS = "tagging/labels.rules"
LEMMAS = "tagging/lemmas.rules"
EMPTY = "_"
# Each cache starts afresh at this size; a long word is not worth keeping at all.
MAX_CACHED = 25_000
MAX_CACHED_LENGTH = 64
# Beyond this, a rare reading could no longer be rescued by its context.
MAX_WEIGHT_GAP = 5.0


class Choice(NamedTuple):
    """A token's reading, and its CoNLL-U columns by the treebank's conventions."""

    analysis: Analysis | None
    lemma: str
    upos: str
    xpos: str
    feats: str


class Word:
    """Candidates, each with a tag, a source and a log prior; `cohort` holds the live ones."""

    __slots__ = (
        "choices",
        "cohort",
        "lower",
        "only_choice",
        "priors",
        "readings",
        "sources",
        "tags",
        "text",
    )

    def __init__(
        self,
        text: str,
        readings: Sequence[Analysis],
        tags: tuple[Tag, ...],
        cohort: Cohort,
        sources: list[Analysis | Proposal],
        priors: list[float],
    ) -> None:
        self.text = text
        self.lower = text.lower()
        self.readings = readings
        self.tags = tags
        self.cohort = cohort
        self.sources = sources
        self.priors = priors
        self.choices: list[Choice | None] = [None] * len(sources)
        self.only_choice: Choice | None = None


class Vocabulary:
    """Builds and caches words. Threads may build one twice, and get equal results."""

    def __init__(self, dictionary: Dictionary) -> None:
        files = dictionary.archive.grammar_files
        self._dictionary = dictionary
        shared = shared_conditions(files)
        self._terms = shared.terms
        self._proposals = Proposals(files, shared)
        self.constraints = Constraints(files, shared)
        self._labels = TagTable(files, LABELS, shared)
        self._lemmas = TagTable(files, LEMMAS, shared)
        self._upos = read_table(files, "upos", shared)
        self._xpos = read_table(files, "btb", shared)
        self._feats = read_table(files, "feats", shared)
        self._words: dict[str, Word] = {}
        self._tags: dict[tuple[int, str, str], list[Tag]] = {}
        self._cohorts: dict[tuple[Tag, ...], Cohort] = {}
        self.edge = self._assemble("", (), [Proposal("", "EDGE", "", 0.0)])

    def words(self, texts: Sequence[str], readings: Sequence[Sequence[Analysis]]) -> list[Word]:
        cached = self._words.get
        words = []
        for text, analyses in zip(texts, readings, strict=True):
            word = cached(text)
            if word is None or (word.readings is not analyses and word.readings != analyses):
                word = self._build(text, analyses)
            words.append(word)
        return words

    def choice(self, word: Word, place: int) -> Choice:
        """Spell out one candidate."""
        tag = word.tags[place]
        if tag.columns is None:
            features = sorted_features(self._feats.spell(tag.facts))
            tag.columns = (
                self._lemmas.spell(tag.facts),
                self._upos.spell(tag.facts),
                self._xpos.spell(tag.facts) or EMPTY,
                "|".join(f"{name}={value}" for name, value in features) or EMPTY,
            )
        source = word.sources[place]
        analysis = _nearest(source, word.readings) if isinstance(source, Proposal) else source
        lemma = word.text if source.lemma == SAME_AS_FORM else source.lemma
        convention, upos, xpos, feats = tag.columns
        if convention == SAME_AS_FORM:
            lemma = word.text
        elif convention.startswith(":"):
            lemma = self._cell(word, lemma, convention[1:])
        elif convention.startswith("-"):
            lemma = lemma.removeprefix(convention[1:])
        elif convention:
            lemma = convention
        return Choice(analysis, lemma.lower(), upos, xpos, feats)

    def _cell(self, word: Word, lemma: str, code: str) -> str:
        """The lemma's form in that cell; of doublets, the one that the word begins most like."""
        forms = self._dictionary.generate(lemma, code, guess=True)
        return max(forms, key=lambda form: word.lower.startswith(form[:-1]), default=lemma)

    def _build(self, text: str, readings: Sequence[Analysis]) -> Word:
        known = bool(readings) and not readings[0].guessed
        extra, replaces = self._proposals.extra(text, known)
        sources: list[Analysis | Proposal] = [*(() if replaces else readings), *extra]
        word = self._assemble(text, readings, sources or [Proposal(text, "X", "", 0.0)])
        if len(text) <= MAX_CACHED_LENGTH:
            if len(self._words) >= MAX_CACHED:
                self._words.clear()
            self._words[text] = word
        return word

    def _assemble(
        self,
        text: str,
        readings: Sequence[Analysis],
        proposed: list[Analysis | Proposal],
    ) -> Word:
        shape = ""
        if text[:1].isupper():
            shape = "+capitals" if len(text) > 1 and text.isupper() else "+capital"
        tags, sources, priors = [], [], []
        form_facts, lemma, word_facts = self._terms.of_form(text), None, 0
        for source in proposed:
            if isinstance(source, Proposal):
                cost, marks = source.cost, shape
            else:
                cost = min(source.weight - readings[0].weight, MAX_WEIGHT_GAP)
                marks = shape + "+guessed" if source.guessed else shape
            if source.lemma != lemma:
                lemma = source.lemma
                word_facts = form_facts | self._terms.of_lemma(
                    text if lemma == SAME_AS_FORM else lemma
                )
            key = word_facts, source.lexical + marks, source.code
            uses = self._tags.get(key)
            if uses is None:
                uses = self._tags[key] = self._new_tags(*key)
            for tag in uses:
                tags.append(tag)
                sources.append(source)
                priors.append(-cost - tag.cost)
        choice = tuple(tags)
        cohort = self._cohorts.get(choice)
        if cohort is None:
            if len(self._cohorts) >= MAX_CACHED:
                self._cohorts.clear()
            cohort = self.constraints.settle(Cohort(choice, tuple(range(len(choice)))))
            self._cohorts[choice] = cohort
        return Word(text, readings, choice, cohort, sources, priors)

    def _new_tags(self, word_facts: int, lexical: str, code: str) -> list[Tag]:
        tags = []
        for facts, cost in self._proposals.uses(word_facts, Use(lexical, code, 0.0)):
            labels = self._labels.spell(facts).split()
            if len(labels) != 3:
                cause = f"expected a role, a class and a detail for {lexical}:{code}, got {labels}"
                raise Line(LABELS, 1, "").error(cause)
            role, coarse, detail = labels
            tags.append(Tag(facts, [role, coarse, f"{coarse}:{detail}"], cost))
        return tags


def _nearest(proposal: Proposal, readings: Sequence[Analysis]) -> Analysis | None:
    """The dictionary's reading that shares most marks and code letters with a proposed one."""
    pos, *marks = proposal.lexical.split("+")

    def likeness(analysis: Analysis) -> tuple[bool, int]:
        shared_marks = set(marks).intersection(analysis.lexical.split("+")[1:])
        return analysis.pos == pos, len(shared_marks) + len(set(proposal.code) & set(analysis.code))

    return max(readings, key=likeness, default=None)
