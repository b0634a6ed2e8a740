"""Rules for the stemmer-override filters of search engines.

Neither syntax has escapes, so a pair that it cannot spell gets no line.
"""

from collections.abc import Callable

_COMMENT = "#"


def elasticsearch_line(form: str, lemma: str) -> str | None:
    if not _is_token(form, lemma) or any("," in word or "=>" in word for word in (form, lemma)):
        return None
    return f"{form} => {lemma}\n"


def solr_line(form: str, lemma: str) -> str | None:
    return f"{form}\t{lemma}\n" if _is_token(form, lemma) else None


def _is_token(form: str, lemma: str) -> bool:
    """A filter sees one token at a time, and trims the lines that it reads."""
    return form.split() == [form] and not form.startswith(_COMMENT) and lemma == lemma.strip()


WRITERS: dict[str, Callable[[str, str], str | None]] = {
    "elasticsearch": elasticsearch_line,
    "solr": solr_line,
}
