"""From the cards of a FORTRAN element to its program units.

Blanks mean nothing and no word is reserved, so what a token is depends on its statement. The
statements are therefore told apart by pattern and read by recursive descent, not by SLY.
"""
