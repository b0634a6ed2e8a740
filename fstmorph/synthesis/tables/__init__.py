"""Paradigms laid out as a grammar book would, with their alternating letters picked out."""
