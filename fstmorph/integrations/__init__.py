"""Connections to other tools: spaCy, search engines and finite-state toolkits."""
