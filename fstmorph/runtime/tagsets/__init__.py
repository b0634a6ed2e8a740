"""A reading in the standard tagsets."""
