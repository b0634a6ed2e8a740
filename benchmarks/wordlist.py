"""Account for the differences between the archive's forms and Debian's wbulgarian word list.

    python -m benchmarks.wordlist /usr/share/dict/bulgarian [--show unexplained]

The list is BG Office expanded by its own tables. Each difference goes to the first rule that
explains it. The rules name kinds of forms, never words, so they hold as the lexicon changes.
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from fstmorph.errors import Misfit
from fstmorph.formats.decoding import read_lines, read_text
from fstmorph.formats.dela import Entry
from fstmorph.formats.lexicon import read_lexicon
from fstmorph.grammar.loading import load_grammar
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary

LEXICON = Path(__file__).parent.parent / "lexicon" / "bg"
UNEXPLAINED = "unexplained"
EXAMPLES = 4
ARTICLED_PARTICIPLE = re.compile(r"(.+л)(?:ия|ият|ата|ото|ите)")
VERB_FORMS = {"P": "passive participle", "G": "adverbial participle", "N": "verbal noun"}
# The types of the open classes rewrite no more than this many of a lemma's last letters.
LONGEST_CUT = 4

Cells = dict[str, list[str]]
TokenKinds = dict[str, set[str]]


def yat_variants(word: str) -> Iterator[str]:
    """The word with one я changed to е, or one е to я."""
    for match in re.finditer("[яе]", word):
        yield word[: match.start()] + ("е" if match[0] == "я" else "я") + word[match.end() :]


def part_of_paradigm(pos: str, code: str) -> str:
    if pos == "V" and code[0] in VERB_FORMS:
        return VERB_FORMS[code[0]]
    if pos == "V" and code[0] == "R" and not code[1].isdigit():
        return "present participle"
    if "k" in code or "u" in code:
        return "по- or най- form"
    if pos == "N" and code in ("v", "c"):
        return "vocative" if code == "v" else "count form"
    if pos == "N" and "p" in code:
        return "noun plural"
    return "other form"


class Sources:
    """The lexicon before shells are applied: what a mark removed, and what a retyping changed."""

    def __init__(self, folder: Path) -> None:
        self.types = load_grammar().types
        self.converted: set[tuple[str, str]] = set()
        self.parts: dict[str, str] = {}
        self.imperfect_participles: set[str] = set()
        self._by_stem: dict[str, list[Entry]] = defaultdict(list)
        self._omitted = [
            lemma
            for line in read_lines(folder / "bgoffice" / "omitted.txt")
            if not line.startswith("#")
            for lemma in line.split()
        ]
        for path in sorted(folder.rglob("*.dic")):
            for _, entry in read_lexicon(str(path), read_lines(path), []):
                if isinstance(entry, Entry) and entry.type in self.types:
                    self._add(entry, converted=path.parent.name == "bgoffice")

    def _add(self, entry: Entry, converted: bool) -> None:
        if converted:
            self.converted.add((entry.lemma, entry.pos))
        self._by_stem[entry.lemma[: max(2, len(entry.lemma) - LONGEST_CUT)]].append(entry)
        cells = self.types[entry.type].forms(entry.lemma)
        self.imperfect_participles.update(cells.get("Csm", ()))
        for code, forms in cells.items():
            part = part_of_paradigm(entry.pos, code)
            if part != "по- or най- form":
                self.parts.update(dict.fromkeys(forms, part))

    def every_paradigm(self, lemma: str, pos: str) -> Iterator[dict[str, tuple[str, ...]]]:
        """The lemma's cells under each type that it fits."""
        for inflectional_type in self.types.values():
            if inflectional_type.pos == pos:
                try:
                    yield inflectional_type.forms(lemma)
                except Misfit:
                    continue

    def forms_of_omitted(self) -> set[str]:
        """Every form that an omitted entry could have had."""
        return {
            form
            for lemma in self._omitted
            for pos in ("N", "A", "V")
            for cells in self.every_paradigm(lemma, pos)
            for forms in cells.values()
            for form in forms
        }

    def under_other_types(self, words: set[str]) -> set[str]:
        """The words that some lemma would have if its entry named another type."""
        stems = {word[:length] for word in words for length in range(2, len(word) + 1)}
        return {
            form
            for stem in stems
            for entry in self._by_stem.get(stem, ())
            for cells in self.every_paradigm(entry.lemma, entry.pos)
            for forms in cells.values()
            for form in forms
            if form in words
        }


