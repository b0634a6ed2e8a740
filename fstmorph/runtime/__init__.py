"""Open an archive, walk it and build analyses. Nothing here imports pynini."""
