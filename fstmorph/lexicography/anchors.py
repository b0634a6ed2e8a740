"""From a few cells of a paradigm to all of it, with an existing type or a new one."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from os.path import commonprefix
from typing import NamedTuple

from fstmorph.errors import DataError, Error, Misfit, UsageError, unknown
from fstmorph.formats.dela import Entry, Record
from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.inflection.operations import Alternation
from fstmorph.grammar.loading import parse_grammar
from fstmorph.lexicography.suggester import Suggester

Cells = Mapping[str, Sequence[str]]

_NEW_FILE = "new-type.morph"
_MOST_ALTERNATIONS = 2


class Solution(NamedTuple):
    """`declaration` is the text of a new type, or empty if the entry has an existing one.

    `rivals` are the other entries that fit the anchors, each with a cell in which it differs.
    """

    entry: Entry
    records: list[Record]
    declaration: str = ""
    rivals: Sequence[tuple[Entry, Record]] = ()


def work_out(suggester: Suggester, lemma: str, anchors: Cells, tag: str | None = None) -> Solution:
    """The likeliest entry whose cells have these forms. Raises UsageError for a wrong code."""
    grammar, lemma = suggester.grammar, suggester.spelt(lemma)
    given: dict[str, list[str]] = {}
    for code, forms in anchors.items():
        given.setdefault(grammar.features.canonical(code), []).extend(map(suggester.spelt, forms))
    candidates = _candidates(suggester, lemma, given, tag)
    # The sort is stable, so of equally near entries the likelier comes first.
    candidates.sort(key=lambda candidate: len(_misses(candidate[1], given)))
    fitting = [entry for entry, cells in candidates if not _misses(cells, given)]
    if not fitting:
        return _new_type(grammar, candidates[0][0], given)
    records = grammar.inflect(fitting[0])
    return Solution(fitting[0], records, "", list(_rivals(grammar, fitting, records)))


def _candidates(
    suggester: Suggester, lemma: str, anchors: Cells, tag: str | None
) -> list[tuple[Entry, Cells]]:
    """The entries that have the anchors' cells and fit the lemma, with their types' forms."""
    grammar = suggester.grammar
    entries = [entry for entry, _ in suggester.entries(lemma, tag, is_wide=True) if entry.type]
    able = [entry for entry in entries if set(anchors).issubset(grammar.shell(entry)[1])]
    if not able:
        cells = dict.fromkeys(code for entry in entries for code in grammar.shell(entry)[1])
        for code in anchors:
            if code not in cells:
                raise UsageError(unknown(f"{tag} cell" if tag else "cell", code, cells))
        raise UsageError(f"no word has all of the cells {', '.join(anchors)}")
    by_type = {entry.type: entry for entry in able}
    forms = {name: suggester.cells(entry) for name, entry in by_type.items()}
    fitting = [(entry, forms[entry.type]) for entry in able if forms[entry.type]]
    return [*fitting] or [(able[0]._replace(type=None), {})]


def _misses(cells: Cells, anchors: Cells) -> list[str]:
    return [code for code, forms in anchors.items() if not set(forms).issubset(cells.get(code, ()))]


def _rivals(
    grammar: Grammar, fitting: list[Entry], records: list[Record]
) -> Iterator[tuple[Entry, Record]]:
    """Other types for the same marks, each with the first form that the chosen type lacks."""
    seen = set(records)
    for entry in fitting:
        if (entry.pos, entry.marks) == (fitting[0].pos, fitting[0].marks):
            try:
                novel = [record for record in grammar.inflect(entry) if record not in seen]
            except Misfit:
                continue
            if novel:
                seen.update(novel)
                yield entry, novel[0]


def _new_type(grammar: Grammar, nearest: Entry, anchors: Cells) -> Solution:
    """Inherit from the nearest type, and add a rule for each anchor that does not yet follow."""
    lemma, order = nearest.lemma, grammar.parts_of_speech[nearest.pos].cells
    name = f"{nearest.pos}({lemma})"
    if name in grammar.types:
        raise Error(f"the grammar has a type {name}, which gives other forms; edit it there")
    entry = nearest._replace(type=name)
    lines = [f"type {_escaped(name)}" + (f" : {_escaped(nearest.type)}" if nearest.type else "")]
    cells: Cells = grammar.types[nearest.type].forms(lemma) if nearest.type else {}
    stated: set[str] = set()
    extended = grammar
    while missed := sorted(set(_misses(cells, anchors)) - stated, key=order.index):
        stated.add(missed[0])
        ways = (_derivation(grammar, lemma, form) for form in dict.fromkeys(anchors[missed[0]]))
        lines.append(f"  {missed[0] or '-'} = {', '.join(ways)}")
        try:
            extended = parse_grammar(_with_file(grammar, "\n".join(lines)))
            cells = extended.types[name].forms(lemma)
        except (DataError, Misfit) as error:
            raise Error(
                f"the other cells do not follow from {missed[0]}={','.join(anchors[missed[0]])} "
                f"as they do in {nearest.type} ({error}); check the form, or give them too"
            ) from None
    return Solution(entry, extended.inflect(entry), "\n".join(lines) + "\n")


def _with_file(grammar: Grammar, text: str) -> dict[str, str]:
    files = {path: grammar.files[path] for path in grammar.files if path.endswith(".morph")}
    return files | {_NEW_FILE: text}


def _derivation(grammar: Grammar, lemma: str, form: str) -> str:
    """The way from the lemma to the form that spells out the fewest letters."""
    ways = []
    for cut in range(min(len(lemma), 3)):
        for names, stem in _alternated(grammar, lemma[: len(lemma) - cut]):
            if form.startswith(stem):
                steps = [*_step("-", lemma[len(lemma) - cut :]), *(f"~{name}" for name in names)]
                cost = cut + len(form) - len(stem) + len(names) * 1.1
                ways.append((cost, [*steps, *_step("+", form[len(stem) :])]))
    shared = len(commonprefix([lemma, form]))
    plain = [*_step("-", lemma[shared:]), *_step("+", form[shared:])]
    ways.append((len(lemma) + len(form) - 2 * shared, plain))
    return " ".join(["lemma", *min(ways)[1]])


def _alternated(grammar: Grammar, stem: str) -> Iterator[tuple[tuple[str, ...], str]]:
    """The stem after each short row of the alternations that change it and add no ending."""
    for length in range(1, _MOST_ALTERNATIONS + 1):
        for row in permutations(filter(_is_in_the_stem, grammar.alternations.values()), length):
            changed = stem
            try:
                for alternation in row:
                    changed = alternation.apply(changed)
            except Misfit:
                continue
            yield tuple(alternation.name for alternation in row), changed


def _is_in_the_stem(alternation: Alternation) -> bool:
    return all(len(target) <= len(source) for source, target in alternation.pairs)


def _step(sign: str, letters: str) -> list[str]:
    return [sign + _escaped(letters)] if letters else []


def _escaped(text: str) -> str:
    return "".join(sign if sign.isalnum() or sign in "()-" else f"\\{sign}" for sign in text)
