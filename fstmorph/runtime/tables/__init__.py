"""Paradigms laid out as a grammar book would, with their alternating letters picked out."""

from fstmorph.runtime.tables.layout import Form, Layout, Table

__all__ = ["Form", "Layout", "Table"]
