"""Rules for the stemmer-override filters of search engines.

Neither syntax has escapes, so a pair that it cannot spell gets no line.
"""

import re
from collections.abc import Callable

# A form and its lemma.
Rule = tuple[str, str]

_COMMENT = "#"
# The only hyphen that the chain in docs/search.md hides from the tokenizer.
_CONTRACTION = re.compile(r"[^\W\d_]-[^\W\d_]{1,2}")


def elasticsearch_line(form: str, lemma: str) -> str | None:
    if not _is_token(form, lemma) or any("," in word or "=>" in word for word in (form, lemma)):
        return None
    return f"{form} => {lemma}\n"


def solr_line(form: str, lemma: str) -> str | None:
    return f"{form}\t{lemma}\n" if _is_token(form, lemma) else None


def survives_tokenizer(form: str) -> bool:
    """False for a form that the documented chain cuts at a hyphen, or strips of its last dot."""
    return not form.endswith(".") and ("-" not in form or bool(_CONTRACTION.fullmatch(form)))


def _is_token(form: str, lemma: str) -> bool:
    """A filter sees one token at a time, and trims the lines that it reads."""
    return form.split() == [form] and not form.startswith(_COMMENT) and lemma == lemma.strip()


WRITERS: dict[str, Callable[[str, str], str | None]] = {
    "elasticsearch": elasticsearch_line,
    "solr": solr_line,
}
