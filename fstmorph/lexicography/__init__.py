"""Tools for those who make and study lexicons."""
