"""Runs checked programs, and keeps what lasts from one input to the next.

Start at `runner`, which owns a core and its devices, and returns a run's error if it has one.
`session` has the lasting declarations, `marshalling` moves Python's values in and out of them,
`calling` calls their procedures, and `safeguard` decides which host files an output may replace.
"""
