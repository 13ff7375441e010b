"""From FORTRAN program units to the checked tree.

Start at `routines`. The other modules call each other in the same circles as the grammar.
"""
