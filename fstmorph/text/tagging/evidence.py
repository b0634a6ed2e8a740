"""What the model sees of a token's context. Changing it calls for a new model version."""

from __future__ import annotations

from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.vocabulary import Word

# The roles that `tagging/labels.rules` gives to tags.
TRANSPARENT, PREDICATE, BREAK = "transparent", "predicate", "break"
MAX_DISTANCE = 12
OWN_WORD = "w "


def context_features(
    words: list[Word], cohorts: list[Cohort], chosen: list[Tag], position: int
) -> list[str]:
    """Features of the neighbours: chosen tags on the left, remaining candidates on the right."""
    previous = chosen[position - 1]
    following = cohorts[position + 1]
    left, right = previous.coarse, following.signature

    host = position - 1
    while chosen[host].role == TRANSPARENT and position - host < MAX_DISTANCE:
        host -= 1
    ahead = position + 1
    while cohorts[ahead].role == TRANSPARENT and ahead - position < MAX_DISTANCE:
        ahead += 1

    verb_before, clause_verb_before = "", ""
    same_clause = True
    for tag in reversed(chosen[max(0, position - MAX_DISTANCE) : position]):
        if tag.role == PREDICATE:
            verb_before = tag.fine
            clause_verb_before = tag.coarse if same_clause else ""
            break
        if tag.role == BREAK:
            same_clause = False
    clause_verb_after = ""
    for cohort in cohorts[position + 1 : position + MAX_DISTANCE]:
        if cohort.role == PREDICATE:
            clause_verb_after = "verb"
        if cohort.role in (PREDICATE, BREAK):
            break

    return [
        f"t-1 {previous.fine}",
        f"c-1 {left}",
        f"c-2-1 {chosen[position - 2].coarse} {left}",
        f"w-1 {words[position - 1].lower}",
        f"w+1 {words[position + 1].lower}",
        f"t+1 {following.first.fine}",
        f"c+1 {right}",
        f"c+1+2 {right} {cohorts[position + 2].signature}",
        f"c-1+1 {left} {right}",
        f"host {chosen[host].fine}",
        f"ahead {cohorts[ahead].signature}",
        f"verb {verb_before}",
        f"clause {clause_verb_before} {clause_verb_after}",
    ]


def word_features(
    words: list[Word], cohorts: list[Cohort], chosen: list[Tag], position: int
) -> list[str]:
    """Features of the token itself, which only labelled text can give a weight."""
    word = words[position].lower
    return [
        f"choice {cohorts[position].signature}",
        OWN_WORD + word,
        f"w,c-1 {word} {chosen[position - 1].coarse}",
        f"w,c+1 {word} {cohorts[position + 1].signature}",
    ]
