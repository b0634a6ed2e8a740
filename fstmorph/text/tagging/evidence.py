"""What the model sees of a token's context.

A feature may be added, since older models give it no weight. Changing one breaks them.
"""

from __future__ import annotations

from fstmorph.text.tagging.cohorts import Cohort, Tag
from fstmorph.text.tagging.vocabulary import Word

# The roles that `tagging/labels.rules` gives to tags.
TRANSPARENT, PREDICATE, BREAK, NOMINAL = "transparent", "predicate", "break", "nominal"
MAX_DISTANCE = 12
# Words of up to so many letters are mostly particles, conjunctions and prepositions.
_SHORT_WORD = 4
_MOST_RIVALS = 4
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
        *_wider_features(words, cohorts, chosen, position),
    ]


def _wider_features(
    words: list[Word], cohorts: list[Cohort], chosen: list[Tag], position: int
) -> list[str]:
    """What agrees with the token further off: the next verb, and a noun on either side."""
    following = cohorts[position + 1]
    next_verb = ""
    for cohort in cohorts[position + 1 : position + MAX_DISTANCE]:
        if cohort.role == PREDICATE and cohort.signature == cohort.first.coarse:
            next_verb = cohort.signature
            break
    noun = position - 1
    while chosen[noun].role != NOMINAL and noun > max(position - MAX_DISTANCE, 2):
        noun -= 1
    before, after = words[position - 2].lower, words[position + 2].lower
    return [
        f"next {next_verb}",
        f"noun {chosen[noun].fine} {chosen[noun - 1].role}",
        f"t+2 {following.first.coarse} {cohorts[position + 2].first.fine}",
        f"w-2 {before if len(before) <= _SHORT_WORD else ''} {chosen[position - 1].coarse}",
        f"w+2 {following.first.coarse} {after if len(after) <= _SHORT_WORD else ''}",
        *dict.fromkeys(f"m+1 {tag.fine}" for tag in following.tags[1:_MOST_RIVALS]),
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
