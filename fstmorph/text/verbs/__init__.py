"""Read compound verb forms, alone or in a sentence."""
