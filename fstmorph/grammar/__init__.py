"""A grammar folder as checked Python objects, which inflect lemmas with plain strings."""
