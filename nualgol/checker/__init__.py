"""From the syntax tree to the checked tree.

A function that checks something returns None where it has reported an error, and its callers
then stay silent. The modules call each other in the same circles as the grammar.
"""
