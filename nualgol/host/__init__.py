"""What nualgol needs from the Python process and from its own installation.

`process` borrows the recursion limit and the signals for a run, and gives them back. `resources`
finds the library and the pages that ship with the package. `patterns` and `nodes` put off work that
would slow every start. Nothing here knows about ALGOL.
"""
