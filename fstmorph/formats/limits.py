"""Bounds on input, far above real use, past which we refuse instead of grinding."""

MAX_WORD_LENGTH = 1000
MAX_LINE_LENGTH = 100_000
MAX_INHERITANCE_DEPTH = 100
MAX_DOUBLETS = 100
