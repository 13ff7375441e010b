"""Closures for the usual shapes of nodes, which do the work of their operands' closures too.

A call costs Python as much as reading a variable does, so each one saved counts. Each function here
gives None for a shape that it does not know. Whatever is unusual at run time is left to the general
closure's own helpers, so errors are worded in one place. A run that is watched takes no short cuts.

An INTEGER's cell is its value, less one if it is negative, and 0 stands for false.
"""
