"""The public functions, and the object that `load` returns."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from fstmorph.errors import Fault, each_text, require_text
from fstmorph.mistakes import warn_if_glued, warn_if_one_word
from fstmorph.runtime.analysis import Analysis
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.synthesis.paradigms import Paradigm

if TYPE_CHECKING:
    from decimal import Decimal

    from fstmorph.lexicography.aspect import AspectPairs
    from fstmorph.lexicography.stemming import Segments, Stemmer
    from fstmorph.runtime.correcting.corrector import Corrector
    from fstmorph.synthesis.conjugation import Conjugator
    from fstmorph.synthesis.inflector import Inflector
    from fstmorph.synthesis.number_words import NumberWords
    from fstmorph.text.pipeline import Pipeline
    from fstmorph.text.proofreading.findings import Correction
    from fstmorph.text.proofreading.proofreader import Proofreader
    from fstmorph.text.units import Sentence
    from fstmorph.text.verbs.compound import VerbAnalyzer
    from fstmorph.text.verbs.group import VerbGroup

Path = str | os.PathLike[str]


def load(
    archive: Path | None = None,
    *,
    extra: Path | Iterable[Path] = (),
    model: Path | None = None,
    encoding: str | None = None,
) -> Morphology:
    """Open an archive: the bundled Bulgarian one, unless another is named.

    Args:
        archive: A `.far` file made by `compile`.
        extra: DELAS, DELAC, DELAF or `.far` files whose words are added to the archive's.
        model: A tagger made by `fstmorph train`, for `tag` to use instead of the bundled one.
        encoding: The encoding of the `extra` files, where it cannot be told from their bytes.
    """
    paths = [extra] if isinstance(extra, str | os.PathLike) else list(extra)
    return Morphology(archive, paths, model, encoding)


def compile(
    files: Path | Iterable[Path],
    output: Path,
    *,
    grammar: Path | None = None,
    kind: str | None = None,
    encoding: str | None = None,
    strict: bool = False,
) -> None:
    """Compile lexicons into one archive, which replaces `output` only when it is whole.

    Args:
        files: DELAS, DELAC, DELAF, DELACF and `.weights` files, or folders of them.
        output: The `.far` file to write.
        grammar: A grammar folder. The default is the bundled one, or none for DELAF alone.
        kind: `delas`, `delac`, `delaf` or `delacf`, instead of telling by content.
        encoding: The encoding of the files, where it cannot be told from their bytes.
        strict: Treat warnings as errors.

    Raises:
        DataError: With every fault that was found.
    """
    from fstmorph.grammar.tally import Tally
    from fstmorph.services.building import checked_sources, write_archive

    faults: list[Fault] = []
    tally = Tally(faults.append, strict, most_alike=1)
    sources = checked_sources(files, grammar, kind, encoding, tally.add)
    sources.faults = faults
    sources.require_clean()
    sources.warn(stacklevel=2, count=tally.warnings)
    write_archive(sources, output)


class Morphology:
    """Analyses and generates the words of one language. Made by `load`.

    It is safe to share between threads, and pickles as the paths that it was loaded from.
    """

    def __init__(
        self, archive: Path | None, extra: Sequence[Path], model: Path | None, encoding: str | None
    ) -> None:
        if extra:
            from fstmorph.extras import dictionary_with_extras

            self._dictionary = dictionary_with_extras(Archive(archive), extra, encoding)
        else:
            self._dictionary = Dictionary(Archive(archive))
        self._lookup = self._dictionary.quick_lookup
        self._best_lemma = self._dictionary.quick_lemma
        self._archive_path = None if archive is None else os.path.abspath(archive)
        self._extra = tuple(map(os.path.abspath, extra))
        self._model = None if model is None else os.path.abspath(model)
        self._encoding = encoding

    def __reduce__(self) -> tuple[Callable[..., Morphology], tuple[object, ...]]:
        return type(self), (self._archive_path, self._extra, self._model, self._encoding)

    def __repr__(self) -> str:
        return f"<Morphology of {self._dictionary.archive.name}>"

    def analyze(self, word: str, guess: bool = True) -> Sequence[Analysis]:
        """The readings of a word, best first. An unknown word gets guesses, unless told not to."""
        return self._lookup(word) or self._dictionary.unknown.analyze(word, guess)

    def analyze_many(
        self, words: Iterable[str], guess: bool = True
    ) -> Iterator[Sequence[Analysis]]:
        """The readings of each word, lazily and in order."""
        warn_if_one_word(words)
        lookup, dictionary = self._lookup, self._dictionary
        return (lookup(word) or dictionary.unknown.analyze(word, guess) for word in words)

    def lemmatize(self, word: str, guess: bool = True) -> str:
        """The dictionary form of a word or a noun phrase; the text itself when nothing fits."""
        lemma = self._best_lemma(word)
        if lemma is not None:
            return lemma
        readings = self._dictionary.unknown.analyze(word, guess)
        if (not readings or readings[0].guessed) and len(word.split(None, 1)) > 1:
            lemma = self._inflector.phrase_lemma(word, guess)
        return lemma or (readings[0].lemma if readings else word)

    def generate(self, lemma: str, code: str | Mapping[str, str], guess: bool = False) -> list[str]:
        """The forms of a lemma in one cell, named by a code or by UD features.

        There are several where the cell has doublets, and none where the lemma has no such cell.
        A lemma that is not listed has none either, unless `guess` is set.
        """
        return self._dictionary.generate(lemma, code, guess)

    def paradigm(
        self, lemma: str, pos: str | None = None, guess: bool = False
    ) -> Sequence[Analysis]:
        """Every form of a lemma in the order of its shell; `pos` chooses among homonyms."""
        return Paradigm(self._dictionary.paradigm(lemma, pos, guess))

    def inflect(self, word: str | Analysis, features: str | Mapping[str, str]) -> list[str]:
        """Change these features of a word or noun phrase, as letters or UD, and keep the rest.

        The best reading that can take the features is used; pass an Analysis to choose another.
        """
        return self._inflector.inflect(word, features)

    def agree(self, count: float, word: str | Analysis) -> str:
        """The form that a noun or phrase takes after this number; itself when nothing fits."""
        return self._inflector.agree(count, word)

    def spell_number(
        self,
        number: float | Decimal,
        noun: str | Analysis | None = None,
        *,
        ordinal: bool = False,
        features: str | Mapping[str, str] | None = None,
    ) -> str:
        """A number in words and, if one is given, the noun or phrase that it counts.

        `features` give the number word's gender or article, as letters or as UD.
        """
        return self._numbers.spell(number, noun, bool(ordinal), features)

    def read_number(self, text: str) -> int | float | None:
        """The value of a cardinal or an ordinal in words; None for what is no number."""
        return self._numbers.read(text)

    def conjugate(
        self,
        lemma: str,
        *,
        tense: str = "present",
        mood: str = "indicative",
        voice: str = "active",
        person: int | None = None,
        number: str | None = None,
        gender: str | None = None,
        reflexive: bool | None = None,
        negative: bool = False,
        question: bool = False,
        guess: bool = False,
    ) -> list[str]:
        """A verb's simple or compound forms; none for a combination that the language lacks."""
        switches, subject = (reflexive, negative, question), (person, number, gender)
        return self._conjugator.conjugate(lemma, guess, (tense, mood, voice), switches, subject)

    def analyze_verb(self, text: str, exact: bool = True) -> Sequence[VerbGroup]:
        """Every reading of a verb group. Unless `exact`, inserted words are stepped over."""
        return self._verbs.analyze(text, exact=exact)

    def aspect_partners(self, lemma: str) -> list[str]:
        """The verbs that differ from this one in aspect alone, nearest first; none if unpaired."""
        return self._aspects.partners(lemma)

    def tag(self, text: str | Iterable[str], *, lines: bool = False) -> Iterator[Sentence]:
        """The sentences of a text, given whole or in pieces, with one reading per word.

        With `lines`, every line ends a sentence.
        """
        warn_if_glued(text)
        return self._pipeline.tag(text, bool(lines))

    def tag_tokens(self, tokens: Iterable[str]) -> Sentence:
        """One sentence with exactly these tokens. Its text has a space between each two."""
        return self._pipeline.tag_tokens(tokens)

    def tag_many(self, texts: Iterable[str], *, lines: bool = False) -> Iterator[list[Sentence]]:
        """For each text, a list of its sentences; lazily and in order."""
        return (list(self.tag(text, lines=lines)) for text in each_text("texts", texts))

    def correct(self, word: str, limit: int = 5) -> list[str]:
        """The listed words that were most likely meant, best first; a right word alone."""
        return self._corrector.correct(word, limit)

    def proofread(self, text: str) -> Iterator[Correction]:
        """The errors of spelling and grammar in a text, in order."""
        require_text("text", text)
        return (finding.correction for finding in self._proofreader.findings(text))

    def stem(self, word: str | Analysis) -> str:
        """The stem that every form of the word shares, suppletive ones too."""
        return self._stemmer.stem(word)

    def segment(self, word: str | Analysis) -> Segments:
        """The word cut into prefix, stem, suffix and ending."""
        return self._stemmer.segment(word)

    def family(self, word: str | Analysis) -> list[str]:
        """The lemmas derived from the same root as this word, the root first."""
        return self._stemmer.family(word)

    @cached_property
    def _corrector(self) -> Corrector:
        from fstmorph.runtime.correcting.corrector import Corrector

        return Corrector(self._dictionary)

    @cached_property
    def _proofreader(self) -> Proofreader:
        from fstmorph.text.proofreading.proofreader import Proofreader

        return Proofreader(self._pipeline, self._corrector)

    @cached_property
    def _stemmer(self) -> Stemmer:
        from fstmorph.lexicography.stemming import Stemmer

        return Stemmer(self._dictionary)

    @cached_property
    def _aspects(self) -> AspectPairs:
        from fstmorph.lexicography.aspect import AspectPairs

        return AspectPairs(self._dictionary)

    @cached_property
    def _inflector(self) -> Inflector:
        from fstmorph.synthesis.inflector import Inflector

        return Inflector(self._dictionary)

    @cached_property
    def _numbers(self) -> NumberWords:
        from fstmorph.synthesis.number_words import NumberWords

        return NumberWords(self._dictionary, self._inflector)

    @cached_property
    def _conjugator(self) -> Conjugator:
        from fstmorph.synthesis.conjugation import stored_conjugator

        return stored_conjugator(self._dictionary)

    @cached_property
    def _verbs(self) -> VerbAnalyzer:
        from fstmorph.text.verbs.compound import VerbAnalyzer

        return VerbAnalyzer(self._dictionary)

    @cached_property
    def _pipeline(self) -> Pipeline:
        from fstmorph.text.pipeline import Pipeline

        return Pipeline(self._dictionary, self._model)
