"""Write tagged sentences as CoNLL-U, JSON Lines or inline text."""

from __future__ import annotations

import re
import unicodedata
from collections import deque
from collections.abc import Sequence
from itertools import compress, repeat
from operator import attrgetter
from typing import Any

from fstmorph.formats.conllu import EMPTY, Block, Row, format_block
from fstmorph.formats.json_lines import json_line
from fstmorph.runtime.analysis import Analysis
from fstmorph.text.characters import on_one_line, plain_words
from fstmorph.text.pipeline import Pipeline
from fstmorph.text.sentences import MAX_SENTENCE_TOKENS, Segment, segment_of
from fstmorph.text.surroundings import Surroundings
from fstmorph.text.tagging.trace import Step, trace
from fstmorph.text.units import STAGES, Sentence, Span, Token, chosen_first

JSONL_VERSION = 1
_SPAN_FIELDS = ("text", "start", "end", "label", "indices", "lemma")
_span_fields = attrgetter(*_SPAN_FIELDS)

_MOST_TOKEN_FORMS = 40_000
_LONGEST_KEPT = 60

_IDS = [b"%d\t" % number for number in range(1, MAX_SENTENCE_TOKENS + 1)]
_NO_SPACE = "SpaceAfter=No"
# The columns after FEATS, by whether white space follows the token.
_SPACED_END, _UNSPACED_END = b"\t_\t_\t_\t_\n", b"\t_\t_\t_\t%b\n" % _NO_SPACE.encode()
_READINGS = "Readings="
_TRACE = "# trace "
_SPECIAL_IN_TEXT = re.compile(r"[\\{}_]")
_SPECIAL_IN_LEMMA = re.compile(r"[\\{}_,.=]")
_MISC_ESCAPES = str.maketrans({"|": "%7C", " ": "%20", "%": "%25", ",": "%2C", "=": "%3D"})


