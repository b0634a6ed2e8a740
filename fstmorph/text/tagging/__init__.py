"""One reading per word: the dictionary proposes, context rules remove, a model chooses."""
