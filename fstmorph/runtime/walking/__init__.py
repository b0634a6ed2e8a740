"""Walk an archive's automata: in C, and in Python for where that cannot be built."""
