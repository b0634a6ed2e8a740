"""DELA's backslash escapes."""

import re

_IN_WORDS = {ord(sign): "\\" + sign for sign in "\\,.="}
_IN_CODES = {ord(sign): "\\" + sign for sign in "\\+:/"}


def escape_word(word: str) -> str:
    """A form or lemma as it stands in a DELAF line."""
    escaped = word.translate(_IN_WORDS)
    # Unescaped, a slash would start a comment and a space would be trimmed.
    return "\\" + escaped if escaped.startswith(("/", " ")) else escaped


def escape_code(code: str) -> str:
    """A part of speech, mark or inflection code as it stands in a DELA line."""
    return code.translate(_IN_CODES)


def delaf_line(form: str, lemma: str, lexical: str, code: str) -> str:
    """One record, without a line ending. `lexical` is already in DELA's spelling."""
    line = f"{escape_word(form)},{escape_word(lemma)}.{lexical}"
    if code:
        line += f":{escape_code(code)}"
    # An empty comment shields a last space from being trimmed.
    return line + "/" if line[-1].isspace() else line


def unescape(written: str) -> str:
    """The text that an escaped field stands for."""
    if "\\" not in written:
        return written
    return "\\".join(part.replace("\\", "") for part in written.split("\\\\"))


def split(text: str, separator: str) -> list[str]:
    """Split at each unescaped separator, leaving escapes in place."""
    if "\\" not in text:
        return text.split(separator)
    parts = [""]
    for piece in re.findall(r"\\.|.", text, re.DOTALL):
        if piece == separator:
            parts.append("")
        else:
            parts[-1] += piece
    return parts
