"""The types of entries of several words."""
