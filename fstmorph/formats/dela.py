"""One line of a DELA dictionary, read and written as Unitex does.

A DELAS or DELAC line is an `Entry`: a lemma and how it inflects. A DELAF or DELACF line holds one
or more `Record`s: a form with its reading.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from fstmorph.errors import LineError
from fstmorph.formats.escapes import delaf_line, escape_code, split, unescape
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.formats.scripts import cyrillic_letter

# After a mark that is spelt like the part of speech, in a file for Unitex.
_AS_MARK = "_mark"
_MAX_CODES = 100


def _up_to(stops: str) -> str:
    """A pattern for the text before the first unescaped stop."""
    stops = re.escape(stops)
    return rf"[^\\{stops}]*(?:\\.[^\\{stops}]*)*"


_RECORD = re.compile(rf"({_up_to(',')}),({_up_to('.')})\.({_up_to('/')})(?:/.*)?", re.DOTALL)
# Most lines have nothing to unescape or expand, and no fault outside their tags.
_is_plain_word = re.compile(r"\w[\w '-]*(?<! )").fullmatch
_PLAIN_ENTRY = re.compile(rf"(\w[\w'-]{{0,{MAX_WORD_LENGTH - 1}}}),([^\\/.]*)")
_ENTRY = re.compile(rf"({_up_to(',')}),({_up_to('/')})(?:/(.*))?", re.DOTALL)
_TYPE = re.compile(
    rf"(?P<type>\$?(?P<pos>[A-Za-z]*){_up_to('+:![')})"
    rf"(?:(?P<drop>!?)\[(?P<listed>{_up_to(']')})\]|(?P<bare>:{_up_to('+')}))?"
    rf"(?P<marks>\s*\+.*)?",
    re.DOTALL,
)
_COMPONENT = re.compile(rf"\(({_up_to('.()')})\.({_up_to(': ')}):({_up_to('()')})\)")
_CLASS_AND_COMMENT = re.compile(r"\s*[A-Z]+[(+]")
_CONTROL = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")


class Record(NamedTuple):
    """A form with one reading. `lexical` is the part of speech and marks as DELA spells them."""

    form: str
    lemma: str
    lexical: str
    code: str

    def __str__(self) -> str:
        return delaf_line(*self)


# Twice as quick as `Record(...)`, which counts over millions of lines.
_new_record = partial(tuple.__new__, Record)


class Component(NamedTuple):
    """The unit at `[start:end]` of a compound's lemma, and the cell of its own lemma that it is."""

    start: int
    end: int
    lemma: str
    type: str
    code: str


class CellFilter(NamedTuple):
    """The codes that an entry keeps or, with `drop`, loses."""

    codes: tuple[str, ...]
    drop: bool


class Entry(NamedTuple):
    """A lemma with its type, such as `N(model)` or `N4`; an invariable word has none."""

    lemma: str
    pos: str
    type: str | None
    marks: tuple[str, ...] = ()
    components: tuple[Component, ...] = ()
    filter: CellFilter | None = None
    comment: str = ""
    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        lemma, done = "", 0
        for unit in self.components:
            lemma += _escape_lemma(self.lemma[done : unit.end])
            lemma += (
                f"({_escape_lemma(unit.lemma)}.{_escape_name(unit.type)}:{_escape_name(unit.code)})"
            )
            done = unit.end
        lemma += _escape_lemma(self.lemma[done:])
        cells = ""
        if self.filter:
            listed = "".join(f":{_escape_name(code)}" for code in self.filter.codes)
            cells = f"{'!' if self.filter.drop else ''}[{listed}]"
        marks = "".join(f"+{_escape_name(mark)}" for mark in self.marks)
        comment = f"/{self.comment}" if self.comment else ""
        lemma = re.sub(r"^\s|(?<!\\)\s$", r"\\\g<0>", lemma)
        return f"{lemma},{_escape_name(self.type or self.pos)}{cells}{marks}{comment}"


def is_record(line: str) -> bool:
    """Whether a line has the shape of DELAF, not DELAS: a dot after the comma, in no comment."""
    match = "." in line and _ENTRY.fullmatch(line)
    if not match:
        return False
    if "/" in match[1] and match[3] and match[1].lower().startswith(f"{match[2].lower()}/"):
        # The slash of the form comes back in its lemma, where it starts no comment.
        return len(split(match[3], ".")) > 1
    return len(split(match[2], ".")) > 1


