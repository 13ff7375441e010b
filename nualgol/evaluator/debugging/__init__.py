"""The debugging aids (9.2): a closure goes in, and one that also reports comes out.

Each aid wraps a closure as it is prepared, so it costs nothing when off. Start at `traces`.
"""
