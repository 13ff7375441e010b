"""The tree-walking evaluator, which defines what a checked tree means.

Each node is prepared once into a closure that takes the address of the current frame. Running a
node calls its children. Start at `program`, then `preparer`. A run-time error is a PlacedFault.

Between one ALGOL call and the next there must be only plain Python calls: no generators, no
`map`, no `f(*arguments)`. Those use the host's C stack, which is too small for deep recursion.
"""
