"""Pickles of release 0.1 name this module."""

from fstmorph.integrations.spacy_pipe import Component as Component
