"""Input and output: takes a statement's list to the devices of the run.

Start at `statement` for READ and WRITE, and at `services` for the primitives under the channels.
"""
