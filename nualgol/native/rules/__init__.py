"""The rules that write native code for each class of node. They register with the emitter.

Start at `statements`, then `places` and `operators`. Most have a namesake in the evaluator.
"""
