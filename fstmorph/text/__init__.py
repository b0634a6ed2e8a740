"""Running text: tokens, sentences, one reading per word, names, verb groups and chunks."""
