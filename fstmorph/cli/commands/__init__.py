"""One module per command, with `configure(parser)`, `run(args)` and its help as the docstring.

`run` may return an exit status.
"""
