"""The expression parser, and the text format.

Every reader makes syntax trees (`tree`) and gathers them in a `Draft`, which settles the variables
and expands the trees within the `limits`.
"""
