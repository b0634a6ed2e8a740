"""Make forms: after a number, in a tense, or all of them as tables."""
