"""Tape, drum and FASTRAND files, and how they are kept on the host.

A file is held in memory as cells while a run uses it. Its host file is replaced as a whole, in one
step, when the run ends.
"""
