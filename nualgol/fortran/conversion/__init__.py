"""FORTRAN II to FORTRAN IV, as IBM's FORTRAN Language Conversion Program did it.

A deck goes in; statements come out, in which each piece knows the place that it came from. They
are punched by `punching`, or handed to our own compiler by `running`. Start at `converter`. What
differs between the machines and the levels is in `machines`.
"""
