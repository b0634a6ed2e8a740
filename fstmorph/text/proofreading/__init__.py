"""Find errors of spelling and grammar in running text, and generate their corrections."""
