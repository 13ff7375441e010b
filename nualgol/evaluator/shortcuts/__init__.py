"""Closures for the usual shapes of nodes, which do the work of their operands' closures too.

A call costs Python as much as reading a variable does, so each one saved counts, even at the price
of repeating a few lines. Whatever is unusual at run time is left to the general closure's helpers,
so errors are worded in one place.

An INTEGER's cell is its value, less one if it is negative. 0x3FFFFFFF is the largest number that
Python compares at full speed, and it is written out since a name would have to be looked up.
"""
