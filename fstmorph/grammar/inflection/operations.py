"""What a type can do to a word: cut, append, alternate, or run Unitex's operators.

Each works from the end of the word and looks no further left than it must. So an operation that
succeeds on the last letters of a lemma does the same to the whole lemma, and the compiler may
treat everything before those letters as an unchanging stem.
"""

from __future__ import annotations

from dataclasses import dataclass

from fstmorph.errors import LineError, Misfit
from fstmorph.grammar.inflection.letter_patterns import Pattern, match_starts


@dataclass(frozen=True)
class Cut:
    ending: str
    most_added = 0

    def apply(self, word: str) -> str:
        if not word.endswith(self.ending):
            raise Misfit(f"there is no -{self.ending} to cut from {word!r}")
        return word[: len(word) - len(self.ending)]


@dataclass(frozen=True)
class Append:
    ending: str

    @property
    def most_added(self) -> int:
        return len(self.ending)

    def apply(self, word: str) -> str:
        return word + self.ending


@dataclass(frozen=True)
class Alternation:
    """Rewrites the last source that is followed by `before` and the end of the word."""

    name: str
    pairs: tuple[tuple[str, str], ...]
    before: Pattern = ()

    @property
    def most_added(self) -> int:
        return max(len(target) for _, target in self.pairs)

    def apply(self, word: str) -> str:
        places = [
            (len(source) - end, rank, end, target)
            for end in match_starts(self.before, word)
            for rank, (source, target) in enumerate(self.pairs)
            if word.endswith(source, 0, end)
        ]
        if not places:
            raise Misfit(f"the alternation {self.name} finds nothing to change in {word!r}")
        negated_start, _, end, target = min(places)
        return word[:-negated_start] + target + word[end:]


@dataclass(frozen=True)
class Rearrange:
    """Replaces the last `reach` letters by `pieces`: new letters, or indexes of the old ones."""

    reach: int
    pieces: tuple[str | int, ...]

    @property
    def most_added(self) -> int:
        return len(self.pieces)

    def apply(self, word: str) -> str:
        kept = len(word) - self.reach
        if kept < 0:
            raise Misfit(f"the operators reach {self.reach} letters back, past all of {word!r}")
        return word[:kept] + "".join(
            piece if isinstance(piece, str) else word[kept + piece] for piece in self.pieces
        )


Operation = Cut | Append | Alternation | Rearrange


def parse_operators(written: str) -> Rearrange:
    """Run Unitex's L, R, C and D on unknown letters, to learn what they do to any word."""
    room = len(written)
    buffer: list[str | int] = list(range(room))
    cursor = leftmost = room
    signs = iter(written)
    for sign in signs:
        if sign == "L":
            cursor -= 1
        elif sign == "R":
            if cursor == len(buffer):
                raise LineError(f"R moves past the end of the word in %{written}")
            cursor += 1
        elif sign == "C":
            leftmost = min(leftmost, cursor - 1)
            buffer.insert(cursor, buffer[cursor - 1])
            cursor += 1
        elif sign == "D":
            cursor -= 1
            del buffer[cursor]
        elif sign in "UPWJ<":
            raise LineError(
                f"of Unitex's operators only L, R, C and D are read; write \\{sign} for the letter"
            )
        else:
            buffer[cursor : cursor + 1] = [next(signs, sign) if sign == "\\" else sign]
            cursor += 1
        leftmost = min(leftmost, cursor)
    pieces = (p if isinstance(p, str) else p - leftmost for p in buffer[leftmost:cursor])
    return Rearrange(room - leftmost, tuple(pieces))
