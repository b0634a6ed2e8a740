"""Compound verb forms, both ways."""

from fstmorph.text.verbs.compound import CompoundVerbs
from fstmorph.text.verbs.conjugation import fill_rows
from fstmorph.text.verbs.group import Match, VerbGroup

__all__ = ["CompoundVerbs", "Match", "VerbGroup", "fill_rows"]
