"""Tell the prose of a Markdown text from its code and addresses."""

from __future__ import annotations

import re

SUFFIXES = (".md", ".markdown", ".mdown", ".mkd", ".mdx")

_FENCE = re.compile(r"[ \t>]*(?:[-*+] +|\d+[.)] +)?(`{3,}(?!.*`)|~{3,})").match
_LIST_ITEM = re.compile(r"\s*(?:[-*+]|\d+[.)])\s").match
_DEFINITION = re.compile(r" {0,3}\[(?!\^)[^\]]+\]:\s").match
_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*\n.*?\n(?:\1|\.\.\.)[ \t]*(?=\n|\Z)", re.DOTALL
).match
# Every repeat is bounded, so that marks that are never closed take linear time.
_INLINE = re.compile(
    r"""(?<![`\\])(`{1,20})(?!`)(?:(?!\n\s*\n).){1,2000}?(?<!`)\1(?!`)
    | <!--.{0,5000}?-->
    | <(code|pre|kbd|samp|script|style)\b.{0,5000}?</\2>
    | <[A-Za-z][A-Za-z0-9+.-]{1,30}:[^\s<>]{0,2000}>
    | (?<=\]\()(?:[^()\n]|\([^()\n]{0,200}\)){1,2000}(?=\))
    | (?<=\]\[)[^\]\n]{1,200}(?=\])""",
    re.DOTALL | re.VERBOSE,
)
_VISIBLE = re.compile(r"[^\n]")


def prose(text: str) -> str:
    """The same text with the same offsets, in which nothing but prose can be read.

    Blocks of code become spaces. Code within a line becomes one Latin word, which keeps the words
    on either side of it apart.
    """
    front = _FRONT_MATTER(text)
    start = front.end() if front else 0
    lines = _VISIBLE.sub(" ", text[:start]) + "\n".join(_without_blocks(text[start:].split("\n")))
    return _INLINE.sub(_hidden, lines)


def _hidden(code: re.Match[str]) -> str:
    if code[0].startswith("<!--"):
        return _VISIBLE.sub(" ", code[0])
    return _VISIBLE.sub("x", code[0])


def _without_blocks(lines: list[str]) -> list[str]:
    kept = []
    fence, may_indent, in_list = "", True, False
    for line in lines:
        is_indented = line.startswith(("    ", "\t"))
        if fence:
            is_code, closing = True, line.strip(" \t>")
            fence = "" if closing.startswith(fence) and not closing.strip(fence[0]) else fence
        elif opening := _FENCE(line):
            is_code, fence = True, opening[1]
        else:
            is_code = (is_indented and may_indent and not in_list) or bool(_DEFINITION(line))
            if line.strip() and not is_code:
                in_list = bool(_LIST_ITEM(line)) or (
                    in_list and (line[0] in " \t" or not may_indent)
                )
        may_indent = is_code or not line.strip() or line.startswith("#")
        kept.append(" " * len(line) if is_code else line)
    return kept
