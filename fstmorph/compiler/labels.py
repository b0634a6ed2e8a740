"""Number the edits, lexical tags and codes, so that each is one label in a transducer."""

from __future__ import annotations

from functools import cache
from os.path import commonprefix

from fstmorph.formats import layout
from fstmorph.formats.layout import Edit


def unchanged_words(texts: list[str]) -> str:
    """The whole words, with the space before them, that all these texts end in."""
    if " " not in texts[0]:
        return ""
    shared = commonprefix([text[::-1] for text in texts])[::-1]
    return shared[shared.index(" ") :] if " " in shared else ""


class LabelRange(dict[object, int]):
    """Maps a value to its label, numbering each as it is first asked for."""

    def __init__(self, first_label: int) -> None:
        self._first_label = first_label

    def __missing__(self, value: object) -> int:
        self[value] = self._first_label + len(self)
        return self[value]

    def in_use(self) -> range:
        return range(self._first_label, self._first_label + len(self))

    def text(self) -> str:
        return "".join(f"{value}\n" for value in self)


class Labels:
    def __init__(self) -> None:
        self.edits = LabelRange(layout.EDIT_LABEL)
        self.lexicals = LabelRange(layout.LEXICAL_LABEL)
        self.codes = LabelRange(layout.CODE_LABEL)
        self.edit = cache(self._edit)

    def _edit(self, drop: int, prefix: str, old_tail: str, new_tail: str) -> int:
        """The label of the least edit that swaps the tails and changes the front as told."""
        start = len(commonprefix([old_tail, new_tail]))
        old, new = old_tail[start:], new_tail[start:]
        keep = len(unchanged_words([old, new]))
        return self.edits[Edit(drop, len(old) - keep, keep, prefix, new[: len(new) - keep])]

    def in_use(self) -> list[int]:
        return [*self.edits.in_use(), *self.lexicals.in_use(), *self.codes.in_use()]

    def texts(self) -> dict[str, str]:
        return {
            layout.EDITS: self.edits.text(),
            layout.LEXICALS: self.lexicals.text(),
            layout.CODES: self.codes.text(),
        }