class Writer:
    """Tags sentences and returns each in UTF-8 as `conllu`, `jsonl` or `inline`."""

    def __init__(
        self, pipeline: Pipeline, output_format: str, all_readings: bool, traces: bool
    ) -> None:
        self._pipeline = pipeline
        self._format = output_format
        self._all_readings = all_readings
        self._traces = traces
        self._token_forms: dict[tuple[object, ...], tuple[bytes, Token]] = {}

    def segments(
        self, segments: list[Segment], file: str | None, surroundings: Surroundings | None = None
    ) -> list[bytes]:
        """Sentences of raw text. In CoNLL-U their `sent_id` is left to the caller."""
        if self._format == "conllu":
            # The tagger's ready-made rows serve for tokens that are written as they stand.
            are_plain = [not self._all_readings and _is_plain(segment) for segment in segments]
            rows = iter(self._pipeline.rows(list(compress(segments, are_plain))))
            pairs = zip(segments, are_plain, strict=True)
            return [self._conllu(x, next(rows) if is_plain else None) for x, is_plain in pairs]
        sentences = [self._pipeline.sentence(segment, surroundings) for segment in segments]
        if self._format == "inline":
            return list(map(self._inline, segments, sentences))
        # Layer by layer, so that the tables of each stay in the processor's cache.
        for layer in ("tokens", *STAGES):
            deque(map(attrgetter(layer), sentences), maxlen=0)
        return list(map(self._json, segments, sentences, repeat(file)))

    def _inline(self, segment: Segment, sentence: Sentence) -> bytes:
        lines = [*self._trace(segment.forms), inline(sentence, self._all_readings), ""]
        return _encoded("\n".join(lines))

    def _json(self, segment: Segment, sentence: Sentence, file: str | None) -> bytes:
        record = _without_tokens(sentence)
        if self._traces:
            record["trace"] = [step.as_json() for step in self._steps(segment.forms)]
        line = _encoded(json_line(record if file is None else {"file": file} | record))
        # Inside a string these quotes would be escaped, so the first match is the key.
        return line.replace(b'"tokens": []', b'"tokens": [%b]' % self._tokens(sentence), 1) + b"\n"

    def _tokens(self, sentence: Sentence) -> bytes:
        """A token's JSON is kept, with holes for its offsets, and used for the next like it."""
        known, parts = self._token_forms, []
        for token in sentence.tokens:
            text, start, end, _, analysis, _, lemma, upos, xpos, feats = token
            key = text, id(analysis), lemma, upos, xpos, id(feats)
            parts.append((known.get(key) or self._new_token_form(key, token))[0] % (start, end))
        return b", ".join(parts)

    def _new_token_form(self, key: tuple[object, ...], token: Token) -> tuple[bytes, Token]:
        record = _token_json(token, self._all_readings) | {"start": 0, "end": 0}
        line = _encoded(json_line(record)).replace(b"%", b"%%")
        if len(self._token_forms) >= _MOST_TOKEN_FORMS:
            self._token_forms.clear()
        # The token is kept too, so that no other object comes to have an id of the key.
        form = line.replace(b'"start": 0, "end": 0', b'"start": %d, "end": %d', 1), token
        if len(token.text) <= _LONGEST_KEPT:
            self._token_forms[key] = form
        return form

    def block(self, block: Block, file: str | None = None) -> bytes:
        """A sentence that came as CoNLL-U. Only LEMMA, UPOS, XPOS and FEATS are rewritten."""
        words = block.words
        if self._format != "conllu":
            spelt = [segment_of_rows(block.lines, block.comment("text"))] if words else []
            return b"".join(self.segments(spelt, file))
        if not words:
            return _composed(format_block(block.lines))
        tagged = zip(*self._pipeline.choose([row.form for row in words]), strict=True)
        lines = list(block.lines)
        for index, row in enumerate(lines):
            if isinstance(row, Row) and row.is_word:
                word, choice = next(tagged)
                misc = _with_readings(row.misc, word.readings) if self._all_readings else row.misc
                columns = (choice.lemma, choice.upos, choice.xpos, choice.feats)
                lines[index] = Row(row.id, row.form, *columns, row.head, row.deprel, row.deps, misc)
        if self._traces:
            lines = [x for x in lines if isinstance(x, Row) or not x.startswith(_TRACE)]
            first_row = next(index for index, line in enumerate(lines) if isinstance(line, Row))
            lines[first_row:first_row] = self._trace([row.form for row in words])
        return _composed(format_block(lines))

    def _steps(self, forms: list[str]) -> list[Step]:
        return trace(self._pipeline.tagger, self._pipeline.runs(plain_words(forms)))

    def _trace(self, forms: list[str]) -> list[str]:
        steps = self._steps(forms) if self._traces else ()
        return [f"{_TRACE}{x.token + 1} {on_one_line(forms[x.token])}: {x}" for x in steps]

    def _conllu(self, segment: Segment, rows: list[bytes] | None) -> bytes:
        forms, text = segment.forms, segment.text
        is_tidy = rows is not None and text.isprintable()
        if rows is not None:
            ends = [_SPACED_END if gap else _UNSPACED_END for gap in segment.gaps]
        else:
            rows, ends = self._spelt_rows(segment)
            pairs = zip(forms, segment.gaps, strict=True)
            text = "".join(on_one_line(form) + gap for form, gap in pairs).rstrip()
            text = unicodedata.normalize("NFC", text)
        parts = [b""] * (3 * len(forms))
        parts[0::3], parts[1::3], parts[2::3] = _IDS[: len(forms)], rows, ends
        if not is_tidy:
            text = " ".join(text.split())
        if self._traces:
            text = "\n".join([text, *self._trace(forms)])
        return b"# text = %b\n%b\n" % (_encoded(text), b"".join(parts))

    def _spelt_rows(self, segment: Segment) -> tuple[list[bytes], list[bytes]]:
        words, choices = self._pipeline.choose(segment.forms)
        miscs = [EMPTY if gap else _NO_SPACE for gap in segment.gaps]
        if self._all_readings:
            miscs = list(map(_with_readings, miscs, (word.readings for word in words)))
        pairs = zip(segment.forms, choices, strict=True)
        rows = [_composed("\t".join((on_one_line(form), *choice[1:]))) for form, choice in pairs]
        return rows, [_composed(f"\t_\t_\t_\t{misc}\n") for misc in miscs]


def _is_plain(segment: Segment) -> bool:
    text = segment.text
    is_printable = text.isprintable() or "".join(segment.forms).isprintable()
    return is_printable and "  " not in text and unicodedata.is_normalized("NFC", text)


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")


def _composed(text: str) -> bytes:
    """CoNLL-U has to be in NFC."""
    return _encoded(unicodedata.normalize("NFC", text))


