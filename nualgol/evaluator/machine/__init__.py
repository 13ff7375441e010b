"""Calls of assembler procedures (7.3.4). The 1108's processor is loaded only for these.

Start at `linkages`, which lays out the parameters; `executive` runs the code and answers it.
"""
