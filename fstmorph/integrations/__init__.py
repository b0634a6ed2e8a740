"""Connections to other tools: spaCy, search engines, Hunspell and finite-state toolkits."""