def parse_records(line: str, warn: Callable[[str], None]) -> list[Record]:
    """Read a DELAF or DELACF line. What Unitex objects to but is harmless goes to `warn`."""
    form, _, rest = line.partition(",")
    lemma, _, tags = rest.partition(".")
    if (
        (form.isalpha() or _is_plain_word(form))
        and (lemma.isalpha() or not lemma or _is_plain_word(lemma))
        and tags
        and len(line) <= MAX_WORD_LENGTH
        and "\\" not in tags
        and "/" not in tags
    ):
        lexical, codes, warnings = _parse_tags(tags)
        for warning in warnings:
            warn(warning)
        if len(codes) == 1:
            return [_new_record((form, lemma or form, lexical, codes[0]))]
        return [Record(form, lemma or form, lexical, code) for code in codes]
    match = _RECORD.fullmatch(line)
    if not match:
        raise LineError(_diagnose(line, "form,lemma.POS:code"))
    form, lemma = match[1], match[2] or match[1]
    if not form:
        raise LineError("the form is empty")
    if "/" in lemma and "/" not in form and _CLASS_AND_COMMENT.match(lemma):
        raise LineError("a DELAS line among DELAF lines; keep each kind in its own file")
    lexical, codes, warnings = _parse_tags(match[3])
    for warning in warnings:
        warn(warning)
    if form != form.strip() or lemma != lemma.strip():
        warn("the form or the lemma begins or ends with a space, which is kept")
    if "," in lemma and len(split(lemma, ",")) > 1:
        warn(r"the lemma holds a comma, which is kept; write \, unless it is an extra column")
    spellings = [(form, lemma)]
    if "=" in form or "=" in lemma:
        form_parts, lemma_parts = split(form, "="), split(lemma, "=")
        spellings = [(joint.join(form_parts), joint.join(lemma_parts)) for joint in " -"]
    return [
        Record(_word(form), _word(lemma), lexical, code)
        for form, lemma in dict.fromkeys(spellings)
        for code in codes
    ]


def parse_entry(
    line: str, warn: Callable[[str], None] = lambda cause: None, file: str = "", number: int = 0
) -> Entry:
    """Read a DELAS or DELAC line. Spaces around its fields are ignored."""
    components: tuple[Component, ...] = ()
    if plain := _PLAIN_ENTRY.fullmatch(line):
        lemma, written_class, comment = plain[1], plain[2], ""
    elif match := _ENTRY.fullmatch(line):
        lemma, components = _parse_lemma(_single_spaced(match[1]))
        written_class, comment = match[2], match[3] or ""
    else:
        raise LineError(_diagnose(line, "lemma,POS(type)+MARK"))
    pos, type_name, marks, cell_filter, warnings = _parse_class(trimmed(written_class))
    for warning in warnings:
        warn(warning)
    return Entry(lemma, pos, type_name, marks, components, cell_filter, comment, file, number)


def entry_spellings(line: str) -> list[str]:
    """A DELAS line or, if its lemma has a bare `=`, the line with spaces and that with hyphens."""
    if "=" not in line:
        return [line]
    lemma, *rest = split(line, ",")
    parts = split(lemma, "=")
    return list(dict.fromkeys(",".join([joint.join(parts), *rest]) for joint in " -"))


def unitex_tag(lexical: str) -> str:
    """The tag without a mark that is spelt like its part of speech, which Unitex refuses."""
    pos, *marks = split(lexical, "+")
    return "+".join([pos, *(mark + _AS_MARK * (mark == pos) for mark in marks)])


def trimmed(written: str) -> str:
    """The text without the spaces around it, except for one that is escaped."""
    if "\\" not in written:
        return written.strip()
    written = written.lstrip()
    text = written.rstrip()
    return written[: len(text) + 1] if _ends_in_escape(text) else text


def _ends_in_escape(text: str) -> bool:
    return text.endswith("\\") and (len(text) - len(text.rstrip("\\"))) % 2 == 1


def _single_spaced(written: str) -> str:
    text = trimmed(written)
    return re.sub(r"(?<!\\) {2,}", " ", text) if "  " in text else text


def _diagnose(line: str, shape: str) -> str:
    if _ends_in_escape(line):
        return "a backslash ends the line"
    if len(fields := split(line, ",")) == 2 and not fields[1].strip():
        return f"nothing follows the comma; expected {shape}"
    missing = "comma" if len(split(line, ",")) == 1 else "dot after the lemma"
    return f"no {missing}; expected {shape}"


def _word(written: str) -> str:
    word = unescape(written)
    if len(word) > MAX_WORD_LENGTH:
        raise LineError(f"a word is longer than {MAX_WORD_LENGTH} characters")
    _refuse_controls(word)
    return word


def _refuse_controls(text: str) -> None:
    if control := _CONTROL.search(text):
        raise LineError(f"control character U+{ord(control[0]):04X} in {text[:80]!r}")


