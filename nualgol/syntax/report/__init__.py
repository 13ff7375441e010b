"""Scans ALGOL 60 in any of its usual spellings, into the same tokens as NU ALGOL's.

Start at `scanner`. `stropping` tells how a text marks its keywords, and `spellings` has the signs.
"""
