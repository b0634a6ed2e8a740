"""AT&T text, the table of arcs that finite-state toolkits exchange."""

# Epsilon, and the tab that real dictionaries leave in their codes.
CONTROLS = {0: "@0@", ord("\t"): "@_TAB_@"}

# HFST splits a line at any space and so names that symbol; foma knows no such name.
SPACES = {"att": "@_SPACE_@", "att-foma": " "}


def symbol(label: int, dialect: str) -> str:
    """A code point, or the label 0, as it stands in an arc."""
    if label == ord(" "):
        return SPACES[dialect]
    return CONTROLS.get(label) or chr(label)


def arc_line(source: int, target: int, read: str, written: str, weight: float) -> str:
    return f"{source}\t{target}\t{read}\t{written}\t{weight:g}\n"


def final_line(state: int, weight: float) -> str:
    return f"{state}\t{weight:g}\n"
