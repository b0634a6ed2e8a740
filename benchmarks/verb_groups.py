"""Recall, precision and speed of finding verb groups, against a UD treebank's aux relations.

python -m benchmarks.verb_groups bg_btb-ud-dev.conllu [--errors]
"""

from __future__ import annotations

import argparse
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fstmorph.formats.conllu import Row, read_conllu
from fstmorph.formats.decoding import read_lines
from fstmorph.runtime.archive import Archive
from fstmorph.runtime.dictionary import Dictionary
from fstmorph.text.verbs.compound import VerbAnalyzer
from fstmorph.text.verbs.group import Match
from fstmorph.text.verbs.search import GroupSearch

SUBORDINATOR = "да"
# Parts of a group that the treebank does not attach as auxiliaries.
CLITICS = set("не се си ли ме те го я ни ви ги ми ти му ѝ й им".split())  # noqa: SIM905
GOVERNORS = {"няма", "нямам", "ща", "недей", "нека", "хайде"}


class Gold(NamedTuple):
    verb: int
    auxiliaries: frozenset[int]
    counts: bool  # False for a bare да after another verb


def gold_groups(words: Sequence[Row]) -> Iterator[Gold]:
    """A group for each word with aux dependents; a nominal predicate's verb is its copula."""
    for at, word in enumerate(words):
        dependents = [index for index, other in enumerate(words) if other.head == word.id]
        auxiliaries = frozenset(i for i in dependents if words[i].deprel.startswith("aux"))
        copulas = [i for i in dependents if words[i].deprel == "cop"]
        verb = copulas[-1] if copulas else at
        if auxiliaries and words[verb].xpos.startswith("V"):
            first = min(auxiliaries)
            is_bare = len(auxiliaries) == 1 and words[first].lemma == SUBORDINATOR
            follows_verb = first > 0 and words[first - 1].xpos.startswith("V")
            yield Gold(verb, auxiliaries, not (is_bare and follows_verb))


def auxiliaries_of(match: Match, words: Sequence[Row]) -> frozenset[int]:
    """The words of a match that the treebank would be expected to attach with aux."""
    return frozenset(
        at
        for at in match.indices
        if at != match.head
        and (words[at].lemma == "съм" or words[at].form.lower() not in CLITICS)
        and (words[at].deprel.startswith("aux") or words[at].lemma not in GOVERNORS)
    )


def agrees(match: Match, gold: Gold, words: Sequence[Row]) -> bool:
    return match.head == gold.verb and auxiliaries_of(match, words) == gold.auxiliaries


def show(kind: str, words: Sequence[Row], indices: Sequence[int]) -> None:
    window = range(max(min(indices) - 4, 0), min(max(indices) + 4, len(words)))
    print(kind, *(f"[{words[at].form}]" if at in indices else words[at].form for at in window))


def score(
    words: Sequence[Row], matches: Sequence[Match], verbs: VerbAnalyzer, errors: bool
) -> Counter[str]:
    counts: Counter[str] = Counter()
    golds = list(gold_groups(words))
    # The treebank attaches an auxiliary to one verb alone, and the second verb to the first.
    for shared in (match for match in matches if match.is_shared):
        word = words[shared.head]
        is_right = word.deprel == "conj" and any(words[x.head].id == word.head for x in matches)
        counts["shared"] += 1
        counts["joined"] += is_right
        if errors and not is_right:
            show("unshared", words, shared.indices)
    matches = [match for match in matches if not match.is_shared]
    for gold in (gold for gold in golds if gold.counts):
        indices = sorted({gold.verb, *gold.auxiliaries})
        found = [match for match in matches if agrees(match, gold, words)]
        phrase = " ".join(word.form for word in words[indices[0] : indices[-1] + 1])
        counts["gold"] += 1
        counts["recalled"] += bool(found)
        counts["analysed"] += bool(verbs.analyze(phrase, exact=False))
        if errors and not found:
            show("missed  ", words, indices)
    for match in (match for match in matches if auxiliaries_of(match, words)):
        is_right = any(agrees(match, gold, words) for gold in golds)
        counts["proposed"] += 1
        counts["right"] += is_right
        if errors and not is_right:
            show("spurious", words, match.indices)
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", help="a CoNLL-U file of UD Bulgarian-BTB")
    parser.add_argument("--archive", help="an archive other than the bundled one")
    parser.add_argument("--errors", action="store_true", help="print every disagreement")
    args = parser.parse_args()

    dictionary = Dictionary(Archive(args.archive))
    verbs, search = VerbAnalyzer(dictionary), GroupSearch(dictionary)
    sentences = [block.words for block in read_conllu(read_lines(args.treebank), args.treebank)]
    tokens = [[word.form for word in words] for words in sentences]
    readings = {token: dictionary.analyze(token) for sentence in tokens for token in sentence}
    inputs = [(sentence, [readings[token] for token in sentence]) for sentence in tokens]
    start = time.process_time()
    found = [search.in_sentence(*arguments) for arguments in inputs]
    seconds = time.process_time() - start

    counts: Counter[str] = Counter()
    for words, matches in zip(sentences, found, strict=True):
        counts += score(words, matches, verbs, args.errors)
    for name, part, whole in (
        ("recall in the sentence", "recalled", "gold"),
        ("precision in the sentence", "right", "proposed"),
        ("spans that analyze_verb reads", "analysed", "gold"),
        ("second verbs that are conjuncts", "joined", "shared"),
    ):
        share = counts[part] / max(counts[whole], 1)
        print(f"{name:30} {share:6.1%}  {counts[part]}/{counts[whole]}")
    print(f"{'tokens a second, cold':30} {sum(map(len, tokens)) / max(seconds, 1e-9):,.0f}")


if __name__ == "__main__":
    main()
