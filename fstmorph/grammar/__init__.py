"""A grammar folder as checked Python objects, which inflect lemmas with plain strings."""

from fstmorph.grammar.grammar import Grammar
from fstmorph.grammar.loading import bundled_grammar_folder, load_grammar, parse_grammar

__all__ = ["Grammar", "bundled_grammar_folder", "load_grammar", "parse_grammar"]
