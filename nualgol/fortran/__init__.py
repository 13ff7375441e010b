"""FORTRAN 66, with extensions of its time. It is loaded only for a FORTRAN element.

`syntax` reads the program units, `lowering` turns them into the checked tree, and `runtime` has
the evaluator's rules for what ALGOL has no node for. Start at `element`, which the linker calls.
"""
