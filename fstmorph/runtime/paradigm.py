"""Pickles of release 0.1 name this module."""

from fstmorph.synthesis.paradigms import Paradigm as Paradigm
