"""What FORTRAN needs at run time, as rules that it registers with the evaluator.

Each class is the subject of an Extension node. Start at `transfers`, which has READ and WRITE.
"""
