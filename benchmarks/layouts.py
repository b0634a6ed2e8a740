"""Lemmas when a treebank's text is in small letters, titled, or broken at the ends of lines.

    python -m benchmarks.layouts TREEBANK.conllu

Nouns, names, adjectives, verbs and adverbs are scored. With `broken`, every tenth word that has an
open syllable is hyphenated after it, and only those words are scored.
"""

import argparse
import itertools
import re
from collections.abc import Callable

import fstmorph
from fstmorph.formats.conllu import read_conllu
from fstmorph.formats.decoding import read_lines

SCORED = ("NOUN", "PROPN", "ADJ", "VERB", "ADV")
CLITIC_MARK = re.compile(r"(?<=.)-\(?(се|си|ми|ме)\)?$")
SYLLABLE = re.compile("[а-я]+?[аъоуеи](?=[бвгджзклмнпрстфхцчшщ][аъоуеи][а-я]*$)")


def breaker() -> Callable[[str], str]:
    turns = itertools.count()

    def broken(word: str) -> str:
        syllable = SYLLABLE.match(word)
        if syllable is None or next(turns) % 10:
            return word
        return f"{syllable[0]}-\n{word[syllable.end() :]}"

    return broken


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank")
    path = parser.parse_args().treebank
    sentences = [block.words for block in read_conllu(read_lines(path), path)]
    bg = fstmorph.load()
    styles = {
        "as written": str,
        "small": str.lower,
        "titled": lambda word: word[0].upper() + word[1:],
        "broken": breaker(),
    }
    for name, style in styles.items():
        text, gold = "", {}
        for rows in sentences:
            for row in rows:
                typed = style(row.form)
                if row.upos in SCORED and (name != "broken" or typed != row.form):
                    gold[len(text), len(text) + len(typed)] = CLITIC_MARK.sub("", row.lemma).lower()
                text += typed + " " * ("SpaceAfter=No" not in row.misc)
            text += " " if rows[-1].upos == "PUNCT" else "\n\n"
        ours = {(x.start, x.end): x.lemma for sentence in bg.tag(text) for x in sentence.tokens}
        right = sum(ours.get(span) == lemma for span, lemma in gold.items())
        print(f"{name:11} {len(gold):6} words {100 * right / len(gold):6.1f}")


if __name__ == "__main__":
    main()