class Comparison:
    def __init__(self, records, listed: set[str], sources: Sources) -> None:
        self.listed = listed
        self.sources = sources
        self.forms: set[str] = set()
        self.paradigms: dict[tuple[str, str], Cells] = defaultdict(lambda: defaultdict(list))
        for record in records:
            self.forms.add(record.form)
            pos = record.lexical.partition("+")[0]
            self.paradigms[record.lemma, pos][record.code].append(record.form)

    def only_in_list(self) -> TokenKinds:
        kinds = defaultdict(set)
        for word in self.listed - self.forms:
            kinds[self._why_missing(word)].add(word)
        left = kinds.pop(UNEXPLAINED, set())
        omitted = left & self.sources.forms_of_omitted()
        retyped = self.sources.under_other_types(left - omitted)
        kinds["form of an omitted entry"] = omitted
        kinds["form of an entry whose type was corrected"] = retyped
        kinds[UNEXPLAINED] = left - omitted - retyped
        return kinds

    def _why_missing(self, word: str) -> str:
        parts = self.sources.parts
        if word in parts:
            return f"{parts[word]} that the lemma's marks remove"
        if participle := ARTICLED_PARTICIPLE.fullmatch(word):
            spellings = {participle[1], *yat_variants(participle[1])}
            if not spellings.isdisjoint(self.sources.imperfect_participles):
                return "imperfect participle with an article"
        if word.islower() and any(variant in parts for variant in yat_variants(word)):
            return "я for е, or е for я"
        if word.lower() in self.forms:
            return "common word with a capital"
        return UNEXPLAINED

    def only_in_archive(self) -> TokenKinds:
        reasons: dict[str, str] = {}
        for (lemma, pos), cells in self.paradigms.items():
            for code, forms in cells.items():
                for form in forms:
                    if form not in self.listed and reasons.get(form, UNEXPLAINED) == UNEXPLAINED:
                        reasons[form] = self._why_extra(form, lemma, pos, code)
        kinds = defaultdict(set, {UNEXPLAINED: set()})
        for form, reason in reasons.items():
            kinds[reason].add(form)
        return kinds

    def _why_extra(self, form: str, lemma: str, pos: str, code: str) -> str:
        if (lemma, pos) not in self.sources.converted or lemma not in self.listed:
            return "form of an added lemma"
        cells = self.paradigms[lemma, pos]
        part = part_of_paradigm(pos, code)
        if part in ("по- or най- form", "verbal noun", "vocative"):
            return part
        if not self.listed.isdisjoint(cells[code]):
            return "doublet of a listed form"
        if not self.listed.isdisjoint(yat_variants(form)):
            return "я for е, or е for я"
        if part.endswith("participle"):
            return f"{part} that the list lacks"
        if lemma[0].isupper():
            return "plural, feminine or article of a name"
        for other in self.sources.every_paradigm(lemma, pos):
            if any(rival in self.listed and rival != lemma for rival in other.get(code, ())):
                return "form of an entry whose type was corrected"
        return UNEXPLAINED


def report(title: str, kinds: TokenKinds, show: str | None) -> None:
    print(f"\n{title}: {sum(map(len, kinds.values())):,}")
    for kind, words in sorted(kinds.items(), key=lambda item: -len(item[1])):
        ordered = sorted(words)
        spread = ordered[:: max(1, len(ordered) // EXAMPLES)][:EXAMPLES]
        print(f"{len(words):9,}  {kind}: {' '.join(ordered if kind == show else spread)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("wordlist", type=Path, help="one form a line")
    parser.add_argument("--archive", type=Path, help="default: the bundled one")
    parser.add_argument("--lexicon", type=Path, default=LEXICON, help="the archive's sources")
    parser.add_argument("--show", metavar="KIND", help="list every word of this kind")
    args = parser.parse_args()

    listed = set(read_text(args.wordlist).split())
    records = Dictionary(Archive(args.archive)).records()
    comparison = Comparison(records, listed, Sources(args.lexicon))
    print(f"List: {len(listed):,} forms. Archive: {len(comparison.forms):,}.", end=" ")
    print(f"In both: {len(listed & comparison.forms):,}.")
    report("Only in the list", comparison.only_in_list(), args.show)
    report("Only in the archive", comparison.only_in_archive(), args.show)


if __name__ == "__main__":
    main()
