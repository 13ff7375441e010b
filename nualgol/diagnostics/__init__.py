"""Errors and warnings as data, and the one function that turns them into text.

Start at `diagnostic`. `source` has the texts and the spans that point into them, `messages` the
manual's numbers, `faults` the exceptions of a run, and `directives` the stretches of text that SET
covers. Hints are written in NU ALGOL's symbols, and respelled for the text at fault.
"""
