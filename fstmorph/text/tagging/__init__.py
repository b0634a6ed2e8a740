"""One reading per word: the dictionary proposes, context rules remove, a model chooses."""

from fstmorph.text.tagging.tagger import Tagger
from fstmorph.text.tagging.vocabulary import Choice

__all__ = ["Choice", "Tagger"]
