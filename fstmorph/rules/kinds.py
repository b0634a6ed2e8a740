"""What a kind of grammar file declares. Each is declared beside the code that reads it."""

from __future__ import annotations

from typing import NamedTuple


class Kind(NamedTuple):
    """Statements are given as shapes, which `Line.parts` explains. Any file may say `version`,
    and any `.rules` file `set`.

    Attributes:
        name: The paths of its files, with spaces between them. `*` stands for any text.
        lines: The statements of one line.
        run_on: Those that may go on over indented lines.
        blocks: Those with indented lines of their own.
        tags: The names of the `tag` statements that it needs in the shared file.
        lists: The names of the `list` statements that the code asks for.
        is_optional: A grammar without such a file has no such rules, and still works.
        is_exact: An undeclared part of speech or mark is an error, and not a warning.
        sees_tokens: Its conditions also meet what only the tagger makes, such as `+capital`.
    """

    name: str
    lines: tuple[str, ...] = ()
    run_on: tuple[str, ...] = ()
    blocks: tuple[str, ...] = ()
    tags: str = ""
    lists: str = ""
    is_optional: bool = False
    is_exact: bool = False
    sees_tokens: bool = False


SHARED = Kind("sets.rules", ("tag NAME = TERM",), is_optional=True, sees_tokens=True)
