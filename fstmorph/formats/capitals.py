"""Carry the capitals of a word over to another form of it."""

from __future__ import annotations

import re
from os.path import commonprefix

_PARTS = re.compile(r"([-\s]+)")


def in_case_of(written: str, form: str, lemma: str = "") -> str:
    """Another form of a word, with the capitals that the word was written with.

    A `lemma` in capitals is an acronym, whose endings stay in small letters.
    """
    if written.islower():
        return form
    if len(written) > 1 and written.isupper() and not lemma.isupper():
        return form.upper()
    before, after = _PARTS.split(written), _PARTS.split(form)
    if len(before) > 1 and len(before) == len(after):
        after[::2] = map(in_case_of, before[::2], after[::2])
        return "".join(after)
    shared = len(commonprefix([written.lower(), form.lower()]))
    if not shared and written[:1].isupper():
        return form[:1].upper() + form[1:]
    return written[:shared] + form[shared:]
