"""The one reader of grammar files, the one language of conditions, and their checks."""