def inline(sentence: Sentence, all_readings: bool = False) -> str:
    """`word{lemma.LEX:code}` for each word. The words of a chunk are joined by `_`."""
    roles = {
        index: role
        for chunk in sentence.chunks
        for index, role in zip(chunk.indices, chunk.roles, strict=True)
    }
    parts = []
    for index, token in enumerate(sentence.tokens):
        role = roles.get(index)
        text = _SPECIAL_IN_TEXT.sub(r"\\\g<0>", on_one_line(token.text))
        if role or token.analysis or token.kind not in ("punctuation", "symbol", "markup"):
            shown = chosen_first(token) if all_readings else filter(None, [token.analysis])
            readings = ",".join(map(_inline_reading, shown))
            text += f"{{{role}={readings}}}" if role else f"{{{readings}}}"
        parts += [text, "_" if role in ("H", "E") else " "]
    return "".join(parts[:-1])


def as_json(sentence: Sentence, all_readings: bool = False) -> dict[str, Any]:
    """A sentence with all its layers as plain values."""
    tokens = [_token_json(token, all_readings) for token in sentence.tokens]
    return _without_tokens(sentence) | {"tokens": tokens}


def _without_tokens(sentence: Sentence) -> dict[str, Any]:
    return {
        "version": JSONL_VERSION,
        "text": sentence.text,
        "start": sentence.start,
        "end": sentence.end,
        "tokens": [],
        **{stage: list(map(_span_json, getattr(sentence, stage))) for stage in STAGES},
    }


def _token_json(token: Token, all_readings: bool) -> dict[str, Any]:
    record = {
        "text": token.text,
        "start": token.start,
        "end": token.end,
        "kind": token.kind,
        "lemma": token.lemma,
        "upos": token.upos,
        "xpos": token.xpos,
        "feats": str(token.feats),
        "analysis": token.analysis and _reading_json(token.analysis),
    }
    if all_readings:
        return record | {"analyses": list(map(_reading_json, token.analyses))}
    return record


def _reading_json(analysis: Analysis) -> dict[str, Any]:
    return {
        "lemma": analysis.lemma,
        "lexical": analysis.lexical,
        "code": analysis.code,
        "guessed": analysis.guessed,
    }


def _span_json(span: Span) -> dict[str, Any]:
    record = dict(zip(_SPAN_FIELDS, _span_fields(span), strict=True))
    for name in span._SHOWN:
        record[name] = _plain_value(getattr(span, name))
    return record


def _plain_value(value: Any) -> Any:
    if isinstance(value, tuple):
        return value._asdict() if hasattr(value, "_asdict") else list(map(_plain_value, value))
    return _reading_json(value) if isinstance(value, Analysis) else value


def _tags(analysis: Analysis) -> str:
    return f"{analysis.lexical}:{analysis.code}" if analysis.code else analysis.lexical


def _inline_reading(analysis: Analysis) -> str:
    lemma = _SPECIAL_IN_LEMMA.sub(r"\\\g<0>", analysis.lemma)
    return f"{lemma}.{_tags(analysis)}"


def _with_readings(misc: str, readings: Sequence[Analysis]) -> str:
    if not readings:
        return misc
    items = [item for item in misc.split("|") if item != EMPTY and not item.startswith(_READINGS)]
    listed = (f"{reading.lemma}.{_tags(reading)}".translate(_MISC_ESCAPES) for reading in readings)
    return "|".join([_READINGS + ",".join(listed), *items])


def segment_of_rows(lines: Sequence[Row | str], text: str | None = None) -> Segment:
    """The sentence that the rows spell.

    A range's words are joined if they add up to its form, unless the sentence's `text` lacks that.
    """
    rows = [line for line in lines if isinstance(line, Row)]
    words = [row for row in rows if row.is_word]
    forms, gaps = [row.form for row in words], list(map(_gap_after, words))
    places = {row.id: place for place, row in enumerate(words)}
    for row in rows:
        first, last = (places.get(number, -1) for number in row.id.partition("-")[::2])
        if 0 <= first < last:
            if "".join(forms[first : last + 1]) == row.form and row.form in (text or row.form):
                gaps[first:last] = [""] * (last - first)
            gaps[last] = _gap_after(row)
    return segment_of(forms, gaps)


def _gap_after(row: Row) -> str:
    return "" if _NO_SPACE in row.misc.split("|") else " "
