"""The border between native code and the evaluator.

Start at `control`, the words through which they talk. `bridge` is the host's side and `support` the
native side, and `values` says how a value crosses.
"""
