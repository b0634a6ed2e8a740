"""One module for each layer of a Sentence, named as its line in that class names it.

A module has a class `Stage`, which is made from a Dictionary and whose `find(sentence)` yields
spans. If it reads a file of the grammar, `KIND` declares that file, and `check` then checks it.
"""
