"""Grammar and lexicon to weighted transducers in one `.far`. Only this package imports pynini."""
