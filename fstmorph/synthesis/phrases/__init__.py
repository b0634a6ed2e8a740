"""Noun phrases that no lexicon lists: read them, and make their other forms."""
