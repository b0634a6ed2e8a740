"""All that the tagger knows of a word before it looks at context, worked out once per word."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from fstmorph.errors import DataError, Fault
from fstmorph.rules.conditions import TOKEN_MARK, TOKEN_POS
from fstmorph.rules.kinds import SHARED
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.runtime.tagsets.slots import Speller, slot_kind
from fstmorph.runtime.tagsets.standard import TAGSETS, sorted_features
from fstmorph.text.asides import Aside, aside
from fstmorph.text.characters import on_one_line
from fstmorph.text.memo import Memo
from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.context_rules import CONTEXT, read_rules
from fstmorph.text.tagging.proposals import READINGS, SAME_AS_FORM, Proposal, Proposals, Use

LABELS = slot_kind("tagging/labels.rules", "model bundled")
LEMMAS = slot_kind("tagging/lemmas.rules")
# What conditions see of a token that no grammar declares.
TOKEN_NAMES = {
    TOKEN_POS: ("EDGE", "PUNCT", "SYM", "X"),
    TOKEN_MARK: ("capital", "capitals", "guessed"),
}
EMPTY = "_"
# Each cache starts afresh at this size.
MAX_CACHED = 25_000
# Beyond this, a rare reading could no longer be rescued by its context.
MAX_WEIGHT_GAP = 5.0


class Choice(NamedTuple):
    """A token's reading, and its CoNLL-U columns by the treebank's conventions."""

    analysis: Analysis | None
    lemma: str
    upos: str
    xpos: str
    feats: str


class Profile:
    """What words have in common when no rule tells their readings apart."""

    __slots__ = ("cohort", "numbers", "origins", "tags")

    def __init__(self, tags: tuple[Tag, ...], origins: list[int]) -> None:
        self.tags = tags
        # For each tag, the index of the reading or proposal that it is a use of.
        self.origins = origins
        # The tags as each decider keeps them, once it has met them.
        self.cohort: Cohort | None = None
        self.numbers: tuple[int, ...] | None = None


class Word:
    """Candidates, each with a tag, a source and a log prior.

    `spelling` is how the word is read, which is `text` unless something in that is forgiven.
    """

    __slots__ = (
        "_priors",
        "fields",
        "lower",
        "profile",
        "readings",
        "rows",
        "sources",
        "spelling",
        "text",
    )

    def __init__(
        self,
        text: str,
        spelling: str,
        lower: str,
        readings: Sequence[Analysis],
        sources: Sequence[Analysis | Proposal],
        profile: Profile,
    ) -> None:
        self.text = text
        self.spelling = spelling
        self.lower = lower
        self.readings = readings
        self.sources = sources
        self.profile = profile
        self._priors: list[float] | None = None
        # The tagger's spellings, by the candidate's place.
        self.rows: dict[int, bytes] = {}
        self.fields: dict[int, tuple[Any, ...]] = {}

    @property
    def priors(self) -> list[float]:
        if self._priors is None:
            costs = [
                source.cost
                if isinstance(source, Proposal)
                else min(source.weight - self.readings[0].weight, MAX_WEIGHT_GAP)
                for source in self.sources
            ]
            uses = zip(self.profile.origins, self.profile.tags, strict=True)
            self._priors = [-costs[origin] - tag.cost for origin, tag in uses]
        return self._priors


# All that rules see of a word: the facts of its form, and its marks of shape; then, for each
# reading, the facts of its lemma, its lexical tag, its code and whether it was guessed.
_Outline = tuple[Any, ...]


class Vocabulary:
    """Builds and caches words. Threads may build one twice, and get equal results."""

    def __init__(self, dictionary: Dictionary) -> None:
        book = dictionary.archive.rules
        self._dictionary = dictionary
        self._quick_lookup = dictionary.quick_lookup
        shared = book.open(SHARED)
        self._terms = shared.terms
        self._proposals = Proposals(book.open(READINGS, shared))
        self.rules = read_rules(book.open(CONTEXT, shared))
        lemmas = book.open(LEMMAS, shared)
        self._lemmas = Speller(lemmas, lambda value: value[:1] == ":" and lemmas.code(value[1:]))
        self._labels, self._upos, self._xpos, self._feats = (
            Speller(book.open(kind, shared))
            for kind in (LABELS, TAGSETS["upos"], TAGSETS["btb"], TAGSETS["feats"])
        )
        self._words = Memo(self._build, MAX_CACHED)
        self._profiles = Memo(self._new_profile, MAX_CACHED)
        self._feats_columns = Memo(_feats_column)
        self._tags: dict[tuple[int, str, str], list[Tag]] = {}
        self.word = self._words.__getitem__
        # The same for a word whose capital says nothing, as in a title.
        self.uncased = Memo(self._build_uncased, MAX_CACHED).__getitem__
        self.edge = self._assemble("", "", (), [Proposal("", "EDGE", "", 0.0)])

    def choice(self, word: Word, place: int) -> Choice:
        """Spell out one candidate."""
        source = word.sources[word.profile.origins[place]]
        analysis = _nearest(source, word.readings) if isinstance(source, Proposal) else source
        return Choice(analysis, *self.columns(word, place))

    def columns(self, word: Word, place: int) -> tuple[str, str, str, str]:
        """The LEMMA, UPOS, XPOS and FEATS of one candidate."""
        tag = word.profile.tags[place]
        if tag.columns is None:
            tag.columns = (
                self._lemmas.spell(tag.facts),
                self._upos.spell(tag.facts),
                self._xpos.spell(tag.facts) or EMPTY,
                self._feats_columns[self._feats.spell(tag.facts)],
            )
        convention, upos, xpos, feats = tag.columns
        lemma = word.sources[word.profile.origins[place]].lemma
        if lemma == SAME_AS_FORM:
            lemma = word.spelling
        if convention:
            lemma = self._conventional(word, lemma, convention)
        return lemma.lower(), upos, xpos, feats

    def _conventional(self, word: Word, lemma: str, convention: str) -> str:
        if convention == SAME_AS_FORM:
            return word.spelling
        if convention.startswith(":"):
            return self._cell(word, lemma, convention[1:])
        if convention.startswith("-"):
            return lemma.removeprefix(convention[1:])
        return convention

    def _cell(self, word: Word, lemma: str, code: str) -> str:
        """The lemma's form in that cell; of doublets, the one that the word begins most like."""
        forms = self._dictionary.generate(lemma, code, guess=True)
        return max(forms, key=lambda form: word.lower.startswith(form[:-1]), default=lemma)

    def _build(self, text: str) -> Word:
        readings = self._quick_lookup(text)
        # Most words are listed in small letters, and no rule adds to their readings.
        if readings and text.islower() and text.isalpha() and text not in self._proposals.by_word:
            return self._assemble(text, text, readings, readings, True)
        if (sort := aside(text)) and sort is not Aside.MARK:
            pos = "SYM" if sort is Aside.SMILEY else "X"
            return self._assemble(text, text, (), [Proposal(on_one_line(text), pos, "", 0.0)])
        dictionary = self._dictionary
        readings = readings or dictionary.lookup(text)
        if readings or not (text.isalpha() or any(map(str.isalnum, text))):
            return self._with_proposals(text, text, readings, bool(readings))
        readings = dictionary.analyze(text)
        spelling = dictionary.standard(text)
        if spelling.islower() and readings and readings[0].lemma[0].isupper():
            capitals = readings[0].lemma.isupper()
            name = spelling.upper() if capitals else spelling.title()
            spelling = name if dictionary.lookup(name) else spelling
        # A word that the rules know as it is typed, such as a foreign one, is not respelt.
        if spelling != text and self._proposals.extra(text, text.lower(), False)[1]:
            spelling = text
        return self._with_proposals(text, spelling, readings, bool(dictionary.lookup(spelling)))

    def _build_uncased(self, text: str) -> Word:
        word = self.word(text)
        readings = word.readings
        if not readings or not readings[0].lemma.islower() or word.spelling[1:].isupper():
            return word
        is_listed = bool(self._dictionary.lookup(word.lower))
        return self._with_proposals(text, word.lower, readings, is_listed)

    def _with_proposals(
        self, text: str, spelling: str, readings: Sequence[Analysis], is_listed: bool
    ) -> Word:
        extra, replaces = self._proposals.extra(spelling, spelling.lower(), is_listed)
        sources: Sequence[Analysis | Proposal] = readings
        if is_listed and readings[0].guessed:
            # Its spelling was forgiven, and the rules may trust it like a listed word.
            lemmas = {reading.lemma for reading in self._dictionary.lookup(spelling)}
            sources = [reading for reading in readings if reading.lemma in lemmas] or readings
        if extra:
            sources = extra if replaces else (*sources, *extra)
        sources = sources or [Proposal(spelling, "X", "", 0.0)]
        return self._assemble(text, spelling, readings, sources, is_listed)

    def _assemble(
        self,
        text: str,
        spelling: str,
        readings: Sequence[Analysis],
        sources: Sequence[Analysis | Proposal],
        is_listed: bool = False,
    ) -> Word:
        shape, lower = "", spelling if spelling.islower() else spelling.lower()
        if spelling[:1].isupper():
            shape = "+capitals" if len(spelling) > 1 and spelling.isupper() else "+capital"
        outline: _Outline = (self._terms.of_lower_form(lower), shape)
        lemma, lemma_facts = None, 0
        for source in sources:
            if source.lemma != lemma:
                lemma = source.lemma
                lemma_facts = self._terms.of_lower_lemma(
                    lower if lemma in (spelling, SAME_AS_FORM) else lemma.lower()
                )
            outline += (lemma_facts, source.lexical, source.code, source.guessed and not is_listed)
        profile = self._profiles[outline]
        return Word(text, spelling, lower, readings, sources, profile)

    def _new_profile(self, outline: _Outline) -> Profile:
        form_facts, shape = outline[:2]
        tags: list[Tag] = []
        origins = []
        for origin, start in enumerate(range(2, len(outline), 4)):
            lemma_facts, lexical, code, guessed = outline[start : start + 4]
            marks = shape + "+guessed" if guessed else shape
            key = form_facts | lemma_facts, lexical + marks, code
            uses = self._tags.get(key)
            if uses is None:
                uses = self._tags[key] = self._new_tags(*key)
            tags += uses
            origins += [origin] * len(uses)
        return Profile(tuple(tags), origins)

    def _new_tags(self, word_facts: int, lexical: str, code: str) -> list[Tag]:
        tags = []
        for facts, cost in self._proposals.uses(word_facts, Use(lexical, code, 0.0)):
            labels = self._labels.spell(facts).split()
            if len(labels) != 3:
                cause = f"expected a role, a class and a detail for {lexical}:{code}, got {labels}"
                raise DataError([Fault(LABELS.name, 1, cause)])
            role, coarse, detail = labels
            tags.append(Tag(facts, [role, coarse, f"{coarse}:{detail}"], cost))
        return tags


def _feats_column(tag: str) -> str:
    return "|".join(f"{name}={value}" for name, value in sorted_features(tag)) or EMPTY


def _nearest(proposal: Proposal, readings: Sequence[Analysis]) -> Analysis | None:
    """The dictionary's reading that shares most marks and code letters with a proposed one."""
    pos, *marks = proposal.lexical.split("+")

    def likeness(analysis: Analysis) -> tuple[bool, int]:
        shared_marks = set(marks).intersection(analysis.lexical.split("+")[1:])
        return analysis.pos == pos, len(shared_marks) + len(set(proposal.code) & set(analysis.code))

    return max(readings, key=likeness, default=None)
