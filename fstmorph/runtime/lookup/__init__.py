"""Listed words: where their readings come from, and which cell a request means."""
