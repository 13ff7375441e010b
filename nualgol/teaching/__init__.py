"""Runs one program in each way of passing parameters, and sets the outputs side by side.

`comparing` makes the runs, and `comparison` shows them.
"""
