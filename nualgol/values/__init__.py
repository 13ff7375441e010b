"""The types, and every operation on their values. Start at `types`, then `operators`.

The checker folds constants with the same functions that the evaluator calls. An operation that
has no result raises Fault, or the host's OverflowError or ZeroDivisionError.
"""