def _escape_lemma(text: str) -> str:
    return re.sub(r'[\\,.()=]|^[/"]|(?<=\s)\s', r"\\\g<0>", text)


def _escape_name(text: str) -> str:
    """A type, mark or code as it stands in a DELAS line."""
    return re.sub(r"[\\+:/!\[\],;.]", r"\\\g<0>", text)


def _parse_lemma(written: str) -> tuple[str, tuple[Component, ...]]:
    if not written:
        raise LineError("the lemma is empty")
    if "(" not in written:
        return _word(written), ()
    if len(written) > 10 * MAX_WORD_LENGTH:
        raise LineError(f"a word is longer than {MAX_WORD_LENGTH} characters")
    lemma, components, done = "", list[Component](), 0
    for match in _COMPONENT.finditer(written):
        unit_start = len(lemma)
        lemma += _plain_part(written[done : match.start()])
        start = len(lemma)
        while start > unit_start and lemma[start - 1].isalnum():
            start -= 1
        if start == len(lemma) or not all(match.groups()):
            raise LineError(f"{match[0]} must follow a word, and read (lemma.TYPE:code)")
        components.append(Component(start, len(lemma), *map(_word, match.groups())))
        done = match.end()
    return _word(_escape_lemma(lemma + _plain_part(written[done:]))), tuple(components)


def _plain_part(written: str) -> str:
    if len(split(written, "(")) > 1:
        raise LineError(r"a bracket must read (lemma.TYPE:code); write \( for a plain one")
    return unescape(written)


@lru_cache(maxsize=4096)
def _parse_class(
    written: str,
) -> tuple[str, str | None, tuple[str, ...], CellFilter | None, tuple[str, ...]]:
    if re.search(r"[,;\t]\s*[^\s+]", re.sub(r"\\.", "", written)):
        raise LineError(f"{written!r} is more than one column; expected POS(type)+MARK/comment")
    match = _TYPE.fullmatch(written)
    if not match:
        raise LineError(f"cannot read {written!r}; expected POS(type)+MARK")
    name = re.sub(r" ?([()]) ?", r"\1", " ".join(_word(match["type"].replace("\t", " ")).split()))
    if not name:
        raise LineError("the part of speech is missing")
    marks = [_word(mark.strip()) for mark in split(match["marks"] or "", "+")[1:]]
    if not all(marks):
        raise LineError("an empty mark after +")
    warnings = ("a mark is repeated",) if len(set(marks)) < len(marks) else ()
    cell_filter = None
    if (listed := match["listed"] or match["bare"]) is not None:
        before, *codes = (_word(code.strip()) for code in split(listed, ":"))
        if before or not codes or not all(codes):
            raise LineError(f"cannot read the filter {listed!r}; expected [:code:code]")
        cell_filter = CellFilter(tuple(codes), bool(match["drop"]))
    pos = match["pos"] or name.partition("(")[0]
    return pos, None if name == pos else name, tuple(dict.fromkeys(marks)), cell_filter, warnings


@lru_cache(maxsize=1 << 16)
def _parse_tags(written: str) -> tuple[str, tuple[str, ...], tuple[str, ...]]:
    lexical, *written_codes = split(written, ":")
    _refuse_controls(written.replace("\t", " "))
    marks = [unescape(mark) for mark in split(lexical, "+")]
    codes = [unescape(code) for code in written_codes]
    if not marks[0].strip():
        raise LineError("the part of speech is missing")
    if not all(marks):
        raise LineError("an empty mark after +")
    if not all(codes):
        raise LineError("an empty code after :")
    if max(len(marks), len(codes)) > _MAX_CODES:
        raise LineError(f"more than {_MAX_CODES} marks or codes")
    marks[1:] = [marks[0] if mark == marks[0] + _AS_MARK else mark for mark in marks[1:]]
    warnings = []
    if len(set(marks[1:])) < len(marks[1:]):
        warnings.append("a mark is repeated")
    if any(len(set(code)) < len(code) for code in codes):
        warnings.append("a letter is repeated in a code")
    letters = [set(code) for code in codes]
    if any(a <= b for i, a in enumerate(letters) for j, b in enumerate(letters) if i != j):
        warnings.append("one code is contained in another")
    if " " in written or "\t" in written:
        warnings.append("a mark or code holds a space, which is kept")
    if column := re.search(r"[,;]|\t(?=\S)", re.sub(r"\\.", "", written)[1:]):
        warnings.append(f"the tags hold {column[0]!r}, which is kept; is it an extra column?")
    if cyrillic := cyrillic_letter(written):
        warnings.append(cyrillic)
    return "+".join(map(escape_code, marks)), tuple(dict.fromkeys(codes)) or ("",), tuple(warnings)
