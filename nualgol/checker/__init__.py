"""From a syntax tree to a checked tree: names become slots, and expressions get their types.

Start at `program` for a whole text or `fragments` for input at a prompt. The other modules each
check one part of the grammar, and call each other in the same circles. A function that checks
something returns None where it has reported an error, and its callers then stay silent.
"""
